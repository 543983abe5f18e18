import { toggle } from '../../engine/params.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { requireMatch, squareOrder } from './shapes.ts';

export const generalizedEigenvalues = lapackBlock({
  type: 'GeneralizedEigenvalues',
  summary: 'Solves A v = λ B v for two square matrices.',
  help:
    'Each eigenvalue is `alpha` / `beta`. They come apart, `alpha` complex and `beta` real, so that a ' +
    'singular B can give infinite eigenvalues as a beta of 0.\n\n' +
    'The columns v of `vectors` and w of `leftVectors` are complex and of unit length, with beta A v = ' +
    'alpha B v and beta wᴴ A = alpha wᴴ B. Where an alpha and its beta are both lost in rounding, any ' +
    'number would do, and there is an `ill-conditioned` warning.',
  aliases: knownAs({
    MATLAB: [['eig(A,B)', 'the values are alpha ./ beta']],
    LAPACK: [
      ['dggev', 'vectors and leftVectors on'],
      ['dggevx', 'vectors and leftVectors on'],
      ['dhgeqz', 'the outputs alpha and beta; A and B need not be reduced first'],
    ],
  }),
  keywords: ['QZ', 'pencil'],
  params: {
    vectors: toggle(false, { label: 'Eigenvectors', help: 'Adds the output `vectors`.' }),
    leftVectors: toggle(false, { label: 'Left eigenvectors', help: 'Adds the output `leftVectors`.' }),
  },
  symbol: () => ({ text: 'A − λB' }),
  ports: ({ vectors, leftVectors }) => ({
    inputs: ['A', 'B'],
    outputs: ['alpha', 'beta', vectors && 'vectors', leftVectors && 'leftVectors'],
  }),
  infer(inputs, output) {
    const order = squareOrder(inputs, 'A');
    requireMatch(inputs, 'B', 'rows', 'A');
    requireMatch(inputs, 'B', 'columns', 'A');
    const vectors = output(order, order, 'complex');
    return {
      alpha: output(order, 1, 'complex'),
      beta: output(order, 1, 'real'),
      vectors,
      leftVectors: vectors,
    };
  },
  compute: ({ A, B }, outputs) => algebra.generalizedEigenvalues(A, B, outputs.alpha, outputs.beta, outputs),
  rewording: {
    illConditioned: {
      event: 'A − λB is singular for every λ',
      advice: 'The eigenvalues mean nothing. Take out the null space that A and B share.',
    },
  },
});
