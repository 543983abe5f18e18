import { workspaceFor, type Stored } from '../lapack/workspace.ts';
import { columnLength, magnitude, magnitudeAt, multiply, oneNorm } from './arithmetic.ts';
import { Spectrum } from './spectrum.ts';
import { fail, Status, type Operand } from './status.ts';
import { finish, load, rescale, store, timesPowerOfTwo, type Orientation } from './transfer.ts';

export type SchurOrder = 'none' | 'left-half-plane' | 'inside-unit-circle';

/** Overwrites `a` with its Schur form. Gives nothing if the iteration did not converge. */
export function schurForm(a: Stored): { z: Stored; spectrum: Spectrum } | undefined {
  const { work, rows: order } = a;
  const z = work.matrix(order, order);
  const spectrum = new Spectrum(work, order);
  const reals = work.complex && work.reals(order);
  // LAPACK's own sorting needs a callback, so the arguments for it are left 0.
  const info = work.call(
    'gees',
    'V',
    'N',
    0,
    order,
    a,
    0,
    ...spectrum.parts,
    z,
    work.scratch(order),
    reals,
    0,
  );
  return info === 0 && hasUnitColumns(z) ? { z, spectrum } : undefined;
}

/** The complex iteration takes the phase of each subdiagonal element, and gets it wrong for a subnormal one. */
function hasUnitColumns(z: Stored): boolean {
  for (let j = 0; j < z.columns; j++) {
    if (!(Math.abs(columnLength(z, j) - 1) <= 100 * z.rows * z.work.epsilon)) return false;
  }
  return true;
}

/** A = Z T Zᴴ. For a real A, T has a 2×2 block for each conjugate pair. `values` is complex, in T's order. */
export function schur(a: Operand, t: Operand, z: Operand, order: SchurOrder, values?: Operand): Status {
  const work = workspaceFor(a);
  const stored = load(work, a);
  if (work.readNonFinite) return fail(Status.notFinite, t, z, values);
  const form = schurForm(stored);
  if (!form || (order !== 'none' && !reorder(stored, form.z, form.spectrum, order))) {
    return fail(Status.notConverged, t, z, values);
  }
  store(stored, t);
  store(form.z, z);
  store(form.spectrum.values(stored.exponent), values);
  return finish(work);
}

/** Fails where two eigenvalues that must change places are too close to tell apart. */
function reorder(t: Stored, z: Stored, spectrum: Spectrum, order: SchurOrder): boolean {
  const { work, rows } = t;
  const values = spectrum.values(t.exponent);
  const chosen = work.integers(rows);
  for (let i = 0; i < rows; i++) {
    const first =
      order === 'left-half-plane'
        ? values.re(i) < 0
        : timesPowerOfTwo(magnitudeAt(values, i), t.exponent) < 1;
    chosen.set(i, Number(first));
  }
  const unused = work.reals(1);
  const scratch = [work.scratch(rows), ...(work.complex ? [] : [work.integers(1), 1])];
  return (
    work.call('trsen', 'N', 'V', chosen, rows, t, z, ...spectrum.parts, 0, unused, unused, ...scratch) === 0
  );
}

export interface SylvesterOptions {
  readonly sign?: 1 | -1;
  readonly a?: Orientation;
  readonly b?: Orientation;
}

/** Solves A X + sign · X B = C by the method of Bartels and Stewart. */
export function sylvester(
  a: Operand,
  b: Operand,
  c: Operand,
  x: Operand,
  options: SylvesterOptions = {},
): Status {
  const work = workspaceFor(a, b, c);
  const { sign = 1 } = options;
  const left = load(work, a, options.a);
  const right = load(work, b, options.b);
  const target = load(work, c);
  if (work.readNonFinite) return fail(Status.notFinite, x);
  const sizeOf = (operand: Stored): number => operand.exponent + Math.log2(oneNorm(operand));
  const { exponent } = sizeOf(left) > sizeOf(right) ? left : right;
  rescale(left, exponent);
  rescale(right, exponent);
  const noise = work.epsilon * (oneNorm(left) + oneNorm(right));

  const leftForm = schurForm(left);
  const rightForm = schurForm(right);
  if (!leftForm || !rightForm) return fail(Status.notConverged, x);
  const gap = smallestSum(leftForm.spectrum.values(0), rightForm.spectrum.values(0), sign);
  if (gap === 0) return fail(Status.singular, x);

  const y = multiply(multiply(leftForm.z, target, 'CN'), rightForm.z);
  const shrunk = work.reals(1);
  const perturbed = work.call('trsyl', 'N', 'N', sign, a.rows, b.rows, left, right, y, shrunk) > 0;
  if (shrunk.re(0) !== 1) return fail(Status.overflow, x);
  const solution = multiply(multiply(leftForm.z, y), rightForm.z, 'NC');
  solution.exponent -= exponent;
  store(solution, x);
  // Rounding moves eigenvalues, so a shared one may show only as a solution that is far too large.
  const margin = (a.rows + b.rows) * noise;
  const doubtful = perturbed || gap < margin || oneNorm(solution) * margin > oneNorm(target);
  return finish(work, doubtful ? Status.illConditioned : Status.ok);
}

/** The least |λ + sign · μ| over two columns of eigenvalues. */
function smallestSum(first: Stored, second: Stored, sign: number): number {
  let smallest = Infinity;
  for (let i = 0; i < first.rows; i++) {
    for (let j = 0; j < second.rows; j++) {
      const size = magnitude(first.re(i) + sign * second.re(j), first.im(i) + sign * second.im(j));
      smallest = Math.min(smallest, size);
    }
  }
  return smallest;
}
