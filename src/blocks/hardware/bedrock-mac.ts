import { fixed, type FixedType, isFloat } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import { integer, type ParamSpec } from '../../engine/params.ts';
import { requireRealScalar, signalSpec } from '../../engine/signal-spec.ts';
import { isOn } from '../shared/controls.ts';
import { timingFacts } from '../shared/handshake-pipeline.ts';
import { accumulatorPorts, downscaler } from './accumulator.ts';

/** The module keeps this many of the product's bits, whatever its parameters are. */
const KEPT_BITS = 21;
const WRAP = { rounding: 'floor', overflow: 'wrap' } as const;
const SATURATE = { rounding: 'floor', overflow: 'saturate' } as const;

const word = (bits: number): FixedType => fixed(true, bits);

function width(initial: number, label: string): ParamSpec<number> {
  return integer(initial, { label, help: 'In bits, the sign included.', least: 2, most: 256 });
}

/** What a port of the module sees of a signal. */
function onPins(k: Builder, value: Scalar, port: string, bits: number): Scalar {
  if (isFloat(value.type)) {
    k.stopIf(k.not(k.equal(k.sub(value, k.math('floor', value)), 0)), {
      code: 'bad-input',
      event: `${port} is floating point and not a whole number`,
      advice: 'The module takes stored integers. Convert the signal to fixed point first.',
    });
  }
  const stored = isFloat(value.type) ? value : k.scale(value, value.type.fractionLength);
  const seen = k.narrow(stored, word(bits));
  k.warnIf(k.not(k.equal(seen, stored)), {
    code: 'overflow',
    event: `${port} did not fit in ${bits} signed bits, and wrapped`,
    advice: 'Widen the port, or narrow the signal with a Convert that saturates.',
  });
  return seen;
}

export const bedrockMac = defineBlock({
  type: 'BedrockMAC',
  category: 'Hardware',
  readsStored: true,
  summary: "The multiply_accumulate module of Berkeley Lab's Bedrock library, cycle for cycle.",
  help: 'The inputs count as their stored integers, wrapped to `KW`, `SW` and `CW` signed bits. The output is the sum register, a signed `OW`-bit integer.\n\nOn `reset` the sum clears and the product register holds. Otherwise the product register takes `constant` · `signal`, whatever `enable` is. At the same edge, on `enable`, the sum adds `correction` and the top 21 bits of the old product, shifted right by `downscale` and wrapped to `OW` bits. That addition wraps to `OW` + 1 bits and then saturates to `OW`.\n\nUnwired, `correction` and `downscale` are 0, `enable` is true and `reset` is false.',
  aliases: [{ tool: 'Bedrock', name: 'multiply_accumulate' }],
  keywords: ['accumulator', 'integrator', 'verilog', 'llrf', 'fpga'],
  params: {
    KW: width(18, 'Constant width (KW)'),
    SW: width(18, 'Signal width (SW)'),
    CW: width(17, 'Correction width (CW)'),
    OW: width(21, 'Output width (OW)'),
  },
  symbol: () => ({ text: 'Σ k·x ≫' }),
  ports: accumulatorPorts,
  infer(inputs, { KW, SW, OW }) {
    requireRealScalar(inputs);
    if (KW + SW < KEPT_BITS) {
      throw new BlockError(
        `The module takes the top ${KEPT_BITS} bits of the product, but KW + SW is ${KW + SW}. Widen one of them.`,
        { code: 'bad-parameter', parameter: 'KW' },
      );
    }
    return { accumulated: signalSpec(word(OW)) };
  },
  report: ({ params: { KW, SW } }) => [
    { label: 'Product bits kept', value: `${KW + SW - 1} to ${KW + SW - KEPT_BITS}` },
    ...timingFacts(2, 1),
    { label: 'Latency of correction', value: '1 cycle' },
  ],
  feedthrough: () => [],
  state: (k, { outputs, params }) => ({
    product: k.state(signalSpec(word(params.KW + params.SW))),
    sum: k.state(outputs.accumulated),
  }),
  output: (k, { outputs }, { sum }) => k.copy(outputs.accumulated, sum),
  update(k, { inputs, params: { KW, SW, CW, OW } }, { product, sum }) {
    const downscaled = downscaler(k, inputs.downscale);
    const pins = (port: string, bits: number): Scalar =>
      port in inputs ? onPins(k, inputs[port].at(), port, bits) : k.constant(0, word(bits));
    const accumulate = (): void => {
      const top = k.narrow(k.scale(product.at(), KEPT_BITS - KW - SW), word(KEPT_BITS));
      const total = k.add(k.add(sum.at(), k.cast(downscaled(top), word(OW), WRAP)), pins('correction', CW));
      sum.set(k.cast(k.cast(total, word(OW + 1), WRAP), word(OW), SATURATE));
    };
    k.when(
      isOn(k, inputs.reset, false),
      () => sum.set(0),
      () => {
        k.when(isOn(k, inputs.enable, true), accumulate);
        product.set(k.mul(pins('constant', KW), pins('signal', SW)));
      },
    );
  },
});
