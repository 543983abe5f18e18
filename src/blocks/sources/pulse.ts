import { BOOLEAN } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { integer } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { dataType, resolveType } from '../../engine/type-params.ts';
import { ElapsedSteps } from '../shared/elapsed-steps.ts';
import { ownRate, sourcePorts, sourceRate } from '../shared/generator.ts';

export const pulse = defineBlock({
  type: 'Pulse',
  category: 'Sources',
  summary: 'Is true for some samples of every period.',
  help: 'After `delay` samples of false, each period starts with `width` samples of true. In another type, true is 1 or the nearest value to it.',
  aliases: [
    { tool: 'Simulink', name: 'Pulse Generator' },
    { tool: 'Xcos', name: 'PULSE_SC' },
  ],
  keywords: ['clock', 'strobe', 'enable', 'valid', 'duty cycle'],
  params: {
    period: integer(4, { label: 'Period', help: 'In samples.', least: 1 }),
    width: integer(1, { label: 'Width', help: 'The samples of each period that are true.', least: 0 }),
    delay: integer(0, { label: 'Delay', help: 'The samples before the first period.', least: 0 }),
    outputType: dataType('boolean', {
      label: 'Output type',
      help: 'The type of the 0 and the 1.',
      rules: [],
    }),
    ...ownRate,
  },
  sourceRate,
  symbol: () => ({ icon: 'M1 18h3V6h4v12h7V6h4v12h4' }),
  ports: sourcePorts,
  infer(_, { period, width, outputType }) {
    if (width > period) {
      throw new BlockError(`This is ${width}, more than the period. Make it at most ${period}.`, {
        code: 'bad-parameter',
        parameter: 'width',
      });
    }
    return { out: signalSpec(resolveType(outputType, { inputs: [], auto: BOOLEAN })) };
  },
  state: (k, { params }) => ({ elapsed: new ElapsedSteps(k, params.delay), place: k.counter(params.period) }),
  output(k, { outputs: { out }, params }, { elapsed, place }) {
    const isHigh = k.and(k.equal(elapsed.at(), params.delay), k.less(place.at(), params.width));
    out.set(k.select(isHigh, k.constant(1, out.type), 0));
  },
  update(k, { params }, { elapsed, place }) {
    k.when(k.equal(elapsed.at(), params.delay), () => place.advance());
    elapsed.advance();
  },
});
