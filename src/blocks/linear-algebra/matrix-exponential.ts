import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { squareOrder } from './shapes.ts';

export const matrixExponential = lapackBlock({
  type: 'MatrixExponential',
  summary: 'Gives the exponential of a square matrix.',
  help:
    'This is the sum I + A + A²/2! + …, not the exponential of each element. The exponential of A·T ' +
    'moves the state of dx/dt = A x on by the time T.\n\n' +
    'It uses a Padé approximant with scaling and squaring. A single input is worked in double and ' +
    'rounded once. Where the matrix is so large that half the digits of a double may be lost, there is ' +
    'an `ill-conditioned` warning.',
  aliases: knownAs({ MATLAB: ['expm'], Activate: ['MatrixExponential'], Xcos: ['MATEXPM'] }),
  keywords: ['state transition', 'discretize'],
  params: {},
  symbol: () => ({ text: 'eᴬ' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer(inputs, output) {
    const order = squareOrder(inputs, 'in');
    return { out: output(order, order) };
  },
  compute: ({ in: a }, { out }) => algebra.expm(a, out),
  rewording: {
    illConditioned: {
      event: 'The matrix is too large for an accurate exponential',
      advice: 'Half the digits or more may be wrong. Scale it down, as with a shorter time step.',
    },
  },
});
