import { toggle } from '../../engine/params.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { requireMatch, requireVector } from './shapes.ts';

export const bidiagonalSvd = lapackBlock({
  type: 'BidiagonalSVD',
  summary: 'Gives the SVD of a bidiagonal matrix, accurate even in its smallest singular values.',
  help:
    '`d` is the diagonal of an N×N matrix B, and `e` has the N − 1 elements beside it; an Nth element ' +
    'is ignored. B = U diag(S) Vᴴ, and every singular value has full relative accuracy, however small ' +
    'it is.\n\n' +
    'To finish the SVD of A = Uin B VTin, turn on the inputs `Uin` and `VTin`: then A = U diag(S) Vᴴ. ' +
    'The input `Cin` adds the output `C`, which is Cin multiplied from the left by the conjugate ' +
    'transpose of B’s own U.',
  aliases: knownAs({
    LAPACK: [
      ['sbdsqr', 'single inputs; updateU, updateVT and updateC as needed'],
      ['dbdsqr', 'updateU, updateVT and updateC as needed'],
    ],
  }),
  keywords: ['singular values', 'Golub-Kahan'],
  params: {
    upper: toggle(true, { label: 'Upper', help: 'Whether e lies above the diagonal or below it.' }),
    updateU: toggle(false, { label: 'Update a given U', help: 'Adds the input `Uin`, with N columns.' }),
    updateVT: toggle(false, { label: 'Update a given VT', help: 'Adds the input `VTin`, with N rows.' }),
    updateC: toggle(false, {
      label: 'Update a given C',
      help: 'Adds the input `Cin`, with N rows, and the output `C`.',
    }),
  },
  symbol: () => ({ text: 'B = UΣVᴴ' }),
  ports: ({ updateU, updateVT, updateC }) => ({
    inputs: ['d', 'e', updateU && 'Uin', updateVT && 'VTin', updateC && 'Cin'],
    outputs: ['S', 'U', 'V', updateC && 'C'],
  }),
  infer(inputs, output) {
    requireVector(inputs, 'd');
    const order = sizeOf(inputs.d);
    if (order > 1) requireVector(inputs, 'e', [order - 1, order], 'one fewer than d');
    else requireVector(inputs, 'e', [1], 'which is ignored');
    for (const [port, dimension] of [
      ['Uin', 'columns'],
      ['VTin', 'rows'],
      ['Cin', 'rows'],
    ] as const) {
      if (port in inputs)
        requireMatch(inputs, port, dimension, 'd', inputs.d.rows === order ? 'rows' : 'columns');
    }
    return {
      S: output(order, 1, 'real'),
      U: output(inputs.Uin?.rows ?? order, order),
      V: output(inputs.VTin?.columns ?? order, order),
      C: output(order, inputs.Cin?.columns ?? 1),
    };
  },
  compute: ({ d, e, Uin, VTin, Cin }, { S, U, V, C }, { upper }) =>
    algebra.bidiagonalSvd(
      { diagonal: d, offDiagonal: e, upper, u: Uin, vAdjoint: VTin, c: Cin },
      { s: S, u: U, v: V, c: C },
    ),
});
