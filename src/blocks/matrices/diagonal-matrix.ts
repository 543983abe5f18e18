import { sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { requireVector } from '../linear-algebra/shapes.ts';

export const diagonalMatrix = defineBlock({
  type: 'DiagonalMatrix',
  category: 'Matrices',
  summary: 'Puts a vector on the diagonal of a square matrix.',
  help: 'A row or column of N elements gives an N×N matrix, with zeros off the diagonal. To take the diagonal out of a matrix, write `diag(u1)` in a MatrixExpression.',
  aliases: knownAs({
    Simulink: ['Create Diagonal Matrix'],
    MATLAB: ['diag'],
    Activate: ['DiagonalMatrix'],
    Xcos: ['MATDIAG'],
  }),
  params: {},
  symbol: () => ({ text: 'diag' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer(inputs) {
    requireVector(inputs, 'in', [], 'or use TriDiagExtraction to keep the diagonal of a matrix');
    const order = sizeOf(inputs.in);
    return { out: signalSpec(inputs.in.type, { rows: order, columns: order }, inputs.in.complex) };
  },
  output(k, { inputs: { in: x }, outputs: { out } }) {
    k.fill(out, () => 0);
    k.loop(x.size, (i) => out.set(x.at(i), i, i));
  },
});
