import { MAX_ELEMENTS, sizeOf } from '../../numerics/matrix.ts';
import { rational } from '../../numerics/rational.ts';
import { defineBlock } from '../../engine/block.ts';
import { integer } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { CHANNELS_HELP, History } from '../shared/history.ts';
import { hopOf, overlap } from './frames.ts';

export const buffer = defineBlock({
  type: 'Buffer',
  category: 'Rates and frames',
  summary: 'Gathers samples into frames.',
  help: `With the hop \`h = size − overlap\`, frame k is the column \`x[kh − size] … x[kh − 1]\`, with zeros before the start. So the first frame is all zeros, frames come at 1/h of the input rate, and the block can close a feedback loop.\n\n${CHANNELS_HELP} Each gets a column of the frame.`,
  aliases: [{ tool: 'MATLAB', name: 'buffer' }],
  keywords: ['frame', 'block', 'serial to parallel', 'vectorize', 'stft', 'overlap-save'],
  params: {
    size: integer(64, { label: 'Size', help: 'The samples in a frame.', least: 1, most: MAX_ELEMENTS }),
    overlap,
  },
  symbol: ({ size }) => ({ text: `1 → ${size}` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer({ in: x }, params) {
    hopOf(params.size, params.overlap);
    return { out: signalSpec(x.type, { rows: params.size, columns: sizeOf(x) }, x.complex) };
  },
  rateRatio: (_, params) => rational(1, hopOf(params.size, params.overlap)),
  feedthrough: () => [],
  state: (k, { inputs, params }) => new History(k, inputs.in, params.size),
  output: (_, { outputs }, history) => history.copyTo(outputs.out, 'oldest-first'),
  update: (_, { inputs }, history) => history.push(inputs.in),
});
