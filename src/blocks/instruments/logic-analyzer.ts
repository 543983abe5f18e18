import { defineBlock } from '../../engine/block.ts';
import { choice, numberedInputs, type ParamSpec, type ParamValues, text } from '../../engine/params.ts';
import { inputCount, labels, title } from './common.ts';

export const RADIXES = ['real', 'decimal', 'hex', 'binary'] as const;
export type Radix = (typeof RADIXES)[number];

const radixInfo = {
  label: 'Radix',
  help: `For each input, with commas between: ${RADIXES.join(', ')}. The last one goes for the rest.`,
};

const radix: ParamSpec<Radix[]> = {
  kind: 'text',
  default: 'real',
  ...radixInfo,
  parse: (written, scope, name) =>
    text('', radixInfo)
      .parse(written, scope, name)
      .split(',')
      .map((word) => choice(RADIXES, radixInfo).parse(word.trim() || 'real', scope, name)),
};

const params = { inputs: { ...inputCount, default: 4 }, radix, title, labels };

export type LogicAnalyzerParams = ParamValues<typeof params>;

export const logicAnalyzer = defineBlock({
  type: 'LogicAnalyzer',
  category: 'Instruments',
  summary: 'Draws a timing diagram of bits and buses, cycle by cycle.',
  help: "A one-bit signal is drawn as a level, and any other as a bus with its value. `binary` and `hex` show the word in two's complement, `decimal` the stored integer, and `real` the value that it stands for. Each element and part of a matrix or complex signal has its own row. Inputs may be left unwired.\n\nClick to place the cursor, drag to pan, and scroll with Ctrl to zoom. It exports a VCD file, as `sigloom run --format vcd` does.",
  aliases: [
    { tool: 'Simulink', name: 'Logic Analyzer' },
    { tool: 'LabVIEW', name: 'Digital Waveform Graph' },
  ],
  keywords: ['timing diagram', 'waveform', 'vcd', 'gtkwave', 'digital'],
  params,
  instrument: 'logic',
  symbol: () => ({ icon: 'M2 9h4V4h6v5h5V4h5M2 14h6l3 6h11M2 20h6l3-6h11' }),
  ports: ({ inputs }) => ({ inputs: numberedInputs(inputs), outputs: [], optional: numberedInputs(inputs) }),
  infer: () => ({}),
});
