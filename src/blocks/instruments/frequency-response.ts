import { defineBlock } from '../../engine/block.ts';
import { choice, numberedInputs, type ParamValues, toggle } from '../../engine/params.ts';
import { frequencyLimits, inputCount, labels, limits, requireVectors, title } from './common.ts';

const params = {
  inputs: inputCount,
  quantity: choice(['decibels', 'magnitude', 'phase', 'group-delay'], {
    label: 'Show',
    help: 'The gain in dB or as a ratio, the phase in radians, or the group delay in samples.',
  }),
  normalize: toggle(false, {
    label: 'Normalize',
    help: 'Scales each curve to a highest gain of 1, or 0 dB.',
    visible: ({ quantity }) => quantity === 'decibels' || quantity === 'magnitude',
  }),
  title,
  labels,
  xLimits: frequencyLimits,
  yLimits: limits({ label: 'Y limits', help: '[low high], or auto to fit.' }),
};

export type FrequencyResponseParams = ParamValues<typeof params>;

export const frequencyResponse = defineBlock({
  type: 'FrequencyResponse',
  category: 'Instruments',
  summary: 'Plots the gain or phase of an impulse response against frequency.',
  help: 'It draws the Fourier transform of each input, with no window and no averaging. Drive any linear diagram with an Impulse and wire its output here; the run must outlast the ringing.\n\nOf a vector it takes the latest value as the taps of an FIR filter, such as a window or the weights of an LMS. A complex input has negative frequencies too.',
  aliases: [
    { tool: 'MATLAB', name: 'freqz' },
    { tool: 'MATLAB', name: 'grpdelay', how: 'quantity: group-delay' },
    { tool: 'Simulink', name: 'Filter Visualizer' },
  ],
  keywords: ['bode', 'dtft', 'transfer function', 'magnitude', 'phase', 'plot'],
  params,
  instrument: 'response',
  symbol: () => ({ icon: 'M2 4h20v16H2zM5 8h5c2.5 0 3 4 3.5 9c1-4 2-4 3 0c.8-3 1.7-3 2.5 0' }),
  ports: ({ inputs }) => ({ inputs: numberedInputs(inputs), outputs: [] }),
  infer: requireVectors,
});
