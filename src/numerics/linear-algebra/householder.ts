// The factorizations that are a fixed number of Householder reflections.
import { workspaceFor, type Stored } from '../lapack/workspace.ts';
import { identity } from './arithmetic.ts';
import { fail, Status, type Operand } from './status.ts';
import { finish, HESSENBERG, load, store, UPPER } from './transfer.ts';

/** A E = Q R. The shapes of `q` and `r` choose between the economy and the full factorization. */
export function qr(a: Operand, q: Operand, r: Operand, e: Operand, pivoting: boolean): Status {
  const work = workspaceFor(a);
  const stored = load(work, a);
  if (work.readNonFinite) return fail(Status.notFinite, q, r, e);
  const { rows, columns } = a;
  const weights = work.vector(Math.min(rows, columns));
  const pivots = work.integers(columns);
  const scratch = work.scratch(columns);
  if (pivoting) {
    work.call(
      'geqp3',
      rows,
      columns,
      stored,
      pivots,
      weights,
      scratch,
      work.complex && work.reals(2 * columns),
    );
  } else {
    work.call('geqrf', rows, columns, stored, weights, scratch);
  }
  store(stored.part(0, 0, r.rows, columns), r, 'plain', UPPER);
  const unitary = identity(work, rows, q.columns);
  accumulateReflections(stored, weights, unitary);
  store(unitary, q);
  e.re.fill(0);
  for (let j = 0; j < columns; j++) e.re[(pivoting ? pivots.get(j) - 1 : j) + j * columns] = 1;
  return finish(work);
}

/** A = Q H Qᴴ, where H is zero below its first subdiagonal. */
export function hessenberg(a: Operand, h: Operand, q: Operand): Status {
  const work = workspaceFor(a);
  const stored = load(work, a);
  if (work.readNonFinite) return fail(Status.notFinite, h, q);
  const rest = a.rows - 1;
  const weights = work.vector(rest);
  work.call('gehrd', a.rows, 1, a.rows, stored, weights, work.scratch(a.rows));
  store(stored, h, 'plain', HESSENBERG);
  const unitary = identity(work, a.rows);
  accumulateReflections(stored.part(1, 0, rest, rest), weights, unitary.part(1, 1, rest, rest));
  store(unitary, q);
  return finish(work);
}

/**
 * Turns the identity `q` into the product of the reflections I − weight · v vᴴ, each v below the diagonal of
 * `reflections`. This is LAPACK's `orgqr`, whose complex twin our build lacks.
 */
function accumulateReflections(reflections: Stored, weights: Stored, q: Stored): void {
  const { work } = q;
  const one = work.scalar(1);
  const zero = work.scalar(0);
  const v = work.vector(q.rows);
  const products = work.vector(q.columns);
  for (let k = weights.rows - 1; k >= 0; k--) {
    const rest = q.part(k, k, q.rows - k, q.columns - k);
    v.set(0, 0, 1);
    for (let i = 1; i < rest.rows; i++) v.set(i, 0, reflections.re(k + i, k), reflections.im(k + i, k));
    const weight = work.scalar(-weights.re(k), -weights.im(k));
    work.blas('gemv', 'C', rest.rows, rest.columns, one, rest, v, 1, zero, products, 1);
    work.blas(work.complex ? 'gerc' : 'ger', rest.rows, rest.columns, weight, v, 1, products, 1, rest);
  }
}
