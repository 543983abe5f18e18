import { workspaceFor, type Integers, type Stored } from '../lapack/workspace.ts';
import { copy, identity, isTriangular, magnitudeAt, multiply } from './arithmetic.ts';
import {
  bandedFactors,
  generalFactors,
  hasZeroOnDiagonal,
  luFactors,
  triangularFactors,
  type Factors,
} from './factors.ts';
import { fail, Status, type Operand } from './status.ts';
import { finishWithCondition, FULL, load, store, type Bands } from './transfer.ts';

export interface SolveOptions {
  /** The diagonals of A that count. */
  readonly bands?: Bands;
  /** Solves with Aᵀ. */
  readonly transpose?: boolean;
  /** `right` solves X A = B. */
  readonly side?: 'left' | 'right';
  /** Takes the reciprocal condition number of A in the 1-norm. */
  readonly rcond?: Operand;
  /** With either of these, X is refined, and they take a bound for each right-hand side. */
  readonly forwardError?: Operand;
  readonly backwardError?: Operand;
}

/** Solves A X = B for a square A. */
export function solve(a: Operand, b: Operand, x: Operand, options: SolveOptions = {}): Status {
  const work = workspaceFor(a, b);
  const { bands = FULL } = options;
  const left = load(work, a, 'plain', bands);
  const right = load(work, b, options.side === 'right' ? 'transposed' : 'plain');
  if (work.readNonFinite) return failToSolve(Status.notFinite, x, options);
  return solveWith(factorsFor(left, bands), left.exponent, right, x, options);
}

/** Solves A X = B, given E A = L U. */
export function solveFactored(
  factors: { readonly l: Operand; readonly u: Operand; readonly e: Operand },
  b: Operand,
  x: Operand,
  options: SolveOptions = {},
): Status {
  const work = workspaceFor(factors.l, factors.u, factors.e, b);
  const l = load(work, factors.l);
  const u = load(work, factors.u);
  const e = load(work, factors.e);
  const right = load(work, b, options.side === 'right' ? 'transposed' : 'plain');
  if (work.readNonFinite) return failToSolve(Status.notFinite, x, options);
  const pivots = interchangesOf(e);
  if (!pivots || !isUnitLower(l) || !isTriangular(u, 'upper'))
    return failToSolve(Status.notFactors, x, options);

  const a = multiply(e, multiply(l, u), 'CN');
  for (let j = 0; j < l.columns; j++) {
    for (let i = j + 1; i < l.rows; i++) u.set(i, j, l.re(i, j), l.im(i, j));
  }
  return solveWith(hasZeroOnDiagonal(u) ? undefined : luFactors(a, u, pivots), u.exponent, right, x, options);
}

export function inverse(a: Operand, output: Operand): Status {
  const work = workspaceFor(a);
  const stored = load(work, a);
  if (work.readNonFinite) return fail(Status.notFinite, output);
  return solveWith(generalFactors(stored), stored.exponent, identity(work, a.rows), output, {});
}

/** LAPACK's estimate, which is 0 for a singular matrix. */
export function reciprocalCondition(a: Operand, output: Operand, norm: '1' | 'inf' = '1'): Status {
  const work = workspaceFor(a);
  const stored = load(work, a, norm === '1' ? 'plain' : 'transposed');
  if (work.readNonFinite) return fail(Status.notFinite, output);
  output.re[0] = generalFactors(stored)?.rcond() ?? 0;
  return Status.ok;
}

function factorsFor(a: Stored, bands: Bands): Factors | undefined {
  if (bands.lower === 0) return triangularFactors(a, 'U');
  if (bands.upper === 0) return triangularFactors(a, 'L');
  return Math.min(bands.lower, bands.upper) >= a.rows ? generalFactors(a) : bandedFactors(a, bands);
}

/** `b` has a right-hand side in each column, whichever the side. `exponent` is that of the factored matrix. */
function solveWith(
  factors: Factors | undefined,
  exponent: number,
  b: Stored,
  x: Operand,
  options: SolveOptions,
): Status {
  if (!factors) return failToSolve(Status.singular, x, options);
  const { work } = b;
  const fromRight = options.side === 'right';
  const transposition = fromRight === (options.transpose ?? false) ? 'N' : 'T';
  const solution = copy(b);
  solution.exponent -= exponent;
  factors.solve(transposition, solution);
  if (options.forwardError ?? options.backwardError) {
    const forward = work.reals(b.columns);
    const backward = work.reals(b.columns);
    factors.refine(transposition, b, solution, forward, backward);
    store(forward, options.forwardError);
    store(backward, options.backwardError);
  }
  store(solution, x, fromRight ? 'transposed' : 'plain');
  const rcond = factors.rcond();
  options.rcond?.re.fill(rcond);
  return finishWithCondition(work, rcond);
}

function failToSolve(status: Status, x: Operand, options: SolveOptions): Status {
  options.rcond?.re.fill(status === Status.singular ? 0 : NaN);
  return fail(status, x, options.forwardError, options.backwardError);
}

function isUnitLower(l: Stored): boolean {
  for (let i = 0; i < l.rows; i++) if (l.re(i, i) !== 1 || l.im(i, i) !== 0) return false;
  return l.exponent === 0 && isTriangular(l, 'lower');
}

/** The row interchanges, counted from 1, that make up a permutation matrix. Nothing if `e` is not one. */
function interchangesOf(e: Stored): Integers | undefined {
  const pivots = e.work.integers(e.rows);
  const rowOrder = Array.from({ length: e.rows }, (_, i) => i);
  for (let i = 0; i < e.rows; i++) {
    const nonZero = rowOrder.filter((j) => magnitudeAt(e, i, j) !== 0);
    const position = rowOrder.indexOf(nonZero[0], i);
    if (nonZero.length !== 1 || position < 0 || e.re(i, nonZero[0]) !== 1 || e.im(i, nonZero[0]) !== 0) {
      return undefined;
    }
    pivots.set(i, position + 1);
    [rowOrder[i], rowOrder[position]] = [rowOrder[position], rowOrder[i]];
  }
  return e.exponent === 0 ? pivots : undefined;
}
