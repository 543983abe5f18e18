import { toggle } from '../../engine/params.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';

export const qrFactorization = lapackBlock({
  type: 'QRFactorization',
  summary: 'Factors a matrix into orthonormal columns and an upper triangle.',
  help:
    'A E = Q R, by Householder reflections. For an M×N input `Q` is M×M and `R` is M×N; with `economy` ' +
    'they are M×K and K×N, where K = min(M,N).\n\n' +
    '`E` is a real N×N permutation matrix. With `pivoting` it orders the columns so that the diagonal ' +
    'of R never grows in magnitude, which shows the rank. Without, it is the identity.',
  aliases: knownAs({
    Simulink: [['QR Factorization', 'economy on; E is a matrix']],
    MATLAB: ['qr'],
    Activate: ['QRFactorization'],
    LAPACK: [
      ['dgeqp3', 'pivoting on'],
      ['dgeqrf', 'pivoting off'],
      ['dorgqr', 'the output Q'],
      ['dormqr', 'multiply by the output Q in a MatrixMultiplication'],
    ],
  }),
  keywords: ['orthogonalize', 'Gram-Schmidt', 'Householder', 'decomposition'],
  params: {
    pivoting: toggle(true, { label: 'Pivot columns', help: 'Takes the largest remaining column first.' }),
    economy: toggle(false, {
      label: 'Economy size',
      help: 'Leaves out the zero rows of R, and their columns of Q.',
    }),
  },
  symbol: () => ({ text: 'QR' }),
  ports: () => ({ inputs: ['in'], outputs: ['Q', 'R', 'E'] }),
  infer({ in: { rows, columns } }, output, { economy }) {
    const inner = economy ? Math.min(rows, columns) : rows;
    return { Q: output(rows, inner), R: output(inner, columns), E: output(columns, columns, 'real') };
  },
  compute: ({ in: a }, { Q, R, E }, { pivoting }) => algebra.qr(a, Q, R, E, pivoting),
});
