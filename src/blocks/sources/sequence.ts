import { sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { matrix } from '../../engine/params.ts';
import { SCALAR, signalSpec } from '../../engine/signal-spec.ts';
import { dataType, resolveConstantType } from '../../engine/type-params.ts';
import { ownRate, sourcePorts, sourceRate } from '../shared/generator.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';

export const sequence = defineBlock({
  type: 'Sequence',
  category: 'Sources',
  summary: 'Gives a list of values, one at each step, over and over.',
  help: 'The values are rounded to nearest, and saturate. A type with no fraction length, such as `fixdt(1,16)`, takes the best precision for them.',
  aliases: [{ tool: 'Simulink', name: 'Repeating Sequence Stair' }],
  keywords: ['pattern', 'table'],
  params: {
    values: matrix('[0 1 2 3]', { label: 'Values', help: 'A real or complex vector.' }),
    outputType: dataType('double', {
      label: 'Output type',
      help: 'The type that the values take.',
      rules: [],
    }),
    ...ownRate,
  },
  sourceRate,
  symbol: () => ({ icon: 'M2 18h4v-5h4V7h3v11h4v-5h5' }),
  ports: sourcePorts,
  infer(_, { values, outputType }) {
    if (values.rows > 1 && values.columns > 1) {
      throw new BlockError(
        'This is a matrix. Write a vector, with one value for each step; A(:) makes one.',
        { parameter: 'values' },
      );
    }
    return { out: signalSpec(resolveConstantType(outputType, values), SCALAR, values.im !== undefined) };
  },
  warnings: ({ params, outputs }) => saturationWarning('values', params.values, outputs.out.type),
  state: (k, { params }) => k.counter(sizeOf(params.values)),
  output: (k, { params, outputs: { out } }, position) =>
    out.set(k.table(params.values, out.type).at(position.at())),
  update: (_k, _block, position) => position.advance(),
});
