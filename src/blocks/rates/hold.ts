import { rational } from '../../numerics/rational.ts';
import { defineBlock } from '../../engine/block.ts';
import { CHANNELS_HELP } from '../shared/history.ts';
import { rateFactor } from './factor.ts';

export const hold = defineBlock({
  type: 'Hold',
  category: 'Rates and frames',
  summary: 'Repeats each sample L times, and so raises the rate.',
  help: `The output is \`y[n] = x[floor(n/L)]\`: a zero-order hold. For a sample-and-hold on a trigger, set the factor to 1 and turn on external activation.\n\n${CHANNELS_HELP}`,
  aliases: [
    { tool: 'Simulink', name: 'Repeat' },
    { tool: 'Simulink', name: 'Zero-Order Hold', how: 'after a Downsample' },
    { tool: 'Xcos', name: 'SAMPHOLD_m', how: 'factor 1, with external activation' },
  ],
  keywords: ['zoh', 'staircase', 'sample and hold', 'rate transition', 'dac'],
  params: { factor: rateFactor('L: the output rate over the input rate.') },
  modular: 'moves',
  symbol: ({ factor }) => ({ text: `hold ${factor}` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: (inputs) => ({ out: inputs.in }),
  rateRatio: (_, { factor }) => rational(factor),
  output: (k, { inputs, outputs }) => k.copy(outputs.out, inputs.in),
});
