import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { squareOrder } from './shapes.ts';

export const matrixInverse = lapackBlock({
  type: 'MatrixInverse',
  summary: 'Inverts a square matrix.',
  help:
    'It uses LU factorization with partial pivoting. An exactly singular matrix stops the run, and one ' +
    'whose reciprocal condition number is below the type’s epsilon gives an `ill-conditioned` warning.\n\n' +
    'To solve A X = B, Solve and MatrixDivision are faster and more accurate than multiplying by the ' +
    'inverse.',
  aliases: knownAs({
    Simulink: ['LU Inverse', 'Cholesky Inverse'],
    MATLAB: ['inv'],
    Activate: ['MatrixInverse'],
    Xcos: ['MATINV'],
    LAPACK: [['dgetri', 'takes the matrix itself, and factors it']],
  }),
  params: {},
  symbol: () => ({ text: 'A⁻¹' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer(inputs, output) {
    const order = squareOrder(inputs, 'in', 'PseudoInverse');
    return { out: output(order, order) };
  },
  compute: ({ in: a }, { out }) => algebra.inverse(a, out),
});
