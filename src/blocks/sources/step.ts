import { DOUBLE } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { integer, scalar } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { ElapsedSteps } from '../shared/elapsed-steps.ts';
import { generatorParams, generatorType, sourcePorts, sourceRate } from '../shared/generator.ts';

export const step = defineBlock({
  type: 'Step',
  category: 'Sources',
  summary: 'Jumps from one value to another, and stays there.',
  help: 'Samples are counted from 0. Those before sample `delay` are `initial`; that one and the rest are `final`. For a jump at t seconds, write `round(t*fs)`.',
  aliases: [{ tool: 'Xcos', name: 'STEP_FUNCTION' }],
  keywords: ['heaviside', 'edge'],
  params: {
    delay: integer(0, { label: 'Delay', help: 'The number of samples before the jump.', least: 0 }),
    initial: scalar(0, { label: 'Initial value', help: 'Before the jump.' }),
    final: scalar(1, { label: 'Final value', help: 'From the jump on.' }),
    ...generatorParams,
  },
  sourceRate,
  symbol: () => ({ icon: 'M2 18h8V6h12' }),
  ports: sourcePorts,
  infer: (_, params) => ({ out: signalSpec(generatorType(params)) }),
  state: (k, { params }) => new ElapsedSteps(k, params.delay),
  output(k, { params, outputs: { out } }, elapsed) {
    const value = k.select(
      k.less(elapsed.at(), params.delay),
      k.constant(params.initial, DOUBLE),
      k.constant(params.final, DOUBLE),
    );
    out.set(k.cast(value, out.type, params));
  },
  update: (_k, _block, elapsed) => elapsed.advance(),
});
