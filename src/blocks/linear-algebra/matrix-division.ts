import { choice } from '../../engine/params.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { requireMatch } from './shapes.ts';

export const matrixDivision = lapackBlock({
  type: 'MatrixDivision',
  summary: 'Divides one matrix by another, from the left or the right.',
  help:
    '`left` gives `in1 \\ in2`, the X with in1 X = in2. `right` gives `in1 / in2`, the X with X in2 = ' +
    'in1.\n\n' +
    'A square divisor that is exactly singular stops the run, and a nearly singular one gives an ' +
    '`ill-conditioned` warning. A divisor that is not square gives the least-squares solution of least ' +
    'norm, with the same warning if it lacks full rank.',
  aliases: knownAs({
    MATLAB: ['mldivide', ['mrdivide', 'side right']],
    Activate: ['MatrixDivision'],
    Xcos: ['MATBKSL', ['MATDIV', 'side right']],
  }),
  keywords: ['backslash'],
  params: {
    side: choice(['left', 'right'], { label: 'Side', help: 'Left is in1 \\ in2, and right is in1 / in2.' }),
  },
  symbol: ({ side }) =>
    side === 'left'
      ? { text: 'A \\ B', portLabels: { in1: 'A', in2: 'B' } }
      : { text: 'B / A', portLabels: { in1: 'B', in2: 'A' } },
  ports: () => ({ inputs: ['in1', 'in2'], outputs: ['out'] }),
  infer(inputs, output, { side }) {
    const { in1, in2 } = inputs;
    if (side === 'left') {
      requireMatch(inputs, 'in2', 'rows', 'in1');
      return { out: output(in1.columns, in2.columns) };
    }
    requireMatch(inputs, 'in1', 'columns', 'in2');
    return { out: output(in1.rows, in2.rows) };
  },
  compute: ({ in1, in2 }, { out }, { side }) => algebra.divide(in1, in2, out, side),
});
