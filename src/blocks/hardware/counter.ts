import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { type Builder, indexType, type Scalar } from '../../engine/ir/builder.ts';
import { integer } from '../../engine/params.ts';
import { requireRealScalar, signalSpec } from '../../engine/signal-spec.ts';
import { casting, dataType, resolveType } from '../../engine/type-params.ts';
import { scalarMatrix } from '../../numerics/matrix.ts';
import { CLOCK_CONTROLS, onClock } from '../shared/controls.ts';
import { ownRate, sourceRate } from '../shared/generator.ts';
import { FLAG } from '../shared/handshake.ts';

function wrapsNext(k: Builder, count: Scalar, { step, modulus }: { step: number; modulus: number }): Scalar {
  const next = k.add(count, step);
  return k.or(k.less(next, 0), k.lessOrEqual(modulus, next));
}

export const counter = defineBlock({
  type: 'Counter',
  category: 'Hardware',
  summary: 'Counts up or down, round and round.',
  help: 'The count stays from 0 to `modulus` − 1. `last` is true when its next move wraps round. It moves at the end of each step in which `enable` is true, and `reset` puts it back to `initial`, whatever `enable` is. Unwired, `enable` is true and `reset` is false.',
  aliases: [
    { tool: 'Simulink', name: 'HDL Counter' },
    { tool: 'Simulink', name: 'Counter Limited' },
    { tool: 'Xcos', name: 'Modulo_Count' },
  ],
  keywords: ['ramp', 'address', 'timer', 'divider'],
  params: {
    modulus: integer(16, {
      label: 'Modulus',
      help: 'One more than the highest count.',
      least: 1,
      most: 2 ** 64,
    }),
    step: integer(1, { label: 'Step', help: 'Added at each move. Negative counts down.' }),
    initial: integer(0, { label: 'Initial value', help: 'The count at first, and after a reset.', least: 0 }),
    outputType: dataType('auto', {
      label: 'Output type',
      help: 'auto is the narrowest unsigned integer that holds the count.',
      rules: ['auto'],
    }),
    rounding: { ...casting.rounding, advanced: true },
    overflow: { ...casting.overflow, advanced: true },
    ...ownRate,
  },
  sourceRate,
  symbol: () => ({ icon: 'M2 19h4v-4h4v-4h4V7h4v12h4' }),
  ports: () => ({
    inputs: CLOCK_CONTROLS,
    outputs: ['out', 'last'],
    optional: CLOCK_CONTROLS,
    controls: CLOCK_CONTROLS,
  }),
  infer(inputs, { modulus, step, initial, outputType }) {
    requireRealScalar(inputs);
    const parameter = initial >= modulus ? 'initial' : Math.abs(step) > modulus ? 'step' : undefined;
    if (parameter) {
      throw new BlockError(`This is too large for a modulus of ${modulus}. Lower it, or raise the modulus.`, {
        code: 'bad-parameter',
        parameter,
      });
    }
    const type = resolveType(outputType, { inputs: [], auto: indexType(BigInt(modulus) - 1n) });
    return { out: signalSpec(type), last: FLAG };
  },
  feedthrough: () => [],
  state: (k, { params }) =>
    k.state(signalSpec(indexType(BigInt(params.modulus) - 1n)), scalarMatrix(params.initial)),
  output(k, { outputs: { out, last }, params }, count) {
    out.set(k.cast(count.at(), out.type, params));
    last.set(wrapsNext(k, count.at(), params));
  },
  update(k, { inputs, params }, count) {
    const move = (): void => {
      const next = k.add(count.at(), params.step);
      const wrapped = k.sub(next, Math.sign(params.step) * params.modulus);
      count.set(k.narrow(k.select(wrapsNext(k, count.at(), params), wrapped, next), count.type));
    };
    onClock(k, inputs, () => count.set(params.initial), move);
  },
});
