import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { squareOrder } from './shapes.ts';

export const hessenberg = lapackBlock({
  type: 'Hessenberg',
  summary: 'Makes a square matrix nearly triangular by a unitary change of basis.',
  help:
    'A = Q H Qᴴ, where `Q` is unitary and `H` is 0 below its first subdiagonal. H has the eigenvalues ' +
    'of A, and is tridiagonal up to rounding if A is symmetric or Hermitian.',
  aliases: knownAs({
    MATLAB: ['hess'],
    LAPACK: [
      ['dgehrd', 'the output H'],
      ['dorghr', 'the output Q'],
      ['dormhr', 'multiply by the output Q in a MatrixMultiplication'],
    ],
  }),
  keywords: ['tridiagonalize', 'decomposition'],
  params: {},
  symbol: () => ({ text: 'QHQᴴ' }),
  ports: () => ({ inputs: ['in'], outputs: ['H', 'Q'] }),
  infer(inputs, output) {
    const order = squareOrder(inputs, 'in');
    return { H: output(order, order), Q: output(order, order) };
  },
  compute: ({ in: a }, { H, Q }) => algebra.hessenberg(a, H, Q),
});
