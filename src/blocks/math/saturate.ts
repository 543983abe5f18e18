import { type Matrix, sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { matrix } from '../../engine/params.ts';
import { expandedShape, signalSpec } from '../../engine/signal-spec.ts';

function requireInOrder(lower: Matrix, upper: Matrix): void {
  for (const [parameter, { re, im }] of Object.entries({ lower, upper })) {
    if (im || re.some(Number.isNaN))
      throw new BlockError('Write real numbers, or Inf or -Inf for no limit.', {
        code: 'bad-parameter',
        parameter,
      });
  }
  for (let i = 0; i < Math.max(sizeOf(lower), sizeOf(upper)); i++) {
    const [low, high] = [lower, upper].map(({ re }) => re[i % re.length]);
    if (low > high)
      throw new BlockError(`${low} is above the upper limit, ${high}. Swap them.`, {
        code: 'bad-parameter',
        parameter: 'lower',
      });
  }
}

export const saturate = defineBlock({
  type: 'Saturate',
  category: 'Math',
  summary: 'Holds each element between two limits.',
  help: "The limits are quantized to the input's type, which is also the output's. Each part of a complex number is limited apart, and NaN passes through. Reaching a limit is not an overflow.",
  aliases: [
    { tool: 'Simulink', name: 'Saturation' },
    { tool: 'Xcos', name: 'SATURATION' },
  ],
  keywords: ['clip', 'clamp', 'limiter', 'half-wave rectifier'],
  params: {
    lower: matrix(-1, {
      label: 'Lower limit',
      help: "A number, or a matrix of the input's shape. -Inf is no limit.",
    }),
    upper: matrix(1, {
      label: 'Upper limit',
      help: "A number, or a matrix of the input's shape. Inf is no limit.",
    }),
  },
  symbol: () => ({ icon: 'M2 18h6l8-12h6' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer({ in: x }, { lower, upper }) {
    const shape = expandedShape({ in: x, lower, upper });
    requireInOrder(lower, upper);
    return { out: signalSpec(x.type, shape, x.complex) };
  },
  output(k, { inputs, outputs: { out }, params }) {
    const [lower, upper] = [params.lower, params.upper].map((limit) => k.table(limit, out.type));
    k.fill(out, (i) => {
      const [low, high] = [lower.at(i), upper.at(i)];
      return k.eachPart(inputs.in.at(i), (x) =>
        k.select(k.less(x, low), low, k.select(k.less(high, x), high, x)),
      );
    });
  },
});
