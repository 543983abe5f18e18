// A square matrix, factored as its structure allows, ready to solve with.
import type { Argument, Integers, Stored, Workspace } from '../lapack/workspace.ts';
import { copy, magnitudeAt, oneNorm } from './arithmetic.ts';
import type { Bands } from './transfer.ts';

/** N solves with the matrix, and T with its transpose. */
export type Transposition = 'N' | 'T';

/** The functions that make these give nothing for a matrix that is exactly singular. */
export interface Factors {
  /** LAPACK's estimate of the reciprocal condition number, in the 1-norm. */
  rcond(): number;
  /** Overwrites the right-hand sides with the solutions. */
  solve(transposition: Transposition, b: Stored): void;
  /** Improves `x`, and bounds the errors of each of its columns. */
  refine(transposition: Transposition, b: Stored, x: Stored, forward: Stored, backward: Stored): void;
}

/** Calls one of the routines that estimate or refine, which all end in the same two work arrays. */
function callWithWork(work: Workspace, order: number, name: string, ...parameters: Argument[]): void {
  work.call(name, ...parameters, work.vector(4 * order), work.reals(2 * order));
}

export function estimateCondition(
  work: Workspace,
  order: number,
  name: string,
  ...parameters: Argument[]
): number {
  const rcond = work.reals(1);
  callWithWork(work, order, name, ...parameters, rcond);
  return rcond.re(0);
}

export function generalFactors(a: Stored): Factors | undefined {
  const lu = copy(a);
  const pivots = a.work.integers(a.rows);
  return a.work.call('getrf', a.rows, a.rows, lu, pivots) === 0 ? luFactors(a, lu, pivots) : undefined;
}

/** `lu` and `pivots` are those of `a`, as `getrf` leaves them. */
export function luFactors(a: Stored, lu: Stored, pivots: Integers): Factors {
  const { work, rows: order } = a;
  return {
    rcond: () => estimateCondition(work, order, 'gecon', '1', order, lu, work.scalar(oneNorm(a))),
    solve: (transposition, b) => work.call('getrs', transposition, order, b.columns, lu, pivots, b),
    refine: (transposition, b, ...results) =>
      callWithWork(work, order, 'gerfs', transposition, order, b.columns, a, lu, pivots, b, ...results),
  };
}

export function hasZeroOnDiagonal(a: Stored): boolean {
  for (let i = 0; i < a.rows; i++) if (magnitudeAt(a, i, i) === 0) return true;
  return false;
}

export function triangularFactors(a: Stored, side: 'U' | 'L'): Factors | undefined {
  if (hasZeroOnDiagonal(a)) return undefined;
  const { work, rows: order } = a;
  return {
    rcond: () => estimateCondition(work, order, 'trcon', '1', side, 'N', order, a),
    solve: (transposition, b) => work.call('trtrs', side, transposition, 'N', order, b.columns, a, b),
    refine: (transposition, b, ...results) =>
      callWithWork(work, order, 'trrfs', side, transposition, 'N', order, b.columns, a, b, ...results),
  };
}

export function bandedFactors(a: Stored, bands: Bands): Factors | undefined {
  const { work, rows: order } = a;
  const lower = Math.min(bands.lower, order - 1);
  const upper = Math.min(bands.upper, order - 1);
  // Band storage has a row for each diagonal. Pivoting fills `lower` more above them.
  const packed = work.matrix(2 * lower + upper + 1, order);
  const original = packed.part(lower, 0, lower + upper + 1, order);
  for (let j = 0; j < order; j++) {
    for (let i = Math.max(0, j - upper); i <= Math.min(order - 1, j + lower); i++) {
      original.set(upper + i - j, j, a.re(i, j), a.im(i, j));
    }
  }
  const lu = copy(packed);
  const pivots = work.integers(order);
  const sizes = [order, lower, upper];
  if (work.call('gbtrf', order, ...sizes, lu, pivots) > 0) return undefined;
  return {
    rcond: () => estimateCondition(work, order, 'gbcon', '1', ...sizes, lu, pivots, work.scalar(oneNorm(a))),
    solve: (transposition, b) => work.call('gbtrs', transposition, ...sizes, b.columns, lu, pivots, b),
    refine: (transposition, b, ...results) =>
      callWithWork(
        work,
        order,
        'gbrfs',
        transposition,
        ...sizes,
        b.columns,
        original,
        lu,
        pivots,
        b,
        ...results,
      ),
  };
}
