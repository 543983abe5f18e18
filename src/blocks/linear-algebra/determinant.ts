import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { squareOrder } from './shapes.ts';

export const determinant = lapackBlock({
  type: 'Determinant',
  summary: 'Gives the determinant of a square matrix.',
  help:
    'It is the signed product of the pivots of an LU factorization, and overflows or underflows only if ' +
    'the determinant itself is out of range.\n\n' +
    'A small determinant does not mean a nearly singular matrix. ReciprocalCondition measures that.',
  aliases: knownAs({ MATLAB: ['det'], Activate: ['Determinant'], Xcos: ['MATDET'] }),
  params: {},
  symbol: () => ({ text: 'det' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer(inputs, output) {
    squareOrder(inputs, 'in');
    return { out: output(1, 1) };
  },
  compute: ({ in: a }, { out }) => algebra.determinant(a, out),
});
