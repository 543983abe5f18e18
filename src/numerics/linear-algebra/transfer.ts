// Moves matrices into and out of LAPACK's memory.
import type { Stored, Workspace } from '../lapack/workspace.ts';
import { Status, type Operand } from './status.ts';

export type Orientation = 'plain' | 'transposed' | 'adjoint';

/** How many diagonals below and above the main one count. The rest of the matrix is taken as 0. */
export interface Bands {
  readonly lower: number;
  readonly upper: number;
}

export const FULL: Bands = { lower: Infinity, upper: Infinity };
export const UPPER: Bands = { lower: 0, upper: Infinity };
export const LOWER: Bands = { lower: Infinity, upper: 0 };
export const HESSENBERG: Bands = { lower: 1, upper: Infinity };

/**
 * Binary exponents. Between `low` and `high`, products and quotients of elements are safe. A matrix is brought
 * down to `high` only as far as that leaves its smallest element above `floor`, but always to `ceiling`.
 */
const DOUBLE_RANGE = { floor: -1000, low: -100, high: 400, ceiling: 1000 };
const SINGLE_RANGE = { floor: -110, low: -16, high: 32, ceiling: 110 };

/** x · 2^exponent, also where 2^exponent itself is out of range. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  let result = x;
  for (let left = exponent; left !== 0 && result !== 0 && Number.isFinite(result);) {
    const step = Math.max(-1000, Math.min(left, 1000));
    result *= 2 ** step;
    left -= step;
  }
  return result;
}

/** Changes the numbers of `stored` so that it stands for the same matrix with another exponent. */
export function rescale(stored: Stored, exponent: number): void {
  const shift = stored.exponent - exponent;
  if (shift === 0) return;
  for (let j = 0; j < stored.columns; j++) {
    for (let i = 0; i < stored.rows; i++) {
      stored.set(i, j, timesPowerOfTwo(stored.re(i, j), shift), timesPowerOfTwo(stored.im(i, j), shift));
    }
  }
  stored.exponent = exponent;
}

/**
 * Scales a very large or very small matrix by an even power of two, which is exact and has an exact root.
 * Notes a NaN or Inf in the workspace: LAPACK can hang on them, or report success.
 */
export function normalize(stored: Stored): Stored {
  let largest = 0;
  let smallest = Infinity;
  for (let j = 0; j < stored.columns; j++) {
    for (let i = 0; i < stored.rows; i++) {
      const size = Math.max(Math.abs(stored.re(i, j)), Math.abs(stored.im(i, j)));
      largest = Math.max(largest, size);
      if (size > 0 && size < smallest) smallest = size;
    }
  }
  if (!Number.isFinite(largest)) stored.work.readNonFinite = true;
  else if (largest > 0) {
    const { floor, low, high, ceiling } = stored.work.single ? SINGLE_RANGE : DOUBLE_RANGE;
    const top = Math.log2(largest);
    let shift = top < low ? top : 0;
    if (top > high) shift = Math.max(0, top - ceiling, Math.min(top - high, Math.log2(smallest) - floor));
    rescale(stored, stored.exponent + 2 * Math.round(shift / 2));
  }
  return stored;
}

/** Copies a matrix in as it is. `bands` apply before it is turned. */
export function loadUnscaled(
  work: Workspace,
  { rows, columns, re, im }: Operand,
  orientation: Orientation = 'plain',
  bands = FULL,
): Stored {
  const plain = orientation === 'plain';
  const sign = orientation === 'adjoint' ? -1 : 1;
  const stored = plain ? work.matrix(rows, columns) : work.matrix(columns, rows);
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) {
      if (i - j > bands.lower || j - i > bands.upper) continue;
      const index = i + j * rows;
      stored.set(plain ? i : j, plain ? j : i, re[index], im ? sign * im[index] : 0);
    }
  }
  return stored;
}

export function load(work: Workspace, input: Operand, orientation?: Orientation, bands?: Bands): Stored {
  return normalize(loadUnscaled(work, input, orientation, bands));
}

/** Copies a matrix out, undoing its scaling. An output that is not wanted is `undefined`. */
export function store(
  stored: Stored,
  output: Operand | undefined,
  orientation: Orientation = 'plain',
  bands = FULL,
): void {
  if (!output) return;
  const { rows, columns, exponent } = stored;
  const { re, im } = output;
  const plain = orientation === 'plain';
  const adjoint = orientation === 'adjoint';
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) {
      const index = plain ? i + j * rows : j + i * columns;
      const inside = i - j <= bands.lower && j - i <= bands.upper;
      re[index] = inside ? timesPowerOfTwo(stored.re(i, j), exponent) : 0;
      if (im)
        im[index] = inside ? timesPowerOfTwo(adjoint ? 0 - stored.im(i, j) : stored.im(i, j), exponent) : 0;
      if (!Number.isFinite(re[index]) || (im && !Number.isFinite(im[index])))
        stored.work.wroteNonFinite = true;
    }
  }
}

/** Copies out a column of values: onto the diagonal, unless the output has just as many elements. */
export function storeValues(values: Stored, output: Operand | undefined): void {
  if (!output) return;
  store(values, output);
  if (output.re.length === values.rows) return;
  for (const part of output.im ? [output.re, output.im] : [output.re]) {
    part.fill(0, values.rows);
    for (let i = values.rows - 1; i > 0; i--) {
      part[i * (output.rows + 1)] = part[i];
      part[i] = 0;
    }
  }
}

/** The status of an operation whose outputs are stored. A known cause goes before the overflow it led to. */
export function finish(work: Workspace, status: Status = Status.ok): Status {
  return status === Status.ok && work.wroteNonFinite ? Status.overflow : status;
}

/** The status of an operation that inverted a matrix with this reciprocal condition number. */
export function finishWithCondition(work: Workspace, rcond: number): Status {
  return finish(work, rcond >= work.epsilon ? Status.ok : Status.illConditioned);
}
