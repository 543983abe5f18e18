import { defineBlock } from '../../engine/block.ts';
import type { ParamValues } from '../../engine/params.ts';
import { limits, onePort, requireVectors, symbolTiming, title } from './common.ts';

const params = {
  ...symbolTiming(1),
  title,
  limits: limits({ label: 'Limits', help: '[low high] for both axes, or auto to fit the signal.' }),
};

export type ConstellationParams = ParamValues<typeof params>;

export const constellation = defineBlock({
  type: 'Constellation',
  category: 'Instruments',
  summary: 'Marks one sample of each symbol in the complex plane.',
  help: 'It takes sample `offset`, counting from 0, and every `samplesPerSymbol`th after it. A vector is taken as a frame of consecutive samples. Where there are too many points to tell apart, the colour shows how many fell at each place.',
  aliases: [
    { tool: 'Simulink', name: 'Constellation Diagram' },
    { tool: 'MATLAB', name: 'scatterplot' },
  ],
  keywords: ['iq', 'qam', 'psk', 'scatter', 'symbols', 'plot'],
  params,
  instrument: 'constellation',
  symbol: () => ({ icon: 'M12 3v18M3 12h18M6 6h1v1H6zM17 6h1v1h-1zM6 17h1v1H6zM17 17h1v1h-1z' }),
  ports: onePort,
  infer: requireVectors,
});
