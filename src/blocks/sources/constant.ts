import { defineBlock } from '../../engine/block.ts';
import { matrix } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { dataType, resolveConstantType } from '../../engine/type-params.ts';
import { sourcePorts } from '../shared/generator.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';

export const constant = defineBlock({
  type: 'Constant',
  category: 'Sources',
  summary: 'Gives the same number or matrix at every step.',
  help: 'The value is rounded to nearest, and saturates. A type with no fraction length, such as `fixdt(1,16)`, takes the best precision for the value. A constant fits any sample rate.',
  aliases: [{ tool: 'Xcos', name: 'CONST_m' }],
  params: {
    value: matrix(1, { label: 'Value', help: 'A real or complex number or matrix.' }),
    outputType: dataType('double', {
      label: 'Output type',
      help: 'The type that the value takes.',
      rules: [],
    }),
  },
  anyRate: true,
  symbol: (_, written) => ({ text: written.value }),
  ports: sourcePorts,
  infer: (_, { value, outputType }) => ({
    out: signalSpec(resolveConstantType(outputType, value), value, value.im !== undefined),
  }),
  warnings: ({ params, outputs }) => saturationWarning('value', params.value, outputs.out.type),
  output: (k, { params, outputs: { out } }) => k.forward(out, k.table(params.value, out.type)),
});
