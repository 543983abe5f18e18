import { defineBlock } from '../../engine/block.ts';
import { choice, numberedInputs, type ParamValues, text } from '../../engine/params.ts';
import { inputCount, labels, limits, title } from './common.ts';

const params = {
  inputs: inputCount,
  style: choice(['line', 'stair', 'stem'], {
    label: 'Style',
    help: 'Joins the samples, holds each until the next, or draws each as a stalk.',
  }),
  layout: choice(['overlaid', 'stacked'], {
    label: 'Layout',
    help: 'Draws the inputs on one pair of axes, or each on its own.',
    visible: ({ inputs }) => inputs !== 1,
  }),
  title,
  labels,
  xLabel: text('', { label: 'X label', help: 'Written under the horizontal axis.', advanced: true }),
  xLimits: {
    ...limits({ label: 'X limits', help: '[low high], or auto for the whole run.' }),
    advanced: true,
  },
  yLabel: text('', { label: 'Y label', help: 'Written beside the vertical axis.', advanced: true }),
  yLimits: limits({ label: 'Y limits', help: '[low high], or auto to fit the signals.' }),
  complex: choice(['parts', 'magnitude', 'phase'], {
    label: 'Complex signals',
    help: 'Draws the real and imaginary parts, the magnitude, or the phase in radians.',
    advanced: true,
  }),
  vectors: choice(['channels', 'frames', 'latest'], {
    label: 'Vector signals',
    help: 'channels: a trace for each element. frames: each column is a run of consecutive samples. latest: the last vector against its index.',
    advanced: true,
  }),
  xSpan: limits({
    label: 'X of the ends',
    help: '[first last]: where the first and last elements are drawn, such as [-90 90]. auto counts from 1.',
    advanced: true,
    visible: ({ vectors }) => vectors === 'latest',
  }),
};

export type ScopeParams = ParamValues<typeof params>;

export const scope = defineBlock({
  type: 'Scope',
  category: 'Instruments',
  summary: 'Plots signals against time.',
  help: 'Drag over the plot to zoom, and double-click to see it all again. A long signal is drawn by the least and greatest value under each pixel, so a spike of one sample still shows.',
  aliases: [
    { tool: 'Simulink', name: 'Time Scope' },
    { tool: 'Simulink', name: 'Array Plot', how: 'vectors: latest' },
    { tool: 'Xcos', name: 'CSCOPE' },
    { tool: 'LabVIEW', name: 'Waveform Chart' },
  ],
  keywords: ['plot', 'graph', 'oscilloscope', 'waveform', 'stem', 'chart'],
  params,
  instrument: 'scope',
  symbol: () => ({ icon: 'M2 4h20v16H2zM5 12c2-7 4.5-7 7 0s5 7 7 0' }),
  ports: ({ inputs }) => ({ inputs: numberedInputs(inputs), outputs: [] }),
  infer: () => ({}),
});
