import { DOUBLE } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { integer, scalar } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { ElapsedSteps } from '../shared/elapsed-steps.ts';
import { generatorParams, generatorType, sourcePorts, sourceRate } from '../shared/generator.ts';

export const impulse = defineBlock({
  type: 'Impulse',
  category: 'Sources',
  summary: 'Gives one sample that is not zero.',
  help: 'Samples are counted from 0. Sample `delay` is `amplitude`, and all the others are 0. Into a filter, it draws the impulse response.',
  aliases: [{ tool: 'Simulink', name: 'Discrete Impulse' }],
  keywords: ['delta', 'kronecker', 'spike'],
  params: {
    delay: integer(0, {
      label: 'Delay',
      help: 'The number of samples before the impulse.',
      least: 0,
      most: 2 ** 52,
    }),
    amplitude: scalar(1, { label: 'Amplitude', help: 'The value of the one sample.' }),
    ...generatorParams,
  },
  sourceRate,
  symbol: () => ({ icon: 'M2 19h20M9 19V7M9 3.5a1.7 1.7 0 1 0 .01 0' }),
  ports: sourcePorts,
  infer: (_, params) => ({ out: signalSpec(generatorType(params)) }),
  state: (k, { params }) => new ElapsedSteps(k, params.delay + 1),
  output: (k, { params, outputs: { out } }, elapsed) =>
    out.set(
      k.cast(
        k.select(k.equal(elapsed.at(), params.delay), k.constant(params.amplitude, DOUBLE), 0),
        out.type,
        params,
      ),
    ),
  update: (_k, _block, elapsed) => elapsed.advance(),
});
