import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';

export const luFactorization = lapackBlock({
  type: 'LUFactorization',
  summary: 'Factors a matrix into a lower and an upper triangle.',
  help:
    'E A = L U, by Gaussian elimination with partial pivoting. For an M×N input and K = min(M,N), `L` ' +
    'is M×K and lower with a unit diagonal, `U` is K×N and upper, and `E` is a real M×M permutation ' +
    'matrix.\n\n' +
    'A singular matrix factors too, with a 0 on the diagonal of U. Solve takes the three outputs when ' +
    'its `structure` is `lu`.',
  aliases: knownAs({
    Simulink: [['LU Factorization', 'L, U and the permutation are three matrices']],
    MATLAB: ['lu'],
    Activate: ['LUFactorization'],
    Xcos: ['MATLU'],
    LAPACK: [['dgetrf', 'L and U come apart, and the pivots as the matrix E']],
  }),
  keywords: ['Gaussian elimination', 'decomposition'],
  params: {},
  symbol: () => ({ text: 'LU' }),
  ports: () => ({ inputs: ['in'], outputs: ['L', 'U', 'E'] }),
  infer({ in: { rows, columns } }, output) {
    const order = Math.min(rows, columns);
    return { L: output(rows, order), U: output(order, columns), E: output(rows, rows, 'real') };
  },
  compute: ({ in: a }, { L, U, E }) => algebra.lu(a, L, U, E),
});
