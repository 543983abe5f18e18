import { isVector } from '../../../numerics/expression/values.ts';
import { complexSumType, productType } from '../../../numerics/full-precision.ts';
import { InputError } from '../../../numerics/input-error.ts';
import { Status } from '../../../numerics/linear-algebra/status.ts';
import { scalarMatrix, shapeText, sizeOf } from '../../../numerics/matrix.ts';
import type { BlockDefinition } from '../../../engine/block.ts';
import type { Signal } from '../../../engine/ir/signal.ts';
import { cholesky } from '../../linear-algebra/cholesky.ts';
import { determinant } from '../../linear-algebra/determinant.ts';
import { eigenvalues } from '../../linear-algebra/eigenvalues.ts';
import { matrixExponential } from '../../linear-algebra/matrix-exponential.ts';
import { matrixInverse } from '../../linear-algebra/matrix-inverse.ts';
import { pseudoInverse } from '../../linear-algebra/pseudo-inverse.ts';
import { reciprocalCondition } from '../../linear-algebra/reciprocal-condition.ts';
import { svd } from '../../linear-algebra/svd.ts';
import { dotProduct } from '../../shared/dot-product.ts';
import { crossProduct } from '../cross-product.ts';
import { embed } from '../embedded-block.ts';
import { fft } from '../fft.ts';
import { matrixNorm } from '../matrix-norm.ts';
import { zeroToCoef } from '../zero-to-coef.ts';
import {
  type Functions,
  type Implementation,
  isComplex,
  known,
  knownNumber,
  shapeOf,
  type Term,
  type Workbench,
} from './terms.ts';

function square(term: Term): Term {
  const shape = shapeOf(term);
  if (shape.rows === shape.columns) return term;
  throw new InputError(`This needs a square matrix, and is given a ${shapeText(shape)} one.`);
}

function vector(term: Term): Term {
  if (isVector(shapeOf(term))) return term;
  throw new InputError(`This needs a vector, and is given a ${shapeText(shapeOf(term))} matrix.`);
}

function ofSquare(block: BlockDefinition, port = 'out'): Implementation {
  return (bench, term) => bench.status.embed(block, { in: bench.floats([square(term)])[0] })[port];
}

function singularValues(bench: Workbench, term: Term): Signal {
  const { k, status } = bench;
  const [matrix] = bench.floats([term]);
  const { S, E: failed } = status.embed(svd, { in: matrix }, { vectors: 'none' });
  if (failed) {
    const finite = bench.signal(bench.formula('all(isfinite(A(:)))', { A: matrix })).at();
    status.note(k.select(failed.at(), k.select(finite, Status.notConverged, Status.notFinite), 0));
  }
  return S;
}

/** Adding 0 times a singular value passes a NaN on. */
function rank(bench: Workbench, A: Term, tolerance?: Term): Term {
  const s = singularValues(bench, A);
  const epsilon = scalarMatrix(s.type.kind === 'single' ? 2 ** -23 : 2 ** -52);
  const least =
    tolerance ?? bench.formula('max(size(A)) * epsilon * 2 ^ floor(log2(s(1)))', { A, s, epsilon });
  return bench.formula('sum(s > least) + 0 * s(end)', { s, least });
}

function norm(bench: Workbench, term: Term, kind: Term = scalarMatrix(2)): Term {
  const given = known(kind, 'p');
  const p = typeof given === 'string' ? given.toLowerCase() : knownNumber(given, 'p');
  const name = new Map<string | number, string>([
    [1, '1'],
    [2, '2'],
    [Infinity, 'inf'],
    ['inf', 'inf'],
    ['fro', 'frobenius'],
  ]).get(p);
  if (name) {
    const [matrix] =
      (name === '1' || name === 'inf') && !isComplex(term) ? bench.numbers([term]) : bench.floats([term]);
    return bench.status.embed(matrixNorm, { in: matrix }, { norm: name }).out;
  }
  if (typeof p === 'string' || !isVector(shapeOf(term)))
    throw new InputError("p must be 1, 2, Inf or 'fro', or any number for a vector.");
  if (p === -Infinity) return bench.formula('min(abs(x))', { x: term });
  // Dividing by the largest element keeps the powers in range.
  const unit = bench.formula('clip(max(abs(x)), 1e-30, 1e30)', { x: term });
  return bench.formula('unit * sum((abs(x) / unit) .^ p) ^ (1 / p)', { x: term, p: given, unit });
}

function transform(inverse: boolean): Implementation {
  return (bench, term, length?: Term, dim?: Term) => {
    const dimension = dim
      ? knownNumber(dim, 'dim')
      : shapeOf(term).rows === 1 && shapeOf(term).columns > 1
        ? 2
        : 1;
    if (dimension !== 1 && dimension !== 2) throw new InputError('dim must be 1 or 2.');
    const turned = (x: Term): Term => (dimension === 2 ? bench.formula("x.'", { x }) : x);
    const x = turned(term);
    const { rows } = shapeOf(x);
    const n = length && sizeOf(shapeOf(length)) > 0 ? knownNumber(length, 'n') : rows;
    if (!Number.isInteger(n) || n < 1) throw new InputError('n must be a whole number from 1.');
    const fitted =
      n === rows
        ? x
        : bench.formula('[x(1:min(n, end), :); zeros(max(n - size(x, 1), 0), size(x, 2))]', {
            x,
            n: scalarMatrix(n),
          });
    const [columns] = bench.floats([fitted]);
    // The block would take one row for a vector.
    return turned(
      n === 1
        ? bench.formula('complex(x)', { x: columns })
        : embed(bench.k, fft, { in: columns }, { inverse }).out,
    );
  };
}

function poly(bench: Workbench, term: Term): Term {
  if (!isVector(shapeOf(term)))
    return bench.formula(isComplex(term) ? 'poly(eig(A))' : 'real(poly(eig(A)))', { A: term });
  return bench.formula("c(:).'", { c: embed(bench.k, zeroToCoef, { in: bench.numbers([term])[0] }).out });
}

function roots(bench: Workbench, term: Term): Term {
  const [p] = bench.floats([vector(term)]);
  if (p.size === 1) throw new InputError('A constant has no roots. Give two coefficients or more.');
  bench.k.warnIf(bench.k.not(p.at(0)), {
    code: 'leading-zero',
    event: `The roots at column ${bench.position + 1} were NaN, as the first coefficient was 0`,
    advice: 'The number of roots cannot change during a run. Leave that coefficient out.',
  });
  return bench.formula('eig([-reshape(p(2:end), 1, []) / p(1); eye(numel(p) - 2, numel(p) - 1)])', { p });
}

function polyval(bench: Workbench, coefficients: Term, at: Term): Term {
  const { k } = bench;
  const [p, x] = bench.floats([vector(coefficients), at]);
  const value = bench.scratch(x.type, { rows: 1, columns: 1 }, p.complex || x.complex);
  return bench.map([x], (point) => {
    value.set(p.at(0));
    k.loop(p.size - 1, (i) => value.set(k.add(k.mul(value.at(), point), p.at(k.add(i, 1)))));
    return value.at();
  });
}

function convolution(bench: Workbench, first: Term, second: Term): Term {
  const { k } = bench;
  const [a, b] = bench.numbers([vector(first), vector(second)]);
  const padded = bench.signal(
    bench.formula('[zeros(numel(b) - 1, 1); a(:); zeros(numel(b) - 1, 1)]', { a, b }),
  );
  const reversed = bench.signal(bench.formula('flipud(b(:))', { b }));
  const product = productType(padded.type, b.type);
  const types = { product, accumulator: complexSumType(product, b.size) };
  const length = a.size + b.size - 1;
  const isColumn = (a.size > b.size ? a : b).rows > 1;
  return bench.generate(
    isColumn ? { rows: length, columns: 1 } : { rows: 1, columns: length },
    (row, column) =>
      dotProduct(k, padded.slice(isColumn ? row : column, reversed), reversed, types, {
        rounding: 'floor',
        overflow: 'wrap',
      }),
  );
}

function cross(bench: Workbench, ...terms: Term[]): Term {
  const [in1, in2] = bench.numbers(terms);
  if (in1.size === 3 && in2.size === 3) return embed(bench.k, crossProduct, { in1, in2 }).out;
  throw new InputError('With a signal, cross takes two vectors of 3 elements.');
}

export const algebraFunctions: Functions = {
  'inv(A)': ofSquare(matrixInverse),
  'det(A)': ofSquare(determinant),
  'expm(A)': ofSquare(matrixExponential),
  'chol(A)': ofSquare(cholesky),
  'rcond(A)': ofSquare(reciprocalCondition),
  'eig(A)': ofSquare(eigenvalues, 'values'),
  'pinv(A)': (bench, A) => bench.status.embed(pseudoInverse, { in: bench.floats([A])[0] }).out,
  'pinv(A, tolerance)': (bench, A, tolerance) =>
    bench.status.embed(
      pseudoInverse,
      { in: bench.floats([A])[0] },
      { tolerance: knownNumber(tolerance, 'tolerance') },
    ).out,
  'svd(A)': singularValues,
  'cond(A)': (bench, A) => bench.formula('(s(1) + (s(1) == 0)) / s(end)', { s: singularValues(bench, A) }),
  'rank(A)': rank,
  'rank(A, tolerance)': rank,
  'norm(A)': norm,
  'norm(A, p)': norm,
  'trace(A)': (bench, A) => bench.formula('sum(diag(A))', { A: square(A) }),
  'kron(A, B)': 'repelem(A, size(B, 1), size(B, 2)) .* repmat(B, size(A, 1), size(A, 2))',
  'cross(a, b)': cross,
  ...Object.fromEntries(
    ['x', 'x, n', 'x, n, dim'].flatMap((list) => [
      [`fft(${list})`, transform(false)],
      [`ifft(${list})`, transform(true)],
    ]),
  ),
  'fft2(A)': 'fft(fft(A, [], 1), [], 2)',
  'ifft2(A)': 'ifft(ifft(A, [], 1), [], 2)',
  'poly(r)': poly,
  'roots(p)': roots,
  'polyval(p, x)': polyval,
  'conv(a, b)': convolution,
};
