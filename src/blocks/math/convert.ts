import { defineBlock } from '../../engine/block.ts';
import { elementwiseSpec } from '../../engine/signal-spec.ts';
import { casting, dataType, resolveType } from '../../engine/type-params.ts';

export const convert = defineBlock({
  type: 'Convert',
  category: 'Math',
  summary: 'Casts a signal to another data type.',
  help: 'A cast takes the exact value, rounds it, then handles overflow. NaN gives 0, and ±Inf saturates, or gives 0 under `wrap`; both count as overflows. A cast to floating point rounds once, to nearest even. A cast to `boolean` tells whether the value is not zero.',
  aliases: [
    { tool: 'Simulink', name: 'Data Type Conversion' },
    { tool: 'Xcos', name: 'CONVERT' },
    { tool: 'LabVIEW', name: 'To Fixed-Point' },
  ],
  keywords: ['cast', 'quantize', 'fixed point', 'adc'],
  params: {
    outputType: dataType('sfix16_En14', {
      label: 'Output type',
      help: 'The type to cast to.',
      rules: ['input'],
    }),
    ...casting,
  },
  modular: 'casts',
  symbol: (_, written) => ({ text: written.outputType }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: (inputs, params) => ({
    out: elementwiseSpec(
      resolveType(params.outputType, { inputs: [inputs.in.type], auto: inputs.in.type }),
      inputs,
    ),
  }),
  output: (k, { inputs, outputs: { out }, params }) =>
    k.fill(out, (i) => k.cast(inputs.in.at(i), out.type, params)),
});
