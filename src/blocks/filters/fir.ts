import { defineBlock } from '../../engine/block.ts';
import type { ParamValues } from '../../engine/params.ts';
import { CHANNELS_HELP } from '../shared/history.ts';
import { firBehaviour, firCoefficients, firTypeParams } from '../shared/polyphase.ts';

const params = {
  coefficients: firCoefficients('fir1(20, 0.25)', 'The impulse response: a real or complex vector.'),
  ...firTypeParams,
};

export const fir = defineBlock({
  type: 'FIR',
  category: 'Filters',
  summary: 'Filters with a finite impulse response.',
  help: `The output is \`b0·x[n] + b1·x[n−1] + …\`, in direct form. Starting from 0 and from the newest sample, each product is cast to \`productType\` and added in \`accumulatorType\`, and the total is cast to \`outputType\`. The defaults lose nothing.\n\n${CHANNELS_HELP} With a first coefficient of 0, the filter can close a feedback loop.`,
  aliases: [
    { tool: 'Simulink', name: 'Discrete FIR Filter' },
    { tool: 'MATLAB', name: 'filter', how: 'with a denominator of 1' },
  ],
  keywords: [
    'low-pass',
    'lowpass',
    'high-pass',
    'band-pass',
    'convolution',
    'moving average',
    'matched filter',
    'hilbert',
  ],
  params,
  symbol: () => ({ text: 'FIR' }),
  ...firBehaviour(({ coefficients }: ParamValues<typeof params>) => ({ coefficients, up: 1, down: 1 })),
});
