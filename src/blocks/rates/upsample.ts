import { rational } from '../../numerics/rational.ts';
import { defineBlock } from '../../engine/block.ts';
import type { Counter } from '../../engine/ir/builder.ts';
import { CHANNELS_HELP } from '../shared/history.ts';
import { keepingTime } from '../shared/keeping-time.ts';
import { rateFactor } from './factor.ts';

export const upsample = defineBlock({
  type: 'Upsample',
  category: 'Rates and frames',
  summary: 'Puts zeros between samples, and so raises the rate.',
  help: `The output is \`y[kL] = x[k]\`, and 0 in between. The spectrum repeats L times, at 1/L of the amplitude; FIRInterpolator also removes those images. Hold repeats the sample in place of the zeros.\n\n${CHANNELS_HELP}`,
  aliases: [{ tool: 'MATLAB', name: 'upsample' }],
  keywords: ['interpolate', 'expander', 'zero stuffing'],
  params: { factor: rateFactor('L: the output rate over the input rate.') },
  modular: 'moves',
  symbol: ({ factor }) => ({ text: `↑${factor}` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: (inputs) => ({ out: inputs.in }),
  rateRatio: (_, { factor }) => rational(factor),
  state: (k, { params }) => k.counter(params.factor),
  phases: () => [
    {
      reads: ['in'],
      writes: ['out'],
      run: (k, { inputs, outputs: { out } }, position) =>
        k.fill(out, (i) => k.select(position.at(), 0, inputs.in.at(i))),
    },
    keepingTime((position: Counter) => position.advance()),
  ],
});
