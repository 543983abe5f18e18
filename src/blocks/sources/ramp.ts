import { DOUBLE } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { integer, scalar } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { ElapsedSteps } from '../shared/elapsed-steps.ts';
import { generatorParams, generatorType, sourcePorts, sourceRate } from '../shared/generator.ts';

export const ramp = defineBlock({
  type: 'Ramp',
  category: 'Sources',
  summary: 'Rises or falls at a steady rate.',
  help: 'The output is `initial` up to sample `delay`, counted from 0. From there it changes by `slope` each second.',
  aliases: [{ tool: 'Xcos', name: 'RAMP' }],
  keywords: ['linear', 'slope'],
  params: {
    slope: scalar(1, { label: 'Slope', help: 'The change in one second.' }),
    initial: scalar(0, { label: 'Initial value', help: 'Where it starts.' }),
    delay: integer(0, {
      label: 'Delay',
      help: 'The number of samples before it starts to change.',
      least: 0,
    }),
    ...generatorParams,
  },
  sourceRate,
  symbol: () => ({ icon: 'M2 19h6L21 5' }),
  ports: sourcePorts,
  infer: (_, params) => ({ out: signalSpec(generatorType(params)) }),
  state: (k) => new ElapsedSteps(k),
  output(k, { params, outputs: { out }, sampleRate }, elapsed) {
    const steps = k.sub(k.narrow(elapsed.at(), DOUBLE), params.delay);
    const seconds = k.div(k.select(k.less(steps, 0), 0, steps), sampleRate);
    out.set(k.cast(k.add(k.mul(seconds, params.slope), params.initial), out.type, params));
  },
  update: (_k, _block, elapsed) => elapsed.advance(),
});
