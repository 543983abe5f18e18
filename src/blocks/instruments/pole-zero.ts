import { defineBlock } from '../../engine/block.ts';
import { integer, type ParamValues, text } from '../../engine/params.ts';
import { requireReal } from '../../engine/signal-spec.ts';
import { limits, requireVectors, title } from './common.ts';

const params = {
  filters: integer(1, {
    label: 'Filters',
    help: 'How many filters it compares. Each has a numerator and a denominator.',
    least: 1,
    most: 8,
  }),
  title,
  labels: text('', { label: 'Legend', help: 'A name for each filter, with commas between.' }),
  xLimits: limits({ label: 'X limits', help: '[low high], or auto to fit the circle and the roots.' }),
  yLimits: limits({ label: 'Y limits', help: '[low high], or auto to fit the circle and the roots.' }),
};

export type PoleZeroParams = ParamValues<typeof params>;

export const poleZero = defineBlock({
  type: 'PoleZero',
  category: 'Instruments',
  summary: 'Marks the poles and zeros of a transfer function, with the unit circle.',
  help: '`b1` is the numerator and `a1` the denominator: real vectors in rising powers of z⁻¹, as IIR takes them. It draws their latest values, with zeros as ○ and poles as ×. One left unwired is 1, and roots at the origin are left out.\n\nTo see what quantizing does, wire Constants of a fixed-point type to a second pair.',
  aliases: [{ tool: 'MATLAB', name: 'zplane' }],
  keywords: ['z-plane', 'roots', 'stability', 'plot'],
  params,
  instrument: 'roots',
  symbol: () => ({
    icon: 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0M13 7l4 4m0-4l-4 4M7 14a2 2 0 1 0 4 0a2 2 0 1 0-4 0',
  }),
  ports({ filters }) {
    const inputs = Array.from({ length: filters }, (_, i) => [`b${i + 1}`, `a${i + 1}`]).flat();
    return { inputs, outputs: [], optional: inputs };
  },
  infer(inputs) {
    requireReal(inputs);
    return requireVectors(inputs);
  },
});
