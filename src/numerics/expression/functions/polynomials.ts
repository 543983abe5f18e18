import { add, complex, divide, scale, type Complex } from '../../complex.ts';
import { polynomialWithRoots } from '../../filter-design/polynomial.ts';
import { polynomialRoots } from '../../filter-design/roots.ts';
import { InputError } from '../../input-error.ts';
import { scalarMatrix, sizeOf, type Matrix } from '../../matrix.ts';
import { joinMatrices } from '../arrays.ts';
import { mapComplex } from '../elementwise.ts';
import { spend } from '../limits.ts';
import { matrixDivision } from '../matrix-algebra.ts';
import { dividedBy, minus, times } from '../operators.ts';
import {
  allocate,
  complexColumn,
  complexElements,
  elementAt,
  gather,
  generate,
  generateComplex,
  isNonzero,
  isVector,
  realPart,
} from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';
import { spendOnRoots } from './filter-forms.ts';
import { convolution, denominatorAt, filtered, polynomialAt, segment } from './filtering.ts';
import { asColumn, asRow } from './lanes.ts';
import { eigenvaluesOf } from './linear-algebra.ts';
import { vectorNorms } from './reductions.ts';
import { vandermonde } from './special-matrices.ts';

function poly(given: Arguments): Matrix {
  const source = isVector(given.matrix(0)) ? given.matrix(0) : eigenvaluesOf(given.square(0));
  spend(20 * sizeOf(source) ** 2);
  const roots = complexElements(source).filter(
    ({ re, im }) => Math.abs(re) !== Infinity && Math.abs(im) !== Infinity,
  );
  const coefficients = asRow(complexColumn(polynomialWithRoots(roots)));
  const [upper, lower] = [1, -1].map((side) =>
    roots
      .filter(({ im }) => side * im > 0)
      .map(({ re, im }) => `${re} ${side * im}`)
      .sort()
      .join(),
  );
  return upper === lower ? realPart(coefficients) : coefficients;
}

function roots(given: Arguments): Matrix {
  const p = given.vector(0);
  spendOnRoots(sizeOf(p));
  if (!p.im) return complexColumn(polynomialRoots(p.re));
  const first = p.re.findIndex((_, k) => isNonzero(p, k));
  const degree = sizeOf(p) - 1 - first;
  const companion = generateComplex({ rows: degree, columns: degree }, (index) => {
    const [row, column] = [index % degree, Math.floor(index / degree)];
    return row === 0
      ? scale(divide(elementAt(p, first + 1 + column), elementAt(p, first)), -1)
      : complex(Number(row === column + 1));
  });
  return eigenvaluesOf(companion);
}

function polyfit(given: Arguments): Matrix {
  const [x, y, degree] = [given.matrix(0), given.matrix(1), given.integer(2, 0)];
  if (sizeOf(y) !== sizeOf(x)) throw given.fault(1, 'as long as x');
  if (degree >= sizeOf(x)) throw given.fault(2, `below the number of points, ${sizeOf(x)}`);
  // Columns of equal length keep high powers of large x from swamping the rest.
  const powers = vandermonde(x, degree + 1);
  const lengths = vectorNorms({ matrix: powers, dimension: 1 }, 2);
  return dividedBy(asRow(matrixDivision(dividedBy(powers, lengths), asColumn(y), 'left')), lengths);
}

function deconv(given: Arguments): Matrix[] {
  const [b, a] = [given.vector(0), denominatorAt(given, 1)];
  const length = sizeOf(b) - sizeOf(a) + 1;
  if (length < 1) return [scalarMatrix(0), b];
  const [quotient] = filtered(b, a, { matrix: segment(scalarMatrix(1), 0, length, true), dimension: 2 });
  const rest = minus(asRow(b), convolution(a, quotient));
  return [
    segment(quotient, 0, length, b.rows === 1),
    gather(rest, b, (row, column) => (row + column < length ? -1 : row + column)),
  ];
}

/** Each coefficient's power, plus `offset`. */
function powersOf(p: Matrix, offset: number): Matrix {
  return generate({ rows: 1, columns: sizeOf(p) }, (k) => sizeOf(p) - 1 - k + offset);
}

function polyder(given: Arguments): Matrix {
  const p = asRow(given.vector(0));
  const slopes = times(p, powersOf(p, 0));
  const first = slopes.re.findIndex((_, k) => isNonzero(slopes, k));
  return first < 0 ? allocate(1, 1) : segment(slopes, first, sizeOf(p) - 1 - first, true);
}

function interp1(given: Arguments): Matrix {
  const method = given.option('linear', 'nearest', 'previous', 'next') ?? 'linear';
  const extrapolates = given.option('extrap') !== undefined;
  given.expectAtMost(4);
  const [x, y, outside] = [given.realVector(0), given.vector(1), given.number(3, NaN)];
  if (x.length < 2 || sizeOf(y) !== x.length)
    throw new InputError('x and y must have the same length, of at least 2.');
  const direction = Math.sign(x[1] - x[0]);
  if (!x.every((each, k) => k === 0 || direction * (each - x[k - 1]) > 0))
    throw given.fault(0, 'strictly rising or falling');
  spend(sizeOf(given.matrix(2)) * 100);
  return mapComplex(given.real(2), ({ re: at }): Complex => {
    let [low, high] = direction > 0 ? [0, x.length - 1] : [x.length - 1, 0];
    if (Number.isNaN(at)) return complex(NaN);
    if (!extrapolates && (at < x[low] || at > x[high])) return complex(outside);
    while (Math.abs(high - low) > 1) {
      const middle = (low + high) >> 1;
      if (at < x[middle]) high = middle;
      else low = middle;
    }
    const part = (at - x[low]) / (x[high] - x[low]);
    const share = {
      linear: part,
      nearest: Number(part >= 0.5),
      previous: Number(part >= 1),
      next: Number(part > 0),
    }[method];
    if (share === 0 || share === 1) return elementAt(y, share === 0 ? low : high);
    return add(scale(elementAt(y, low), 1 - share), scale(elementAt(y, high), share));
  });
}

export const polynomials: readonly Builtin[] = [
  builtin('polyval(p, x)', 'A polynomial, highest power first, at each x.', (given) =>
    polynomialAt(given.vector(0), given.matrix(1)),
  ),
  builtin(
    'poly(r)',
    'The monic polynomial with the roots r, or the characteristic polynomial of a matrix.',
    poly,
  ),
  builtin('roots(p)', 'The roots of a polynomial, as a column.', roots),
  builtin('polyfit(x, y, n)', 'The polynomial of degree n that fits best, by least squares.', polyfit),
  builtin('polyder(p)', 'The derivative of a polynomial.', polyder),
  builtin('polyint(p, c?)', 'The integral of a polynomial, with the constant c [0].', (given) => {
    const p = asRow(given.vector(0));
    return joinMatrices([dividedBy(p, powersOf(p, 1)), scalarMatrix(given.number(1, 0))], 'horizontal');
  }),
  builtin('[q, r] = deconv(b, a)', 'The quotient and remainder of polynomials.', deconv),
  builtin(
    "interp1(x, y, at, 'method'?, outside?)",
    "Interpolates: 'linear' [default], 'nearest', 'previous' or 'next'. outside is a value [NaN] or 'extrap'.",
    interp1,
  ),
];
