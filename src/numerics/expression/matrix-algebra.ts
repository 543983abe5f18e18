import { InputError } from '../input-error.ts';
import { shapeText, sizeOf, type Matrix } from '../matrix.ts';
import { identity } from './arrays.ts';
import { spend } from './limits.ts';
import { allocate, isScalar, narrow } from './values.ts';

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

export function matrixPower(base: Matrix, exponent: Matrix): Matrix {
  const n = exponent.re[0];
  if (base.rows !== base.columns || !isScalar(exponent) || exponent.im || !Number.isInteger(n) || n < 0) {
    throw new InputError('^ needs a square matrix and a whole number. Write .^ to raise each element.');
  }
  let result = identity(base.rows);
  for (let rest = n, square = base; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = matrixProduct(result, square);
    if (rest > 1) square = matrixProduct(square, square);
  }
  return result;
}

export function matrixDivision(a: Matrix, b: Matrix, side: 'left' | 'right'): Matrix {
  const divisor = side === 'left' ? a : b;
  throw new InputError(`The divisor is ${shapeText(divisor)}. Write ./ to divide element by element.`);
}
