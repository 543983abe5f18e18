import { workspaceFor } from '../lapack/workspace.ts';
import { magnitude, magnitudeAt } from './arithmetic.ts';
import { fail, Status, type Operand } from './status.ts';
import { finish, load, LOWER, store, timesPowerOfTwo, UPPER } from './transfer.ts';

/** E A = L U. For an M×N matrix and K = min(M,N), L is M×K with a unit diagonal, U is K×N and E is M×M. */
export function lu(a: Operand, l: Operand, u: Operand, e: Operand): Status {
  const work = workspaceFor(a);
  const stored = load(work, a);
  if (work.readNonFinite) return fail(Status.notFinite, l, u, e);
  const { rows, columns } = a;
  const order = Math.min(rows, columns);
  const pivots = work.integers(order);
  work.call('getrf', rows, columns, stored, pivots);
  store(stored.part(0, 0, order, columns), u, 'plain', UPPER);

  const rowOrder = work.integers(rows);
  for (let i = 0; i < rows; i++) rowOrder.set(i, i);
  for (let i = 0; i < order; i++) {
    const other = pivots.get(i) - 1;
    const row = rowOrder.get(other);
    rowOrder.set(other, rowOrder.get(i));
    rowOrder.set(i, row);
    stored.set(i, i, 1);
  }
  stored.exponent = 0;
  store(stored.part(0, 0, rows, order), l, 'plain', LOWER);
  e.re.fill(0);
  for (let i = 0; i < rows; i++) e.re[i + rowOrder.get(i) * rows] = 1;
  return finish(work);
}

export function determinant(a: Operand, output: Operand): Status {
  const work = workspaceFor(a);
  const stored = load(work, a);
  if (work.readNonFinite) return fail(Status.notFinite, output);
  const pivots = work.integers(a.rows);
  const product = work.vector(1);
  if (work.call('getrf', a.rows, a.rows, stored, pivots) === 0) {
    // The exponent is kept apart, so that only the result can overflow or underflow.
    product.set(0, 0, 1);
    for (let i = 0; i < a.rows; i++) {
      const size = magnitudeAt(stored, i, i);
      if (!Number.isFinite(size)) return fail(Status.overflow, output);
      const shift = Math.round(Math.log2(size) + Math.log2(magnitude(product.re(0), product.im(0))));
      const sign = pivots.get(i) === i + 1 ? 1 : -1;
      const re = sign * timesPowerOfTwo(stored.re(i, i), -shift);
      const im = sign * timesPowerOfTwo(stored.im(i, i), -shift);
      product.set(0, 0, product.re(0) * re - product.im(0) * im, product.re(0) * im + product.im(0) * re);
      product.exponent += shift + stored.exponent;
    }
  }
  store(product, output);
  // A determinant of 0 says that the matrix is singular, so one that only underflowed must not pass for it.
  const vanished = (product.re(0) !== 0 || product.im(0) !== 0) && output.re[0] === 0 && !output.im?.[0];
  return vanished ? Status.overflow : finish(work);
}
