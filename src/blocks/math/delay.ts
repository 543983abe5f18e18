import { defineBlock } from '../../engine/block.ts';
import { integer, matrix } from '../../engine/params.ts';
import { elementwiseSpec, signalSpec } from '../../engine/signal-spec.ts';
import { DelayLine } from '../shared/delay-line.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';

function superscript(whole: number): string {
  return String(whole).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);
}

export const delay = defineBlock({
  type: 'Delay',
  category: 'Math',
  summary: 'Gives its input from some steps ago.',
  help: "Until the first input comes through, the output is `initial`, quantized to the input's type. Every feedback loop needs a delay of at least one step.",
  aliases: [
    { tool: 'Simulink', name: 'Unit Delay' },
    { tool: 'Xcos', name: 'DOLLAR' },
  ],
  keywords: ['z^-1', 'register', 'memory', 'echo'],
  params: {
    length: integer(1, { label: 'Length', help: 'The delay, in samples.', least: 0 }),
    initial: matrix(0, { label: 'Initial value', help: "A number, or a matrix of the input's shape." }),
  },
  symbol: ({ length }) => ({ text: `z⁻${superscript(length)}` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: ({ in: x }, { initial }) => ({
    out: elementwiseSpec(x.type, { in: x, initial: signalSpec(x.type, initial, initial.im !== undefined) }),
  }),
  warnings: ({ params, outputs }) => saturationWarning('initial', params.initial, outputs.out.type),
  feedthrough: ({ length }) => (length === 0 ? ['in'] : []),
  state: (k, { outputs, params }) =>
    params.length > 0 ? new DelayLine(k, outputs.out, params.length, params.initial) : undefined,
  output: (k, { inputs, outputs }, line) => k.copy(outputs.out, line?.oldest() ?? inputs.in),
  update: (_k, { inputs }, line) => line?.push(inputs.in),
});
