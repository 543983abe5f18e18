import { toggle } from '../../engine/params.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { squareOrder } from './shapes.ts';

export const eigenvalues = lapackBlock({
  type: 'Eigenvalues',
  summary: 'Gives the eigenvalues of a square matrix, and its eigenvectors on request.',
  help:
    '`values` is a complex column. The columns of `vectors` V and `leftVectors` W are complex and of ' +
    'unit length, with A V = V diag(values) and Wᴴ A = diag(values) Wᴴ.\n\n' +
    'An exactly symmetric or Hermitian matrix gets ascending values and orthonormal vectors. Otherwise ' +
    'the values come in no set order, which can change from step to step.\n\n' +
    '`conditions` says for each value how many times a small change in A it can move by: 1 for a ' +
    'symmetric matrix, and without bound near a repeated value that lacks its own vector.',
  aliases: knownAs({
    MATLAB: ['eig', ['condeig', 'conditions on']],
    Activate: ['Eigenvalues'],
    Xcos: ['MATEIG'],
    LAPACK: [
      ['dgeev', 'vectors on'],
      ['dgeev_eigenValues', 'the output values'],
      ['dgeevx', 'vectors, leftVectors and conditions on; Schur gives the Schur form'],
      ['dtrevc', 'vectors or leftVectors on, with T (or Z T Zᴴ) as the input'],
    ],
  }),
  keywords: ['eigenvectors', 'poles', 'modes', 'spectrum'],
  params: {
    vectors: toggle(false, { label: 'Eigenvectors', help: 'Adds the output `vectors`.' }),
    leftVectors: toggle(false, { label: 'Left eigenvectors', help: 'Adds the output `leftVectors`.' }),
    conditions: toggle(false, {
      label: 'Condition numbers',
      help: 'Adds the output `conditions`, one for each value.',
    }),
    diagonal: toggle(false, {
      label: 'Values as a diagonal matrix',
      help: 'Shapes `values` so that A V = V values.',
    }),
  },
  symbol: () => ({ text: 'λ' }),
  ports: ({ vectors, leftVectors, conditions }) => ({
    inputs: ['in'],
    outputs: ['values', vectors && 'vectors', leftVectors && 'leftVectors', conditions && 'conditions'],
  }),
  infer(inputs, output, { diagonal }) {
    const order = squareOrder(inputs, 'in', 'SVD');
    const vectors = output(order, order, 'complex');
    return {
      values: output(order, diagonal ? order : 1, 'complex'),
      vectors,
      leftVectors: vectors,
      conditions: output(order, 1, 'real'),
    };
  },
  compute: ({ in: a }, outputs) => algebra.eigenvalues(a, outputs.values, outputs),
});
