import type { DataType } from '../../numerics/data-type.ts';
import { sumType } from '../../numerics/full-precision.ts';
import { rational } from '../../numerics/rational.ts';
import { defineBlock } from '../../engine/block.ts';
import type { Counter } from '../../engine/ir/builder.ts';
import type { ParamValues } from '../../engine/params.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { casting, dataType, resolveInternalType, resolveType } from '../../engine/type-params.ts';
import { dotTypeParams } from '../shared/dot-product.ts';
import { keepingTime } from '../shared/keeping-time.ts';
import { asFrames, FRAMES_HELP, frameShape, hopOf, overlap } from './frames.ts';

const params = {
  overlap,
  accumulatorType: dataType('auto', {
    label: 'Accumulator type',
    help: 'The type that frames are added in. auto loses nothing.',
    advanced: true,
  }),
  outputType: dataType('accumulator', {
    ...dotTypeParams.outputType,
    rules: ['auto', 'input', 'accumulator'],
  }),
  ...casting,
};

function accumulatorOf(input: SignalSpec, settings: ParamValues<typeof params>): DataType {
  const size = frameShape(input).rows;
  const auto = sumType([{ type: input.type, count: Math.ceil(size / hopOf(size, settings.overlap)) }]);
  return resolveInternalType(settings.accumulatorType, { inputs: [input.type], auto });
}

export const overlapAdd = defineBlock({
  type: 'OverlapAdd',
  category: 'Rates and frames',
  summary: 'Adds overlapping frames into a stream of samples.',
  help: `Each frame starts at its own time, \`h = N − overlap\` samples after the one before, and samples that fall together are added. The rate rises h times.\n\nFor fast convolution, pad each frame of a Buffer with zeros, multiply its FFT by the filter's, transform back, and set \`overlap\` to the number of zeros. FFTFilter is all that in one block.\n\n${FRAMES_HELP}`,
  aliases: [{ tool: 'MATLAB', name: 'istft', how: 'after an inverse FFT' }],
  keywords: ['ola', 'fast convolution', 'resynthesis', 'frame'],
  params,
  symbol: () => ({ text: 'OLA' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer({ in: x }, settings) {
    const type = resolveType(settings.outputType, { inputs: [x.type], auto: accumulatorOf(x, settings) });
    return { out: signalSpec(type, { ...frameShape(x), rows: 1 }, x.complex) };
  },
  rateRatio: (inputs, settings) => rational(hopOf(frameShape(inputs.in).rows, settings.overlap)),
  state(k, { inputs: { in: x }, params: settings }) {
    const shape = frameShape(x);
    return {
      sums: k.state(signalSpec(accumulatorOf(x, settings), shape, x.complex)),
      position: k.counter(hopOf(shape.rows, settings.overlap)),
    };
  },
  phases: (settings) => [
    {
      reads: ['in'],
      writes: [],
      run(k, { inputs }, { sums }) {
        const frames = asFrames(inputs.in);
        const hop = hopOf(sums.rows, settings.overlap);
        const shared = { rows: settings.overlap, columns: sums.columns };
        const fresh = { rows: hop, columns: sums.columns };
        if (shared.rows > 0) {
          k.each(shared, (row, column) => {
            const term = k.cast(frames.at(row, column), sums.type, settings);
            const earlier = sums.part(hop, 0, shared).at(row, column);
            sums.set(k.cast(k.add(earlier, term), sums.type, settings), row, column);
          });
        }
        const [target, source] = [sums, frames].map((whole) => whole.part(shared.rows, 0, fresh));
        k.each(fresh, (row, column) =>
          target.set(k.cast(source.at(row, column), sums.type, settings), row, column),
        );
      },
    },
    {
      reads: [],
      writes: ['out'],
      run(k, { outputs: { out } }, { sums, position }) {
        k.fill(out, (channel) => k.cast(sums.at(position.at(), channel), out.type, settings));
      },
    },
    keepingTime(({ position }: { position: Counter }) => position.advance()),
  ],
});
