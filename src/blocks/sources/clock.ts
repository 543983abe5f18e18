import { DOUBLE } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { choice } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { ElapsedSteps } from '../shared/elapsed-steps.ts';
import { generatorParams, generatorType, sourcePorts, sourceRate } from '../shared/generator.ts';

export const clock = defineBlock({
  type: 'Clock',
  category: 'Sources',
  summary: 'Gives the time, or the number of the sample.',
  help: 'Sample n, counted from 0, is n divided by the sample rate, or n itself. With external activation it counts only the samples in which it runs, like a stopwatch.',
  aliases: [
    { tool: 'Simulink', name: 'Digital Clock' },
    { tool: 'Xcos', name: 'TIME_f' },
  ],
  keywords: ['time', 'index', 'seconds'],
  params: {
    unit: choice(['seconds', 'samples'], { label: 'Unit', help: 'What the output counts.' }),
    ...generatorParams,
  },
  sourceRate,
  symbol: () => ({ icon: 'M12 3a9 9 0 1 0 .01 0M12 7v5l3.5 2' }),
  ports: sourcePorts,
  infer: (_, params) => ({ out: signalSpec(generatorType(params)) }),
  state: (k) => new ElapsedSteps(k),
  output(k, { params, outputs: { out }, sampleRate }, elapsed) {
    const steps = k.narrow(elapsed.at(), DOUBLE);
    out.set(k.cast(params.unit === 'seconds' ? k.div(steps, sampleRate) : steps, out.type, params));
  },
  update: (_k, _block, elapsed) => elapsed.advance(),
});
