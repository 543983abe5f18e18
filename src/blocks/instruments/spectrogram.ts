import { defineBlock } from '../../engine/block.ts';
import type { ParamValues } from '../../engine/params.ts';
import { analysisParams } from './analysis.ts';
import { limits, onePort, requireVectors, title } from './common.ts';

const params = {
  ...analysisParams,
  title,
  limits: limits({
    label: 'Colour limits',
    help: '[low high] in dB. auto is the 100 dB below the strongest level.',
  }),
};

export type SpectrogramParams = ParamValues<typeof params>;

export const spectrogram = defineBlock({
  type: 'Spectrogram',
  category: 'Instruments',
  summary: 'Shows how the spectrum changes with time.',
  help: 'Each column is the spectrum of one segment, drawn at its middle. Where segments outnumber the pixels, a column averages their power; zoom in to part them. A vector is taken as a frame of consecutive samples.',
  aliases: [{ tool: 'Simulink', name: 'Spectrum Analyzer', how: 'its spectrogram view' }],
  keywords: ['stft', 'waterfall', 'sonogram', 'time-frequency', 'plot'],
  params,
  instrument: 'spectrogram',
  symbol: () => ({ icon: 'M2 4h20v16H2zM5 17c6 0 10-3 14-8M5 13c4 0 7-2 9-6' }),
  ports: onePort,
  infer: requireVectors,
});
