import { rational } from '../../numerics/rational.ts';
import { defineBlock } from '../../engine/block.ts';
import { CHANNELS_HELP } from '../shared/history.ts';
import { rateFactor } from './factor.ts';

export const downsample = defineBlock({
  type: 'Downsample',
  category: 'Rates and frames',
  summary: 'Keeps one sample in every M, and so lowers the rate.',
  help: `The output is \`y[k] = x[kM]\`. Nothing is filtered, so frequencies above half the new rate alias; FIRDecimator filters first. To keep another phase, put a Delay before it.\n\n${CHANNELS_HELP}`,
  aliases: [{ tool: 'MATLAB', name: 'downsample' }],
  keywords: ['decimate', 'compressor', 'subsample'],
  params: { factor: rateFactor('M: the input rate over the output rate.') },
  modular: 'moves',
  symbol: ({ factor }) => ({ text: `↓${factor}` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: (inputs) => ({ out: inputs.in }),
  rateRatio: (_, { factor }) => rational(1, factor),
  output: (k, { inputs, outputs }) => k.copy(outputs.out, inputs.in),
});
