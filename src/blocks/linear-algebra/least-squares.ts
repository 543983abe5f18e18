import { orAuto, scalar } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { DOUBLE } from '../../numerics/data-type.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { requireMatch } from './shapes.ts';

export const leastSquares = lapackBlock({
  type: 'LeastSquares',
  summary: 'Finds the X that brings A X closest to B.',
  help:
    '`A` is M×N, of any shape and rank, and each column of `B` is a right-hand side. Where many ' +
    'solutions fit equally well, `X` is the one of least norm.\n\n' +
    'It uses the SVD. `rank` counts the singular values above `rcond` times the largest, and the rest ' +
    'count as 0. A matrix that lacks full rank to working precision gives an `ill-conditioned` warning.',
  aliases: knownAs({
    Simulink: ['QR Solver', 'SVD Solver'],
    MATLAB: ['lsqminnorm'],
    LAPACK: [
      ['dgelsy', 'set rcond'],
      ['dgelsy_vec', 'set rcond, with one column in B'],
      ['dgels_vec', 'one column in B'],
    ],
  }),
  keywords: ['regression', 'fit', 'overdetermined', 'underdetermined'],
  params: {
    rcond: orAuto(
      scalar('auto', {
        label: 'Rank threshold',
        help: 'Singular values at or below this fraction of the largest count as 0. Auto is max(M,N) · eps.',
        least: 0,
      }),
    ),
  },
  symbol: () => ({ text: 'AX ≈ B' }),
  ports: () => ({ inputs: ['A', 'B'], outputs: ['X', 'rank'] }),
  infer(inputs, output) {
    requireMatch(inputs, 'B', 'rows', 'A');
    return { X: output(inputs.A.columns, inputs.B.columns), rank: signalSpec(DOUBLE) };
  },
  compute: ({ A, B }, { X, rank }, { rcond }) => algebra.leastSquares(A, B, X, { rcond, rank }),
  rewording: {
    illConditioned: { advice: 'The result may have no correct digits. Raise rcond, or set it to auto.' },
  },
});
