import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { squareOrder } from './shapes.ts';

export const cholesky = lapackBlock({
  type: 'Cholesky',
  summary: 'Gives the triangular square root of a positive definite matrix.',
  help:
    'The output is the upper triangular R with A = Rᴴ R and a positive diagonal.\n\n' +
    'A matrix that is not positive definite stops the run. R comes from the upper triangle alone, and ' +
    'there is a warning if the lower one differs from its mirror image by more than rounding.',
  aliases: knownAs({
    Simulink: [['Cholesky Factorization', 'the output is the upper triangle alone']],
    MATLAB: ['chol'],
    LAPACK: [['dpotrf', 'the upper factor; a Transpose gives the lower']],
  }),
  keywords: ['covariance', 'whitening', 'decomposition'],
  params: {},
  symbol: () => ({ text: 'RᴴR' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer(inputs, output) {
    const order = squareOrder(inputs, 'in');
    return { out: output(order, order) };
  },
  compute: ({ in: a }, { out }) => algebra.cholesky(a, out),
  rewording: {
    illConditioned: {
      advice: 'The factor may have no correct digits. Add a small multiple of the identity to the matrix.',
    },
  },
});
