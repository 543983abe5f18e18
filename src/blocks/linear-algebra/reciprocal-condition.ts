import { choice } from '../../engine/params.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { squareOrder } from './shapes.ts';

export const reciprocalCondition = lapackBlock({
  type: 'ReciprocalCondition',
  summary: 'Estimates how far a square matrix is from singular.',
  help:
    'The output is LAPACK’s estimate of 1 / (‖A‖ ‖A⁻¹‖): 1 for the identity and 0 for a singular ' +
    'matrix. At 1e-6, solving with the matrix can lose about six digits.\n\n' +
    'Apart from rounding, the estimate is never below the true value, and it is seldom more than a few ' +
    'times above it.',
  aliases: knownAs({
    Simulink: ['Reciprocal Condition'],
    MATLAB: ['rcond'],
    LAPACK: [['dgecon', 'takes the matrix itself, and factors it']],
  }),
  keywords: ['condition number'],
  params: {
    norm: choice(['1', 'inf'], {
      label: 'Norm',
      help: 'The largest sum of magnitudes down a column (1) or along a row (inf).',
    }),
  },
  symbol: () => ({ text: '1/κ' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer(inputs, output) {
    squareOrder(inputs, 'in', 'SVD');
    return { out: output(1, 1, 'real') };
  },
  compute: ({ in: a }, { out }, { norm }) => algebra.reciprocalCondition(a, out, norm),
});
