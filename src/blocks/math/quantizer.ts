import { OVERFLOW_MODES, ROUNDING_MODES } from '../../numerics/cast.ts';
import { DOUBLE, fixed } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import { choice, integer, type ParamValues, scalar, seed } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { dataType, resolveType } from '../../engine/type-params.ts';
import { RandomSource } from '../shared/random.ts';

/** From here up, every double is a whole number. */
const ALL_WHOLE = 2 ** 52;
const DRAWS = { none: 0, rectangular: 1, triangular: 2 };

const byBits = ({ levels }: Readonly<Record<string, unknown>>): boolean => levels === 'bits';

const params = {
  levels: choice(['bits', 'step'], {
    label: 'Levels set by',
    help: 'A converter with so many bits, or a step with no limit.',
  }),
  bits: integer(8, { label: 'Bits', help: 'There are 2^bits levels.', least: 1, most: 53, visible: byBits }),
  fullScale: scalar(1, {
    label: 'Full scale',
    help: 'The levels go from minus this to one step below it.',
    positive: true,
    visible: byBits,
  }),
  step: scalar(0.125, {
    label: 'Step',
    help: 'The distance between levels.',
    positive: true,
    visible: (given) => !byBits(given),
  }),
  dither: choice(['none', 'rectangular', 'triangular'], {
    label: 'Dither',
    help: 'Noise added first: within ±½ step, or the sum of two of those.',
  }),
  seed: { ...seed(), visible: ({ dither }: Readonly<Record<string, unknown>>) => dither !== 'none' },
  rounding: choice(ROUNDING_MODES, {
    label: 'Rounding',
    help: 'Which level a value between two goes to.',
    initial: 'nearest',
  }),
  overflow: choice(OVERFLOW_MODES, {
    label: 'Overflow',
    help: 'What happens beyond the last level, or beyond the output type.',
    initial: 'saturate',
  }),
  outputType: dataType('input', {
    label: 'Output type',
    help: 'The level is rounded to the nearest value of this.',
    advanced: true,
  }),
};
type Settings = ParamValues<typeof params>;

function stepOf({ levels, bits, fullScale, step }: Settings): number {
  return levels === 'bits' ? fullScale / 2 ** (bits - 1) : step;
}

function wholeSteps(k: Builder, steps: Scalar, settings: Settings): Scalar {
  if (settings.levels === 'bits')
    return k.narrow(k.cast(steps, fixed(true, settings.bits), settings), DOUBLE);
  const whole = k.narrow(k.narrow(steps, fixed(true, 54), settings.rounding), DOUBLE);
  return k.select(k.less(k.abs(steps), ALL_WHOLE), whole, steps);
}

export const quantizer = defineBlock({
  type: 'Quantizer',
  category: 'Math',
  summary: 'Rounds each element to evenly spaced levels, with dither if you like.',
  help: 'The levels are the multiples of a step, so 0 is one. Set by bits, the step is `2·fullScale / 2^bits`, and going beyond the levels counts as an overflow. The signal keeps its type, so that the error can be taken and fed back; Convert changes the type.\n\nDither makes the error independent of the signal: `rectangular` in its mean, and `triangular` in its power too. They double and triple the noise power. The work is done in double, on each part of a complex number.',
  aliases: [{ tool: 'Xcos', name: 'QUANT_f' }],
  keywords: ['adc', 'tpdf', 'dither', 'noise shaping', 'bit depth', 'requantize'],
  params,
  symbol: () => ({ icon: 'M2 20h5v-5h5v-5h5V5h5' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: ({ in: x }, settings) => ({
    out: signalSpec(resolveType(settings.outputType, { inputs: [x.type], auto: x.type }), x, x.complex),
  }),
  report: (block) => [{ label: 'Step', value: String(stepOf(block.params)) }],
  state: (k, block) => new RandomSource(k, block.params.seed),
  output(k, { inputs, outputs: { out }, params: settings }, random) {
    const step = stepOf(settings);
    const quantized = (x: Scalar): Scalar => {
      let steps = k.div(k.narrow(x, DOUBLE), step);
      for (let draw = 0; draw < DRAWS[settings.dither]; draw++)
        steps = k.add(steps, k.sub(random.uniform(), 0.5));
      return k.mul(wholeSteps(k, steps, settings), step);
    };
    k.fill(out, (i) =>
      k.cast(k.eachPart(inputs.in.at(i), quantized), out.type, { ...settings, rounding: 'nearest' }),
    );
  },
});
