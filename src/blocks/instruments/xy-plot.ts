import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { choice, type ParamValues, toggle } from '../../engine/params.ts';
import { requireReal } from '../../engine/signal-spec.ts';
import { shapeText, sizeOf } from '../../numerics/matrix.ts';
import { limits, title } from './common.ts';

const params = {
  style: choice(['line', 'points'], {
    label: 'Style',
    help: 'Joins the samples in order, or marks each one.',
  }),
  equalAxes: toggle(false, {
    label: 'Equal axes',
    help: 'Gives both axes one scale, so that a circle is round.',
  }),
  title,
  xLimits: limits({ label: 'X limits', help: '[low high], or auto to fit the signal.' }),
  yLimits: limits({ label: 'Y limits', help: '[low high], or auto to fit the signal.' }),
};

export type XyParams = ParamValues<typeof params>;

export const xyPlot = defineBlock({
  type: 'XYPlot',
  category: 'Instruments',
  summary: 'Plots one signal against another.',
  help: 'Vectors are paired element by element. Where there are too many points to tell apart, the colour shows how often each place was visited.',
  aliases: [
    { tool: 'Simulink', name: 'XY Graph' },
    { tool: 'Xcos', name: 'CSCOPXY' },
  ],
  keywords: ['lissajous', 'scatter', 'phase portrait', 'transfer curve'],
  params,
  instrument: 'xy',
  symbol: () => ({ icon: 'M2 4h20v16H2zM12 12C4 2 4 22 12 12s8 10 0 0' }),
  ports: () => ({ inputs: ['x', 'y'], outputs: [] }),
  infer({ x, y }) {
    requireReal({ x, y });
    if (sizeOf(x) === sizeOf(y)) return {};
    throw new BlockError(
      `x is ${shapeText(x)} but y is ${shapeText(y)}. Give them the same number of elements.`,
      { code: 'shape-mismatch' },
    );
  },
});
