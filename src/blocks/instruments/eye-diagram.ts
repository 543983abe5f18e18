import { defineBlock } from '../../engine/block.ts';
import { integer, type ParamValues } from '../../engine/params.ts';
import { limits, onePort, requireVectors, symbolTiming, title } from './common.ts';

const params = {
  ...symbolTiming(8),
  symbols: integer(2, {
    label: 'Symbols per trace',
    help: 'How many symbols wide the picture is.',
    least: 1,
    most: 16,
  }),
  title,
  yLimits: limits({ label: 'Y limits', help: '[low high], or auto to fit the signal.' }),
};

export type EyeParams = ParamValues<typeof params>;

export const eyeDiagram = defineBlock({
  type: 'EyeDiagram',
  category: 'Instruments',
  summary: 'Lays stretches of a signal over each other, a few symbols long.',
  help: 'The first trace starts at sample `offset`, counting from 0, and each starts where the last one ended. A complex signal has an eye for each part. A vector is taken as a frame of consecutive samples. With many traces, the colour shows how many pass each place.',
  aliases: [
    { tool: 'Simulink', name: 'Eye Diagram' },
    { tool: 'MATLAB', name: 'eyediagram' },
  ],
  keywords: ['isi', 'jitter', 'pulse shaping', 'plot'],
  params,
  instrument: 'eye',
  symbol: () => ({ icon: 'M1 6c5 0 5 12 11 12s6-12 11-12M1 18c5 0 5-12 11-12s6 12 11 12' }),
  ports: onePort,
  infer: requireVectors,
});
