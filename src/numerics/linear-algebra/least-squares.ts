import { workspaceFor, type Stored } from '../lapack/workspace.ts';
import { multiply, oneNorm, scale } from './arithmetic.ts';
import { triangularFactors } from './factors.ts';
import { solve } from './solve.ts';
import { fail, Status, type Operand } from './status.ts';
import { singularFactors, type SingularFactors } from './svd.ts';
import { finish, load, rescale, store, timesPowerOfTwo, type Orientation } from './transfer.ts';

/** Singular values at or below this fraction of the largest are rounding noise. */
function noiseLevel(a: Stored): number {
  return Math.max(a.rows, a.columns) * a.work.epsilon;
}

function countAbove(values: Stored, threshold: number): number {
  let count = 0;
  while (count < values.rows && values.re(count) > threshold) count++;
  return count;
}

/** V diag(S)⁻¹ Uᴴ B with the first `rank` singular values, or without `b` the pseudo-inverse. Overwrites U. */
function applyInverse({ values, u, vAdjoint }: SingularFactors, rank: number, b?: Stored): Stored {
  for (let j = 0; j < rank; j++) scale(u.part(0, j, u.rows, 1), 1 / values.re(j));
  u.exponent = -values.exponent;
  const left = u.part(0, 0, u.rows, rank);
  const right = vAdjoint.part(0, 0, rank, vAdjoint.columns);
  return b ? multiply(right, multiply(left, b, 'CN'), 'CN') : multiply(right, left, 'CC');
}

/** Singular values at or below `tolerance`, by default max(M,N) · eps · the largest, count as 0. */
export function pseudoInverse(a: Operand, output: Operand, tolerance?: number): Status {
  const work = workspaceFor(a);
  const stored = load(work, a);
  if (work.readNonFinite) return fail(Status.notFinite, output);
  const factors = singularFactors(stored, 'economy');
  if (!factors) return fail(Status.notConverged, output);
  const { values } = factors;
  const threshold =
    tolerance === undefined
      ? noiseLevel(stored) * values.re(0)
      : timesPowerOfTwo(tolerance, -values.exponent);
  const rank = countAbove(values, threshold);
  store(applyInverse(factors, rank), output);
  if (rank < values.rows) return finish(work, Status.rankDeficient);
  return finish(
    work,
    countAbove(values, work.epsilon * values.re(0)) < rank ? Status.illConditioned : Status.ok,
  );
}

export interface LeastSquaresOptions {
  /** Singular values at or below this fraction of the largest count as 0. By default max(M,N) · eps. */
  readonly rcond?: number;
  /** `right` solves X A ≈ B. */
  readonly side?: 'left' | 'right';
  readonly rank?: Operand;
}

/** The X of least norm among those with the least ‖A X − B‖. */
export function leastSquares(a: Operand, b: Operand, x: Operand, options: LeastSquaresOptions = {}): Status {
  const work = workspaceFor(a, b);
  const orientation: Orientation = options.side === 'right' ? 'transposed' : 'plain';
  const left = load(work, a, orientation);
  const right = load(work, b, orientation);
  if (work.readNonFinite) return fail(Status.notFinite, x, options.rank);
  const factors = singularFactors(left, 'economy');
  if (!factors) return fail(Status.notConverged, x, options.rank);
  const { values } = factors;
  const rank = countAbove(values, (options.rcond ?? noiseLevel(left)) * values.re(0));
  options.rank?.re.fill(rank);
  store(applyInverse(factors, rank, right), x, orientation);
  if (countAbove(values, noiseLevel(left) * values.re(0)) === values.rows) return finish(work);
  return finish(work, rank < values.rows ? Status.rankDeficient : Status.illConditioned);
}

/** `first \ second` on the left and `first / second` on the right. A divisor that is not square means least squares. */
export function divide(first: Operand, second: Operand, x: Operand, side: 'left' | 'right'): Status {
  const a = side === 'left' ? first : second;
  const b = side === 'left' ? second : first;
  return a.rows === a.columns ? solve(a, b, x, { side }) : leastSquares(a, b, x, { side });
}

/** The x with the least ‖A x − c‖ that has B x = d. A is M×N and B is P×N, with P ≤ N ≤ M + P. */
export function constrainedLeastSquares(a: Operand, c: Operand, b: Operand, d: Operand, x: Operand): Status {
  const work = workspaceFor(a, c, b, d);
  const { rows, columns } = a;
  const model = load(work, a);
  const constraints = load(work, b);
  const targets = load(work, { ...c, rows, columns: 1 });
  const required = load(work, { ...d, rows: b.rows, columns: 1 });
  if (work.readNonFinite) return fail(Status.notFinite, x);

  // Both systems must scale x alike.
  const solution = work.vector(columns);
  const exponent = Math.max(solutionExponent(model, targets), solutionExponent(constraints, required));
  solution.exponent = Number.isFinite(exponent) ? exponent : 0;
  rescale(targets, model.exponent + solution.exponent);
  rescale(required, constraints.exponent + solution.exponent);

  const modelNorm = oneNorm(model);
  const constraintNorm = oneNorm(constraints);
  const [cAlone, dAlone] = [targets, required].map(({ address }) => ({ address, extent: 0 }));
  const scratch = work.scratch(rows + columns + b.rows);
  const info = work.call(
    'gglse',
    rows,
    columns,
    b.rows,
    model,
    constraints,
    cAlone,
    dAlone,
    solution,
    scratch,
  );
  if (info > 0) return fail(Status.singular, x);
  store(solution, x);

  const free = columns - b.rows;
  const rcond = Math.min(
    conditionOfTriangle(constraints.part(0, free, b.rows, b.rows), constraintNorm),
    free > 0 ? conditionOfTriangle(model.part(0, 0, free, free), modelNorm) : 1,
  );
  return finish(work, rcond > noiseLevel(model) ? Status.ok : Status.illConditioned);
}

/** The binary exponent of the rough size of A \ b, which is not finite if either is 0. */
function solutionExponent(a: Stored, b: Stored): number {
  if (oneNorm(a) === 0) return -Infinity;
  return b.exponent - a.exponent + Math.round(Math.log2(oneNorm(b)) - Math.log2(oneNorm(a)));
}

/** 1 / (‖R⁻¹‖ · `norm`) for the upper triangle R of `factored`, a matrix whose norm was `norm`. */
function conditionOfTriangle(factored: Stored, norm: number): number {
  for (let j = 0; j < factored.columns; j++) {
    for (let i = j + 1; i < factored.rows; i++) factored.set(i, j, 0);
  }
  return (triangularFactors(factored, 'U')?.rcond() ?? 0) * (oneNorm(factored) / norm);
}
