import { type DataType, fixed, isFloat, typeName } from '../../numerics/data-type.ts';
import { complexSumType, productType } from '../../numerics/full-precision.ts';
import { defineBlock } from '../../engine/block.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import { fixedTypeOf } from '../../engine/ir/emitter.ts';
import {
  type ByPort,
  elementwiseSpec,
  requireRealScalar,
  type SignalSpec,
} from '../../engine/signal-spec.ts';
import { type Casting, casting, dataType, resolveInternalType } from '../../engine/type-params.ts';
import { timingFacts } from '../shared/handshake-pipeline.ts';
import { onClock } from '../shared/controls.ts';
import { ACCUMULATOR_CONTROLS, accumulatorPorts, downscaler } from './accumulator.ts';

const GUARD_BITS = 8;

function fullProduct({ constant, signal }: ByPort<SignalSpec>): DataType {
  const product = productType(constant.type, signal.type);
  return constant.complex && signal.complex ? complexSumType(product) : product;
}

/** Rounds to a fraction length, in a word so wide that nothing overflows. */
function rounded(k: Builder, x: Scalar, fractionLength: number, { rounding }: Casting): Scalar {
  const type = fixedTypeOf(x);
  const dropped = type.fractionLength - fractionLength;
  if (dropped <= 0) return x;
  return k.narrow(x, fixed(true, Math.max(type.wordLength - dropped, 0) + 2, fractionLength), rounding);
}

export const mac = defineBlock({
  type: 'MAC',
  category: 'Hardware',
  summary: 'Multiplies two inputs and adds the product to a running total.',
  help: "The output is the register before this step's update, so the block can close a loop. `reset` clears it. Otherwise, on `enable`, `constant` · `signal` · 2^−`downscale` is rounded to the accumulator's fraction length and added with `correction`, and the total is cast to `accumulatorType`.\n\nUnwired, `correction` and `downscale` are 0, `enable` is true and `reset` is false. A `downscale` that is not a whole number from 0 to 15 stops the run. Matrices accumulate element by element. If `constant`, `signal` or `correction` is floating point, so is the accumulator.",
  aliases: [
    { tool: 'LabVIEW', name: 'Multiply-Accumulate' },
    { tool: 'Simulink', name: 'Multiply-Accumulate' },
  ],
  keywords: ['accumulator', 'integrator', 'dsp48', 'fpga'],
  params: {
    accumulatorType: dataType('auto', {
      label: 'Accumulator type',
      help: `auto is the full-precision product with ${GUARD_BITS} guard bits.`,
      rules: ['auto', 'input', 'product'],
    }),
    ...casting,
  },
  modular: 'accumulates',
  symbol: () => ({ text: 'Σ k·x' }),
  ports: accumulatorPorts,
  infer(inputs, params) {
    requireRealScalar(inputs, ACCUMULATOR_CONTROLS);
    const { constant, signal, correction = signal } = inputs;
    const product = fullProduct(inputs);
    const type = resolveInternalType(params.accumulatorType, {
      inputs: [constant.type, signal.type, correction.type],
      auto: isFloat(product) ? product : { ...product, wordLength: product.wordLength + GUARD_BITS },
      product,
    });
    return { accumulated: elementwiseSpec(type, { constant, signal, correction }) };
  },
  report: ({ inputs }) => [{ label: 'Product', value: typeName(fullProduct(inputs)) }, ...timingFacts(1, 1)],
  feedthrough: () => [],
  state: (k, { outputs }) => k.state(outputs.accumulated),
  output: (k, { outputs }, total) => k.copy(outputs.accumulated, total),
  update(k, { inputs, params }, total) {
    const { type } = total;
    const downscaled = downscaler(k, inputs.downscale);
    const term = (product: Scalar): Scalar =>
      isFloat(type)
        ? k.mul(k.narrow(product, type), downscaled(k.constant(1, fixed(false, 1))))
        : rounded(k, downscaled(product), type.fractionLength, params);
    const accumulate = (): void =>
      k.fill(total, (i) => {
        const sum = k.add(total.at(i), term(k.mul(inputs.constant.at(i), inputs.signal.at(i))));
        return k.cast('correction' in inputs ? k.add(sum, inputs.correction.at(i)) : sum, type, params);
      });
    onClock(k, inputs, () => k.fill(total, () => 0), accumulate);
  },
});
