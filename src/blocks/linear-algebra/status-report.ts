import type { Builder, Report, Scalar } from '../../engine/ir/builder.ts';
import { Status } from '../../numerics/linear-algebra/status.ts';

/** A NaN or Inf input is not reported: it shows as NaN in the outputs. */
type Reported = Exclude<keyof typeof Status, 'ok' | 'notFinite'>;

/** Wording that suits one block better than the usual. */
export type Rewording = { readonly [Name in Reported]?: Partial<Report> };

const REPORTS: Readonly<Record<Reported, Report & { readonly stops?: boolean }>> = {
  singular: {
    stops: true,
    code: 'singular',
    event: 'The matrix is singular',
    advice: 'PseudoInverse and LeastSquares take a matrix of any rank.',
  },
  notPositiveDefinite: {
    stops: true,
    code: 'not-positive-definite',
    event: 'The matrix is not positive definite',
    advice: 'Add a small multiple of the identity to it, or use LUFactorization.',
  },
  notConverged: {
    stops: true,
    code: 'not-converged',
    event: 'The iteration did not converge',
    advice: 'Scale the matrix so that its elements are closer in size.',
  },
  notFactors: {
    stops: true,
    code: 'not-factors',
    event: 'L, U and E are not the factors of a matrix',
    advice: 'Wire each to the output of that name on an LUFactorization.',
  },
  illConditioned: {
    code: 'ill-conditioned',
    event: 'The matrix is singular to working precision',
    advice:
      'The result may have no correct digits. Scale its rows and columns, or use PseudoInverse or LeastSquares.',
  },
  rankDeficient: {
    code: 'ill-conditioned',
    event: 'The matrix does not have full rank',
    advice: 'Many solutions fit equally well, and the output is the one of least norm.',
  },
  overflow: {
    code: 'overflow',
    event: 'A result was out of the range of its type',
    advice: 'Scale the inputs so that the result is in range.',
  },
  notHermitian: {
    code: 'not-hermitian',
    event: 'The matrix is not symmetric (Hermitian, if complex)',
    advice: 'Only its upper triangle was used. Check the input, or use LUFactorization.',
  },
};

/**
 * Turns the status of a linear-algebra routine into the run's warnings and errors.
 * `statusPort` says that the block has the `showStatus` switch, and how it is set.
 */
export function reportStatus(
  k: Builder,
  status: Scalar,
  rewording: Rewording = {},
  statusPort?: 'shown' | 'hidden',
): void {
  k.when(status, () => {
    for (const name of Object.keys(REPORTS) as Reported[]) {
      const { stops, ...report } = { ...REPORTS[name], ...rewording[name] };
      const happened = k.equal(status, Status[name]);
      if (!stops) k.warnIf(happened, report);
      else if (statusPort !== 'shown') {
        const wayOn = statusPort ? ' To run on with NaN outputs, turn on showStatus.' : '';
        k.stopIf(happened, { ...report, advice: report.advice + wayOn });
      }
    }
  });
}
