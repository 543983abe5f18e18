import { choice, integer, orAuto, type ParamValues, scalar } from '../../engine/params.ts';

/** What Spectrum and Spectrogram share: how a signal is cut up, and what its levels are measured against. */
export const analysisParams = {
  segment: orAuto(
    integer('auto', {
      label: 'Segment length',
      help: 'Samples in each FFT. Longer tells closer frequencies apart. auto picks a power of two to suit the run.',
      least: 4,
      most: 2 ** 18,
    }),
  ),
  window: choice(['hann', 'hamming', 'blackman', 'blackman-harris', 'flat-top', 'kaiser', 'rectangular'], {
    label: 'Window',
    help: "flat-top shows a tone's true height between bins. kaiser leaks least, for a low noise floor.",
  }),
  beta: scalar(20, {
    label: 'Kaiser β',
    help: 'More gives lower side lobes and a wider peak.',
    least: 0,
    most: 100,
    visible: ({ window }) => window === 'kaiser',
  }),
  units: choice(['dBFS', 'density'], {
    label: 'Units',
    help: 'dBFS: power against a full-scale sine. density: power per hertz, in dB against 1.',
  }),
  sides: choice(['auto', 'two-sided'], {
    label: 'Sides',
    help: 'auto is one-sided for a real signal, and two-sided for a complex one.',
  }),
  overlap: scalar(50, {
    label: 'Overlap (%)',
    help: 'How much of each segment the next one shares.',
    least: 0,
    most: 95,
    advanced: true,
  }),
  fullScale: orAuto(
    scalar('auto', {
      label: 'Full scale',
      help: "The amplitude of 0 dBFS. auto is 1 for floating point, and half the type's range for fixed point.",
      positive: true,
      advanced: true,
      visible: ({ units }) => units === 'dBFS',
    }),
  ),
};

export type AnalysisParams = ParamValues<typeof analysisParams>;
