import { logarithm, multiply, power, type Complex } from '../complex.ts';
import { InputError } from '../input-error.ts';
import { divide, eigenvalues, expm, inverse, Status } from '../linear-algebra/index.ts';
import { shapeText, sizeOf, type Matrix } from '../matrix.ts';
import { identity, transpose } from './arrays.ts';
import { mapComplex, zipComplex } from './elementwise.ts';
import { spend } from './limits.ts';
import { allocate, elementAt, isScalar, narrow, realPart } from './values.ts';

const FAULTS = new Map<Status, string>([
  [Status.notFinite, 'The matrix holds NaN or Inf. Every element must be finite.'],
  [Status.singular, 'The matrix is singular. Use pinv for a least-squares answer.'],
  [
    Status.illConditioned,
    'The matrix is singular to working precision. Use pinv for a least-squares answer.',
  ],
  [Status.notPositiveDefinite, 'The matrix must be positive definite.'],
  [Status.notConverged, 'The iteration did not converge. Scale the elements to similar sizes.'],
]);

/**
 * Runs a LAPACK routine on `a`, unless that is empty. `passes` is its work, in units of M · N · min(M, N).
 * An expression cannot warn, so an answer that may be meaningless is a fault.
 */
export function runRoutine(
  a: Matrix,
  passes: number,
  routine: () => Status,
  tolerated: readonly Status[] = [],
): void {
  if (sizeOf(a) === 0) return;
  spend(sizeOf(a) * (passes * Math.min(a.rows, a.columns) + 100) * (a.im ? 4 : 1));
  const status = routine();
  const fault = FAULTS.get(status);
  if (fault && !tolerated.includes(status)) throw new InputError(fault);
}

/** Zeros that are complex if `a` is. */
export function outputFor(a: Matrix, rows = a.rows, columns = a.columns): Matrix {
  return allocate(rows, columns, a.im !== undefined);
}

export function matrixInverse(a: Matrix): Matrix {
  const result = outputFor(a);
  runRoutine(a, 3, () => inverse(a, result), [Status.notFinite]);
  return narrow(result);
}

export function matrixExponential(a: Matrix): Matrix {
  const result = outputFor(a);
  const largest = (a.im ? [a.re, a.im] : [a.re]).map((part) =>
    part.reduce((most, x) => Math.max(most, Math.abs(x)), 1),
  );
  const squarings = Math.log2(Math.max(...largest));
  runRoutine(a, 30 + (Number.isFinite(squarings) ? 2 * squarings : 0), () => expm(a, result), [
    Status.notFinite,
    Status.illConditioned,
  ]);
  return narrow(result);
}

export function matrixProduct(a: Matrix, b: Matrix): Matrix {
  if (a.columns !== b.rows) {
    throw new InputError(
      `A ${shapeText(a)} matrix cannot multiply a ${shapeText(b)} one. Write .* to multiply element by element, or transpose one with '.`,
    );
  }
  const result = allocate(a.rows, b.columns, Boolean(a.im ?? b.im));
  spend(2 * sizeOf(a) * b.columns * (a.im ? 2 : 1) * (b.im ? 2 : 1));
  const { rows, columns: inner } = a;
  const accumulate = (sum?: Float64Array, left?: Float64Array, right?: Float64Array, sign = 1): void => {
    if (!sum || !left || !right) return;
    for (let column = 0; column < b.columns; column++) {
      for (let k = 0; k < inner; k++) {
        const factor = sign * right[k + column * inner];
        for (let row = 0; row < rows; row++) sum[row + column * rows] += left[row + k * rows] * factor;
      }
    }
  };
  accumulate(result.re, a.re, b.re);
  accumulate(result.re, a.im, b.im, -1);
  accumulate(result.im, a.re, b.im);
  accumulate(result.im, a.im, b.re);
  return narrow(result);
}

/** f(A), through A's eigenvectors. */
export function matrixFunction(a: Matrix, f: (z: Complex) => Complex): Matrix {
  const [values, vectors] = [allocate(a.rows, 1, true), allocate(a.rows, a.rows, true)];
  runRoutine(a, 40, () => eigenvalues(a, values, { vectors }));
  const undo = outputFor(vectors);
  runRoutine(vectors, 3, () => inverse(vectors, undo), [Status.singular, Status.illConditioned]);
  if (!undo.re.every((re, k) => Math.hypot(re, undo.im?.[k] ?? 0) < 1e6)) {
    throw new InputError('The matrix lacks independent eigenvectors, so only its whole powers can be found.');
  }
  const mapped = mapComplex(values, f);
  const result = matrixProduct(zipComplex(vectors, transpose(mapped), multiply), undo);
  // Conjugate pairs cancel in a real matrix, but for rounding.
  const staysReal = !a.im && values.re.every((_, k) => values.im?.[k] !== 0 || elementAt(mapped, k).im === 0);
  return staysReal ? realPart(result) : result;
}

export function matrixPower(base: Matrix, exponent: Matrix): Matrix {
  const matrix = isScalar(base) ? exponent : base;
  if (matrix.rows !== matrix.columns || !(isScalar(base) || isScalar(exponent))) {
    throw new InputError('^ needs a square matrix and a number. Write .^ to raise each element.');
  }
  if (isScalar(base))
    return matrixExponential(mapComplex(exponent, (z) => multiply(z, logarithm(elementAt(base, 0)))));
  const n = exponent.re[0];
  if (exponent.im || !Number.isInteger(n)) {
    const operand = exponent.im ? { ...base, im: base.im ?? outputFor(base).re } : base;
    return matrixFunction(operand, (z) => power(z, elementAt(exponent, 0)));
  }
  let result: Matrix | undefined;
  let square = n < 0 ? matrixInverse(base) : base;
  for (let rest = Math.abs(n); rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = result ? matrixProduct(result, square) : square;
    if (rest > 1) square = matrixProduct(square, square);
  }
  return result ?? identity(base.rows);
}

export function matrixDivision(a: Matrix, b: Matrix, side: 'left' | 'right'): Matrix {
  const [shared, other, operator] =
    side === 'left' ? (['rows', 'columns', '\\'] as const) : (['columns', 'rows', '/'] as const);
  if (a[shared] !== b[shared]) {
    throw new InputError(
      `${shapeText(a)} ${operator} ${shapeText(b)} needs the same number of ${shared} on both sides. Write .${operator} to divide element by element.`,
    );
  }
  const result = allocate(a[other], b[other], Boolean(a.im ?? b.im));
  if (sizeOf(result) === 0) return narrow(result);
  spend(sizeOf(result) * a[shared] * (result.im ? 16 : 4));
  const divisor = side === 'left' ? a : b;
  runRoutine(divisor, divisor.rows === divisor.columns ? 2 : 20, () => divide(a, b, result, side), [
    Status.notFinite,
  ]);
  return narrow(result);
}
