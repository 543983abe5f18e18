import { workspaceFor } from '../lapack/workspace.ts';
import { asymmetry, oneNorm } from './arithmetic.ts';
import { estimateCondition } from './factors.ts';
import { fail, Status, type Operand } from './status.ts';
import { finishWithCondition, load, store, UPPER } from './transfer.ts';

/** The upper R with A = Rᴴ R, from A's upper triangle. A lower one that differs beyond rounding is reported. */
export function cholesky(a: Operand, r: Operand): Status {
  const work = workspaceFor(a);
  const stored = load(work, a);
  if (work.readNonFinite) return fail(Status.notFinite, r);
  const norm = oneNorm(stored);
  const hermitian = asymmetry(stored) <= Math.sqrt(work.epsilon) * norm;
  if (work.call('potrf', 'U', a.rows, stored) > 0) return fail(Status.notPositiveDefinite, r);
  stored.exponent /= 2;
  store(stored, r, 'plain', UPPER);
  if (!hermitian) return Status.notHermitian;
  return finishWithCondition(
    work,
    estimateCondition(work, a.rows, 'pocon', 'U', a.rows, stored, work.scalar(norm)),
  );
}
