import { defineBlock } from '../../engine/block.ts';
import { choice, integer, numberedInputs, orAuto, type ParamValues, toggle } from '../../engine/params.ts';
import { analysisParams } from './analysis.ts';
import { frequencyLimits, inputCount, labels, limits, title } from './common.ts';

const params = {
  inputs: inputCount,
  ...analysisParams,
  averages: orAuto(
    integer('auto', {
      label: 'Averages',
      help: 'How many of the latest segments are averaged. auto is all of them.',
      least: 1,
      advanced: true,
    }),
  ),
  frequencyScale: choice(['linear', 'log'], {
    label: 'Frequency axis',
    help: 'A log axis shows the positive frequencies only.',
  }),
  measure: toggle(true, {
    label: 'Measure the tone',
    help: "Reads out the first input's peak, SNR, SFDR, THD and ENOB.",
  }),
  title,
  labels,
  xLimits: frequencyLimits,
  yLimits: limits({ label: 'Y limits', help: '[low high] in dB, or auto to fit.' }),
};

export type SpectrumParams = ParamValues<typeof params>;

export const spectrum = defineBlock({
  type: 'Spectrum',
  category: 'Instruments',
  summary: 'Plots power against frequency, and measures SNR, SFDR, THD and ENOB.',
  help: "It uses Welch's method: the powers of overlapping windowed segments are averaged, and only then turned to dB. A vector is taken as a frame of consecutive samples.\n\nThe readout fits a tone and its harmonics up to the sixth to the latest samples, so it does not depend on the window. SNR leaves out the offset and those harmonics, THD is their power against the tone's, and ENOB is (SINAD − 1.76) / 6.02.",
  aliases: [
    { tool: 'Simulink', name: 'Spectrum Analyzer' },
    { tool: 'MATLAB', name: 'pwelch' },
  ],
  keywords: ['psd', 'welch', 'fft', 'frequency', 'snr', 'sinad', 'thd', 'sfdr', 'enob', 'plot'],
  params,
  instrument: 'spectrum',
  symbol: () => ({ icon: 'M2 4h20v16H2zM5 17h2l2-10 2 10h2.5l1.5-5 1.5 5H19' }),
  ports: ({ inputs }) => ({ inputs: numberedInputs(inputs), outputs: [] }),
  infer: () => ({}),
});
