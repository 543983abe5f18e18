import { workspaceFor, type Stored } from '../lapack/workspace.ts';
import { identity, magnitude, magnitudeAt, multiply } from './arithmetic.ts';
import { fail, Status, type Operand } from './status.ts';
import { finish, load, normalize, store, timesPowerOfTwo } from './transfer.ts';

/** The N×N matrix B, and the matrices that B's own singular vectors Q and P are applied to. */
export interface BidiagonalInputs {
  readonly diagonal: Operand;
  /** Its first N − 1 elements count. */
  readonly offDiagonal: Operand;
  readonly upper: boolean;
  readonly u?: Operand;
  readonly vAdjoint?: Operand;
  readonly c?: Operand;
}

/** `u` takes U Q, `v` takes (Pᴴ Vᴴ)ᴴ and `c` takes Qᴴ C. An input that is left out is the identity. */
export interface BidiagonalOutputs {
  readonly s: Operand;
  readonly u: Operand;
  readonly v: Operand;
  readonly c?: Operand;
}

/** B = Q diag(S) Pᴴ, with every singular value to full relative accuracy. */
export function bidiagonalSvd(inputs: BidiagonalInputs, outputs: BidiagonalOutputs): Status {
  const { diagonal, offDiagonal, upper } = inputs;
  const work = workspaceFor(diagonal, offDiagonal, inputs.u, inputs.vAdjoint, inputs.c);
  const order = diagonal.re.length;
  // The elements in the order d1, e1, d2 …: each shares a row or a column with the one before.
  const chain = work.vector(2 * order - 1);
  for (let k = 0; k < chain.rows; k++) {
    const { re, im } = k % 2 === 0 ? diagonal : offDiagonal;
    chain.set(k, 0, re[k >> 1], im?.[k >> 1]);
  }
  normalize(chain);
  const [u, vAdjoint, c] = [inputs.u, inputs.vAdjoint, inputs.c].map((input) => input && load(work, input));
  if (work.readNonFinite) return fail(Status.notFinite, outputs.s, outputs.u, outputs.v, outputs.c);

  const q = identity(work, order);
  const pAdjoint = identity(work, order);
  takeOutPhases(chain, upper ? q : pAdjoint, upper ? pAdjoint : q);
  const d = work.reals(order);
  const e = work.reals(order);
  for (let k = 0; k < chain.rows; k++) (k % 2 === 0 ? d : e).set(k >> 1, 0, magnitudeAt(chain, k));
  const noC = work.matrix(1, 1);
  if (
    work.call(
      'bdsqr',
      upper ? 'U' : 'L',
      order,
      order,
      order,
      0,
      d,
      e,
      pAdjoint,
      q,
      noC,
      work.reals(4 * order),
    )
  ) {
    return fail(Status.notConverged, outputs.s, outputs.u, outputs.v, outputs.c);
  }
  d.exponent = chain.exponent;
  store(d, outputs.s);
  store(u ? multiply(u, q) : q, outputs.u);
  store(vAdjoint ? multiply(pAdjoint, vAdjoint) : pAdjoint, outputs.v, 'adjoint');
  if (c) store(multiply(q, c, 'CN'), outputs.c);
  return finish(work);
}

/**
 * LAPACK takes a real B. This fills the diagonals of two identities so that B = first · |B| · second for an
 * upper B: each element of the chain is its magnitude times one phase of each.
 */
function takeOutPhases(chain: Stored, first: Stored, second: Stored): void {
  let re = 1;
  let im = 0;
  for (let k = 0; k < chain.rows; k++) {
    // Scaled, since a subnormal magnitude has too few digits to divide by.
    const shift = magnitudeAt(chain, k) < 1 ? 500 : 0;
    const elementRe = magnitudeAt(chain, k) === 0 ? 1 : timesPowerOfTwo(chain.re(k), shift);
    const elementIm = timesPowerOfTwo(chain.im(k), shift);
    const nextRe = elementRe * re + elementIm * im;
    const nextIm = elementIm * re - elementRe * im;
    re = nextRe / magnitude(nextRe, nextIm);
    im = nextIm / magnitude(nextRe, nextIm);
    const index = (k + 1) >> 1;
    (k % 2 === 0 ? first : second).set(index, index, re, im);
  }
}
