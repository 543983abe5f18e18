import { choice, toggle } from '../../engine/params.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { squareOrder } from './shapes.ts';

export const schur = lapackBlock({
  type: 'Schur',
  summary: 'Makes a square matrix triangular by a unitary change of basis.',
  help:
    'A = Z T Zᴴ, where `Z` is unitary and `T` is upper triangular with the eigenvalues on its diagonal. ' +
    'A real input gives the real form, in which each conjugate pair is a 2×2 block.\n\n' +
    '`order` moves the stable eigenvalues of a continuous or a discrete system to the top left, so that ' +
    'the first columns of Z span their subspace.',
  aliases: knownAs({
    MATLAB: ['schur', ['ordschur', 'set order']],
    LAPACK: [
      ['dgees', 'eigenvalues on'],
      ['dhseqr', 'eigenvalues on; the input need not be Hessenberg'],
      ['dtrsen', 'set order; the input need not be in Schur form'],
    ],
  }),
  keywords: ['invariant subspace', 'decomposition'],
  params: {
    order: choice(['none', 'left-half-plane', 'inside-unit-circle'], {
      label: 'Eigenvalues first',
      help: 'Which eigenvalues come first on the diagonal of T.',
    }),
    eigenvalues: toggle(false, {
      label: 'Eigenvalues port',
      help: 'Adds the output `eigenvalues`, a complex column in the order of T.',
    }),
  },
  symbol: () => ({ text: 'ZTZᴴ' }),
  ports: ({ eigenvalues }) => ({ inputs: ['in'], outputs: ['T', 'Z', eigenvalues && 'eigenvalues'] }),
  infer(inputs, output) {
    const order = squareOrder(inputs, 'in');
    return { T: output(order, order), Z: output(order, order), eigenvalues: output(order, 1, 'complex') };
  },
  compute: ({ in: a }, { T, Z, eigenvalues }, { order }) => algebra.schur(a, T, Z, order, eigenvalues),
  rewording: {
    notConverged: {
      event: 'The eigenvalues could not be found, or were too close to put in order',
      advice: 'Scale the matrix so that its elements are closer in size, or set order to none.',
    },
  },
});
