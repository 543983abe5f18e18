import { defineBlock } from '../../engine/block.ts';
import { choice, integer, orAuto, type ParamValues } from '../../engine/params.ts';
import { limits, onePort, title } from './common.ts';

const params = {
  bins: orAuto(
    integer('auto', {
      label: 'Bins',
      help: 'How many bars. With this and the limits on auto, each bar of a fixed-point signal holds equally many codes.',
      least: 1,
      most: 1000,
    }),
  ),
  limits: limits({ label: 'Limits', help: '[low high], or auto to take in every value.' }),
  scale: choice(['count', 'probability', 'density'], {
    label: 'Height',
    help: 'The number of values, their share of all, or that share over the width of the bin.',
  }),
  title,
};

export type HistogramParams = ParamValues<typeof params>;

export const histogram = defineBlock({
  type: 'Histogram',
  category: 'Instruments',
  summary: 'Counts how often a signal takes each value.',
  help: 'Every element of every sample counts. A bin holds its lower edge, and the last one its upper edge too. The parts of a complex signal are counted apart.',
  keywords: ['distribution', 'pdf', 'probability', 'code density', 'plot'],
  params,
  instrument: 'histogram',
  symbol: () => ({ icon: 'M2 20h20M4 20v-5h4M8 20V4h4v16M12 9h4v11M16 16h4v4' }),
  ports: onePort,
  infer: () => ({}),
});
