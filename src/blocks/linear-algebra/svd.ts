import { choice, toggle } from '../../engine/params.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';

export const svd = lapackBlock({
  type: 'SVD',
  summary: 'Splits a matrix into its singular values and singular vectors.',
  help:
    'A = U diag(S) Vᴴ. `S` is a real column of K = min(M,N) singular values, largest first. The columns ' +
    'of `U` and `V` are orthonormal: `economy` makes them M×K and N×K, and `full` makes them square.\n\n' +
    'The first singular value is the 2-norm, and the number that stand clear of 0 is the rank. A pair ' +
    'of singular vectors is unique only up to a common sign or phase, which can jump from one step to ' +
    'the next.',
  aliases: knownAs({
    Simulink: [['Singular Value Decomposition', 'rowAsColumn on']],
    MATLAB: [['svd', 'for three outputs, vectors full (or economy for "econ") and diagonal on']],
    Activate: ['SVDdecomposition'],
    Xcos: ['MATSING'],
    LAPACK: [
      ['dgesvd', 'vectors full; V is the conjugate transpose of VT'],
      ['dgesdd', 'vectors full; V is the conjugate transpose of VT'],
      ['dgesvd_sigma', 'vectors none'],
    ],
  }),
  keywords: ['rank', 'principal components', 'PCA', 'subspace'],
  params: {
    vectors: choice(['none', 'economy', 'full'], {
      initial: 'economy',
      label: 'Singular vectors',
      help: 'Whether there are outputs U and V, and whether they are square.',
    }),
    diagonal: toggle(false, { label: 'S as a diagonal matrix', help: 'Shapes S so that A = U S Vᴴ.' }),
    rowAsColumn: toggle(false, {
      label: 'Read a row as a column',
      help: 'Takes a 1×N input as N×1, as Simulink does.',
      advanced: true,
    }),
  },
  failurePort: 'E',
  symbol: () => ({ text: 'UΣVᴴ' }),
  ports: ({ vectors }) => ({ inputs: ['in'], outputs: vectors === 'none' ? ['S'] : ['S', 'U', 'V'] }),
  infer({ in: a }, output, { vectors, diagonal, rowAsColumn }) {
    const [rows, columns] = rowAsColumn && a.rows === 1 ? [a.columns, 1] : [a.rows, a.columns];
    const order = Math.min(rows, columns);
    const [left, right] = vectors === 'full' ? [rows, columns] : [order, order];
    return {
      S: diagonal ? output(left, right, 'real') : output(order, 1, 'real'),
      U: output(rows, left),
      V: output(columns, right),
    };
  },
  compute: ({ in: a }, { S, U, V }, { rowAsColumn }) =>
    algebra.svd(rowAsColumn && a.rows === 1 ? { ...a, rows: a.columns, columns: 1 } : a, S, U, V),
});
