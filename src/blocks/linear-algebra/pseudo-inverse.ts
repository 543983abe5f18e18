import { orAuto, scalar } from '../../engine/params.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';

export const pseudoInverse = lapackBlock({
  type: 'PseudoInverse',
  summary: 'Gives the Moore–Penrose inverse of a matrix of any shape and rank.',
  help:
    'An M×N input gives an N×M output. Multiplied by b, it gives the least-squares solution of A x = b ' +
    'that has the least norm.\n\n' +
    'It inverts the singular values above `tolerance` and counts the others as 0, with an ' +
    '`ill-conditioned` warning. A larger tolerance gives up some of the fit, and amplifies noise less.',
  aliases: knownAs({
    Simulink: ['Pseudoinverse'],
    MATLAB: ['pinv'],
    Activate: ['MatrixPseudoInverse'],
    Xcos: ['MATPINV'],
  }),
  keywords: ['Moore-Penrose', 'generalized inverse', 'zero forcing'],
  params: {
    tolerance: orAuto(
      scalar('auto', {
        label: 'Tolerance',
        help: 'Singular values at or below this count as 0. Auto is max(M,N) · eps · the largest singular value.',
        least: 0,
      }),
    ),
  },
  symbol: () => ({ text: 'A⁺' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: ({ in: a }, output) => ({ out: output(a.columns, a.rows) }),
  compute: ({ in: a }, { out }, { tolerance }) => algebra.pseudoInverse(a, out, tolerance),
  rewording: {
    rankDeficient: {
      event: 'A singular value was at or below the tolerance',
      advice: 'It counted as 0, so the output inverts only the rest of the matrix.',
    },
    illConditioned: {
      advice: 'The result may have no correct digits. Raise the tolerance, or set it to auto.',
    },
  },
});
