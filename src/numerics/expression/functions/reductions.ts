import { complex, magnitude, multiply, ONE } from '../../complex.ts';
import { InputError } from '../../input-error.ts';
import { scalarMatrix, sizeOf, type Matrix } from '../../matrix.ts';
import { conjugated } from '../arrays.ts';
import { mapReal, mapToReal } from '../elementwise.ts';
import { spend } from '../limits.ts';
import { dividedBy, minus, plus, times } from '../operators.ts';
import {
  asLogical,
  elementAt,
  gather,
  generate,
  generateComplex,
  isBlank,
  isScalar,
  isVector,
  EMPTY,
} from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';
import {
  asColumn,
  isMissing,
  laneLength,
  lanesOf,
  mapLanes,
  reductionLanes,
  type Lane,
  type Lanes,
} from './lanes.ts';

type Scan = (lane: Lane, result: Lane) => void;

// A scan writes its running value to the last place that the result has, so it serves as a reduction too.
function runningSum(lane: Lane, result: Lane): void {
  for (const part of ['re', 'im'] as const) {
    const [from, to] = [lane[part], result[part]];
    if (!from || !to) continue;
    for (let k = 0, total = 0; k < from.length; k++) to[Math.min(k, to.length - 1)] = total += from[k];
  }
}

function runningProduct({ re, im }: Lane, result: Lane): void {
  result.re.fill(1);
  for (let k = 0, product = ONE; k < re.length; k++) {
    product = multiply(product, complex(re[k], im?.[k]));
    const place = Math.min(k, result.re.length - 1);
    result.re[place] = product.re;
    if (result.im) result.im[place] = product.im;
  }
}

export function sum(lanes: Lanes): Matrix {
  return mapLanes(lanes, 1, runningSum);
}

function mean(lanes: Lanes): Matrix {
  return dividedBy(sum(lanes), scalarMatrix(laneLength(lanes)));
}

/** With 'omitnan', the lanes with 0 for each NaN, and how many other elements each has. */
function presentElements(given: Arguments): { lanes: Lanes; counts?: Matrix } {
  const omits = given.option('omitnan', 'includenan') === 'omitnan';
  const { matrix, dimension } = reductionLanes(given, 1);
  if (!omits) return { lanes: { matrix, dimension } };
  const isPresent = generate(matrix, (k) => Number(!isMissing(matrix, k)));
  const zeroed = generateComplex(matrix, (k) => (isPresent.re[k] ? elementAt(matrix, k) : complex(0)));
  return { lanes: { matrix: zeroed, dimension }, counts: sum({ matrix: isPresent, dimension }) };
}

function squaredMagnitudes({ matrix, dimension }: Lanes): Lanes {
  return { matrix: mapToReal(matrix, ({ re, im }) => re * re + im * im), dimension };
}

function variance(given: Arguments): Matrix {
  const lanes = reductionLanes(given, 2);
  const weight = given.number(1, 0);
  if (weight !== 0 && weight !== 1) throw given.fault(1, '0 or 1');
  const deviations = { ...lanes, matrix: minus(lanes.matrix, mean(lanes)) };
  const count = laneLength(lanes);
  return dividedBy(sum(squaredMagnitudes(deviations)), scalarMatrix(count > 1 ? count - 1 + weight : count));
}

function countNonzero({ matrix, dimension }: Lanes): Matrix {
  return sum({ matrix: mapToReal(matrix, ({ re, im }) => Number(re !== 0 || im !== 0)), dimension });
}

/** Each lane without its first element, and without its last. */
function neighbours({ matrix, dimension }: Lanes): [later: Matrix, earlier: Matrix] {
  const [down, across] = dimension === 1 ? [1, 0] : [0, 1];
  const shape = { rows: Math.max(0, matrix.rows - down), columns: Math.max(0, matrix.columns - across) };
  const from = (shift: number): Matrix =>
    gather(matrix, shape, (row, column) => row + column * matrix.rows + shift);
  return [from(down + across * matrix.rows), from(0)];
}

function difference(given: Arguments): Matrix {
  let matrix = given.array(0);
  if (given.integer(2, 1, 1) > 2) throw given.fault(2, '1 or 2');
  for (let order = given.integer(1, 1, 1); order > 0 && sizeOf(matrix) > 0; order--) {
    if (isScalar(matrix) && !given.has(2)) return EMPTY;
    matrix = minus(...neighbours({ matrix, dimension: given.dimension(2, matrix) }));
  }
  return matrix;
}

function trapezoids(given: Arguments): Matrix {
  const matrix = given.matrix(given.count - 1);
  const dimension = given.dimension(2, matrix);
  const heights = times(plus(...neighbours({ matrix, dimension })), scalarMatrix(0.5));
  const x = given.count === 1 ? scalarMatrix(1) : given.vector(0);
  if (!isScalar(x) && sizeOf(x) !== laneLength({ matrix, dimension })) throw given.fault(0, 'as long as y');
  const widths = isScalar(x) ? x : minus(...neighbours({ matrix: asColumn(x), dimension: 1 }));
  const along = dimension === 1 ? widths : { ...widths, rows: 1, columns: widths.rows };
  return sum({ matrix: times(heights, along), dimension });
}

function dot(given: Arguments): Matrix {
  let [a, b] = [given.matrix(0), given.matrix(1)];
  if (!given.has(2) && [a, b].every((each) => isVector(each) || isBlank(each)))
    [a, b] = [asColumn(a), asColumn(b)];
  if (a.rows !== b.rows || a.columns !== b.columns) throw given.fault(1, 'the size of a');
  return sum({ matrix: times(conjugated(a), b), dimension: given.dimension(2, a) });
}

function cross(given: Arguments): Matrix {
  const a = given.matrix(0);
  const b =
    sizeOf(a) === 3 && sizeOf(given.matrix(1)) === 3
      ? { ...given.matrix(1), rows: a.rows, columns: a.columns }
      : given.matrix(1);
  if (a.rows !== 3 && a.columns !== 3) throw given.fault(0, '3 elements long');
  if (a.rows !== b.rows || a.columns !== b.columns) throw given.fault(1, 'the size of a');
  const turned = (matrix: Matrix, by: number): Matrix =>
    gather(matrix, a, (row, column) =>
      a.rows === 3 ? ((row + by) % 3) + column * 3 : row + ((column + by) % 3) * a.rows,
    );
  return minus(times(turned(a, 1), turned(b, 2)), times(turned(a, 2), turned(b, 1)));
}

function unwrap(given: Arguments): Matrix {
  const lanes = { ...lanesOf(given, 2), matrix: given.real(0) };
  const tolerance = Math.max(Math.PI, given.number(1, Math.PI));
  return mapLanes(lanes, laneLength(lanes), ({ re: phases }, result) => {
    let turns = 0;
    let previous = NaN;
    phases.forEach((phase, k) => {
      const jump = phase - previous;
      if (Math.abs(jump) >= tolerance && Number.isFinite(jump))
        turns -= Math.sign(jump) * Math.ceil(Math.abs(jump) / (2 * Math.PI) - 0.5);
      if (Number.isFinite(phase)) previous = phase;
      result.re[k] = phase + 2 * Math.PI * turns;
    });
  });
}

/** The p-norm of each lane, scaled by its largest element so that it cannot overflow early. */
export function vectorNorms({ matrix, dimension }: Lanes, p: number): Matrix {
  spend(sizeOf(matrix) * 40);
  return mapLanes({ matrix: mapToReal(matrix, magnitude), dimension }, 1, ({ re: sizes }, result) => {
    const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
    if (p === Infinity || largest === 0) result.re[0] = largest;
    else if (p === -Infinity) result.re[0] = sizes.reduce((least, size) => Math.min(least, size));
    else {
      const isSafe = largest === Infinity || Math.abs(p * Math.log2(largest)) < 500;
      const unit = isSafe ? 1 : largest;
      const total = sizes.reduce((partial, size) => partial + (size / unit) ** p, 0);
      result.re[0] = unit * (p === 2 ? Math.sqrt(total) : total ** (1 / p));
    }
  });
}

function reduction(name: string, summary: string, reduce: (lanes: Lanes) => Matrix): Builtin {
  return builtin(`${name}(A, dim?)`, summary, (given) => reduce(reductionLanes(given, 1)));
}

function cumulative(name: string, summary: string, scan: Scan): Builtin {
  return builtin(`${name}(A, dim?)`, summary, (given) => {
    const lanes = lanesOf(given, 1);
    return mapLanes(lanes, laneLength(lanes), scan);
  });
}

function runningExtreme(pick: (a: number, b: number) => number): Scan {
  return ({ re, im }, result) => {
    if (im) throw new InputError('A must be real.');
    for (let k = 0, best = NaN; k < re.length; k++) {
      if (!Number.isNaN(re[k])) best = Number.isNaN(best) ? re[k] : pick(best, re[k]);
      result.re[k] = best;
    }
  };
}

export const reductions: readonly Builtin[] = [
  builtin("sum(A, dim?, 'omitnan'?)", 'The sum.', (given) => sum(presentElements(given).lanes)),
  reduction('prod', 'The product.', (lanes) => mapLanes(lanes, 1, runningProduct)),
  builtin("mean(A, dim?, 'omitnan'?)", 'The average.', (given) => {
    const { lanes, counts } = presentElements(given);
    return counts ? dividedBy(sum(lanes), counts) : mean(lanes);
  }),
  reduction('rms', 'The root mean square.', (lanes) => mapReal(mean(squaredMagnitudes(lanes)), Math.sqrt)),
  builtin('var(A, w?, dim?)', 'The variance, over N - 1, or over N if w is 1.', variance),
  builtin('std(A, w?, dim?)', 'The standard deviation, with w as in var.', (given) =>
    mapReal(variance(given), Math.sqrt),
  ),
  reduction('any', 'True where some element is not 0.', (lanes) =>
    asLogical(mapReal(countNonzero(lanes), Math.sign)),
  ),
  reduction('all', 'True where no element is 0.', (lanes) =>
    asLogical(mapReal(countNonzero(lanes), (count) => Number(count === laneLength(lanes)))),
  ),
  builtin('nnz(A)', 'The number of elements that are not 0.', (given) =>
    countNonzero({ matrix: asColumn(given.array(0)), dimension: 1 }),
  ),
  cumulative('cumsum', 'The running sum.', runningSum),
  cumulative('cumprod', 'The running product.', runningProduct),
  cumulative('cummax', 'The running maximum.', runningExtreme(Math.max)),
  cumulative('cummin', 'The running minimum.', runningExtreme(Math.min)),
  builtin('diff(A, order?, dim?)', 'The differences between neighbours.', difference),
  builtin(
    'trapz(x, y?)',
    'The integral of y over x by trapezoids. A lone argument is y, at unit spacing.',
    trapezoids,
  ),
  builtin('dot(a, b, dim?)', 'The dot product, with a conjugated.', dot),
  builtin('cross(a, b)', 'The cross product.', cross),
  builtin('vecnorm(A, p?, dim?)', 'The p-norm [2] of each column.', (given) =>
    vectorNorms(lanesOf(given, 2), given.number(1, 2)),
  ),
  builtin('unwrap(phase, tolerance?, dim?)', 'Removes the jumps of 2π from phases.', unwrap),
];
