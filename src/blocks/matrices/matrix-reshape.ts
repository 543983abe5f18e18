import { InputError } from '../../numerics/input-error.ts';
import { type Shape, shapeText, sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { type ParamSpec, parseMatrix } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';

const FREE = -1;

const shape: ParamSpec<Shape> = {
  kind: 'expression',
  default: '[-1 1]',
  label: 'Shape',
  help: '[rows columns]. One of them may be -1, for as many as it takes.',
  parse(written, scope) {
    const { re, im } = parseMatrix(written, scope);
    const [rows, columns = 1] = re;
    const valid = re.every((size) => size === FREE || (Number.isSafeInteger(size) && size >= 1));
    if (!im && valid && re.length <= 2 && (rows !== FREE || columns !== FREE)) return { rows, columns };
    throw new InputError(
      'Write [rows columns] with whole numbers from 1. One of them may be -1, as in [2 -1].',
    );
  },
};

export const matrixReshape = defineBlock({
  type: 'MatrixReshape',
  category: 'Matrices',
  summary: 'Gives the same elements another shape.',
  help: 'Elements are taken and placed column by column, as in MATLAB. `[-1 1]` makes a column of any input, and `[1 -1]` a row.',
  aliases: knownAs({
    Simulink: ['Reshape', ['Convert 2-D to 1-D', 'shape [-1 1]'], 'Convert 1-D to 2-D'],
    MATLAB: ['reshape'],
    Activate: ['MatrixReshape'],
    Xcos: ['MATRESH'],
  }),
  keywords: ['flatten', 'vectorize'],
  params: { shape },
  symbol: ({ shape: { rows, columns } }) => ({
    text: `→ ${rows === FREE ? 'M' : rows}×${columns === FREE ? 'N' : columns}`,
  }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer({ in: x }, params) {
    const given = Math.abs(sizeOf(params.shape));
    const [rows, columns] = [params.shape.rows, params.shape.columns].map((size) =>
      size === FREE ? Math.floor(sizeOf(x) / given) : size,
    );
    if (rows * columns === sizeOf(x)) return { out: signalSpec(x.type, { rows, columns }, x.complex) };
    const fix =
      sizeOf(params.shape) < 0
        ? `${given} does not divide that. Choose a size that does`
        : `this shape has ${given}. Make them equal, or write -1 for one size`;
    throw new BlockError(`The input is ${shapeText(x)}, which is ${sizeOf(x)} elements, and ${fix}.`, {
      code: 'shape-mismatch',
      parameter: 'shape',
    });
  },
  output: (k, { inputs, outputs }) => k.forward(outputs.out, inputs.in),
});
