import { workspaceFor, type Stored } from '../lapack/workspace.ts';
import { copy } from './arithmetic.ts';
import { fail, Status, type Operand } from './status.ts';
import { finish, load, store, storeValues } from './transfer.ts';

export interface SingularFactors {
  readonly values: Stored;
  readonly u: Stored;
  readonly vAdjoint: Stored;
}

/** Up to this order, divide and conquer falls back on the QR iteration itself. */
const SMALL_ORDER = 25;

const JOBS = { none: 'N', economy: 'S', full: 'A' };

/** Overwrites `a`. Gives nothing if the iteration did not converge. */
export function singularFactors(a: Stored, vectors: keyof typeof JOBS): SingularFactors | undefined {
  const { work, rows, columns } = a;
  const order = Math.min(rows, columns);
  const job = JOBS[vectors];
  const kept = vectors === 'none' ? 0 : order;
  const values = work.reals(order);
  values.exponent = a.exponent;
  const u = work.matrix(rows, vectors === 'full' ? rows : kept);
  const vAdjoint = work.matrix(vectors === 'full' ? columns : kept, columns);

  if (kept > SMALL_ORDER) {
    const scratch = work.scratch(rows + columns, (work.complex ? 2 : 7) * order ** 2);
    const reals = work.complex && work.reals(order * Math.max(5 * order + 7, 2 * (rows + columns) + 1));
    const integers = work.integers(8 * order);
    const info = work.call(
      'gesdd',
      job,
      rows,
      columns,
      copy(a),
      values,
      u,
      vAdjoint,
      scratch,
      reals,
      integers,
    );
    if (info === 0) return { values, u, vAdjoint };
  }
  const scratch = work.scratch(2 * order, Math.max(rows, columns) + kept ** 2);
  const reals = work.complex && work.reals(5 * order);
  const info = work.call('gesvd', job, job, rows, columns, a, values, u, vAdjoint, scratch, reals);
  return info === 0 ? { values, u, vAdjoint } : undefined;
}

/**
 * A = U diag(S) Vᴴ. `s` is a column of min(M,N) values, or a matrix that takes them on its diagonal.
 * The shapes of `u` and `v` choose between the economy and the full decomposition.
 */
export function svd(a: Operand, s: Operand, u?: Operand, v?: Operand): Status {
  const work = workspaceFor(a);
  const stored = load(work, a);
  if (work.readNonFinite) return fail(Status.notFinite, s, u, v);
  const widest = Math.max(u?.columns ?? 0, v?.columns ?? 0);
  const vectors = widest > Math.min(a.rows, a.columns) ? 'full' : 'economy';
  const factors = singularFactors(stored, u || v ? vectors : 'none');
  if (!factors) return fail(Status.notConverged, s, u, v);
  storeValues(factors.values, s);
  store(factors.u, u);
  store(factors.vAdjoint, v, 'adjoint');
  return finish(work);
}
