import { type DataType, fixed, isFloat, typeName } from '../../numerics/data-type.ts';
import { InputError } from '../../numerics/input-error.ts';
import { type Matrix, sizeOf } from '../../numerics/matrix.ts';
import { cosPi, sinPi } from '../../numerics/special-functions.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { type Builder, indexType, type Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { type ParamValues, toggle } from '../../engine/params.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import {
  casting,
  coefficientType,
  dataType,
  resolveCoefficientType,
  resolveInternalType,
  resolveType,
} from '../../engine/type-params.ts';
import { finiteMatrix } from '../shared/coefficients.ts';
import { dotTypeParams, dotTypes, multiply, type MultiplyTypes } from '../shared/dot-product.ts';
import { asFrames, FRAMES_HELP, frameShape } from './frames.ts';

const MOST_STAGES = 16;
const MOST_SHIFT = 8;

const params = {
  inverse: toggle(false, {
    label: 'Inverse',
    help: 'Turns the twiddle factors the other way. Only the shifts scale the result.',
  }),
  shifts: finiteMatrix(
    1,
    {
      label: 'Shifts',
      help: 'The bits that each stage shifts right by: one number for all stages, or one for each. 1 divides the result by N.',
    },
    ({ re, im }) => {
      if (im || !re.every((shift) => Number.isInteger(shift) && shift >= 0 && shift <= MOST_SHIFT))
        throw new InputError(`Write whole numbers from 0 to ${MOST_SHIFT}, such as 1 or [1 0 1 0].`);
    },
  ),
  twiddleType: coefficientType('Twiddle type'),
  productType: dotTypeParams.productType,
  accumulatorType: dotTypeParams.accumulatorType,
  stageType: dataType('auto', {
    label: 'Stage type',
    help: "What is stored between stages. auto has the input's fraction length, and room for any input.",
  }),
  outputType: dataType('auto', {
    label: 'Output type',
    help: 'The last stage is cast to this. auto leaves it as it is.',
  }),
  ...casting,
};
type Settings = ParamValues<typeof params>;

interface Plan extends MultiplyTypes {
  readonly shifts: readonly number[];
  readonly twiddle: DataType;
  readonly stage: DataType;
}

/** The twiddle factors are within these, and 1 is among them. */
const TWIDDLE_RANGE: Matrix = { rows: 1, columns: 2, re: Float64Array.of(-1, 1) };

function shiftsFor(length: number, { shifts }: Settings): number[] {
  const stages = Math.log2(length);
  if (!Number.isInteger(stages) || stages < 1 || stages > MOST_STAGES) {
    const message = `The frame's length is ${length}. Wire frames whose length is a power of two from 2 to ${2 ** MOST_STAGES}; a Buffer makes them.`;
    throw new BlockError(message, { code: 'shape-mismatch', port: 'in' });
  }
  if (sizeOf(shifts) > 1 && sizeOf(shifts) !== stages) {
    const message = `This has ${sizeOf(shifts)} elements, and ${length} points take ${stages} stages. Write one number, or ${stages}.`;
    throw new BlockError(message, { code: 'bad-parameter', parameter: 'shifts' });
  }
  return Array.from({ length: stages }, (_, i) => shifts.re[i % sizeOf(shifts)]);
}

/** A stage can double a magnitude. One more bit is for a corner of the complex square, and for rounding at full scale. */
function roomyType(input: DataType, shifts: readonly number[]): DataType {
  if (isFloat(input)) return input;
  let [growth, most] = [0, 0];
  for (const shift of shifts) most = Math.max(most, (growth += 1 - shift));
  return fixed(true, input.wordLength + (input.signed ? 1 : 2) + most, input.fractionLength);
}

function planOf(input: SignalSpec, settings: Settings): Plan {
  const shifts = shiftsFor(frameShape(input).rows, settings);
  const stage = resolveInternalType(settings.stageType, {
    inputs: [input.type],
    auto: roomyType(input.type, shifts),
  });
  const twiddle = resolveCoefficientType(settings.twiddleType, TWIDDLE_RANGE, input.type);
  const types = dotTypes(
    { type: stage, complex: true },
    { type: twiddle, complex: true },
    2,
    settings,
    input.type,
  );
  return { shifts, stage, twiddle, product: types.product, accumulator: types.accumulator };
}

function twiddles(length: number, inverse: boolean): Matrix {
  const angles = new Float64Array(length / 2).map((_, i) => ((inverse ? 2 : -2) * i) / length);
  return { rows: length / 2, columns: 1, re: angles.map(cosPi), im: angles.map(sinPi) };
}

function bitReversal(length: number): bigint[] {
  let order = [0n];
  while (order.length < length) order = [...order.map((i) => 2n * i), ...order.map((i) => 2n * i + 1n)];
  return order;
}

/** Radix 2, decimation in time, in place. */
function butterflies(k: Builder, work: Signal, table: Signal, plan: Plan, settings: Settings): void {
  const held = (x: Scalar): Scalar => k.cast(x, plan.accumulator, settings);
  plan.shifts.forEach((shift, stage) => {
    const half = { rows: 2 ** stage, columns: 1 };
    const groups = work.size / (2 * half.rows);
    const stored = (x: Scalar): Scalar => k.cast(k.scale(held(x), -shift), work.type, settings);
    const factors = table.slice(0, half, groups);
    const pairs = work.slice(0, { rows: 2 * half.rows, columns: groups });
    k.loop(groups, (group) => {
      const [top, bottom] = [0, half.rows].map((first) => pairs.part(first, group, half));
      k.loop(half.rows, (i) => {
        const [a, turned] = [held(top.at(i)), multiply(k, bottom.at(i), factors.at(i), plan, settings)];
        top.set(stored(k.add(a, turned)), i);
        bottom.set(stored(k.sub(a, turned)), i);
      });
    });
  });
}

export const fixedPointFft = defineBlock({
  type: 'FixedPointFFT',
  category: 'Rates and frames',
  summary: 'Transforms a frame by radix-2 butterflies, scaling at each stage.',
  help: `The length N is a power of two. The frame is put in bit-reversed order, and each of log₂N stages turns pairs a, b into \`(a ± w·b) / 2^shift\`. The multiply and the sum use \`productType\` and \`accumulatorType\`, and the result is cast to \`stageType\`.\n\nWith the default shifts the output is the FFT divided by N, or the exact scale of an inverse FFT. With shifts of 0 nothing is scaled, and the word grows by a bit for each stage. Floating-point input runs the same stages, for comparison.\n\n${FRAMES_HELP}`,
  aliases: [{ tool: 'Simulink', name: 'FFT', how: 'radix-2, with a fixed-point input' }],
  keywords: ['fourier', 'dft', 'butterfly', 'twiddle', 'integer fft', 'scaling schedule'],
  params,
  symbol: ({ inverse }) => ({ text: inverse ? 'IFFT fix' : 'FFT fix' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: ({ in: x }, settings) => ({
    out: signalSpec(
      resolveType(settings.outputType, { inputs: [x.type], auto: planOf(x, settings).stage }),
      x,
      true,
    ),
  }),
  report({ inputs, params: settings }) {
    const { shifts, twiddle, stage } = planOf(inputs.in, settings);
    return [
      { label: 'Divides by', value: String(2 ** shifts.reduce((sum, shift) => sum + shift)) },
      { label: 'Twiddle factors', value: typeName(twiddle) },
      { label: 'Stages', value: typeName(stage) },
    ];
  },
  output(k, { inputs, outputs: { out }, params: settings }) {
    const plan = planOf(inputs.in, settings);
    const [frames, spectra] = [inputs.in, out].map(asFrames);
    const length = frames.rows;
    const work = k.scratch(signalSpec(plan.stage, { rows: length, columns: 1 }, true));
    const order = k.storedTable(bitReversal(length), indexType(length - 1));
    const table = k.table(twiddles(length, settings.inverse), plan.twiddle);
    k.loop(frames.columns, (channel) => {
      k.fill(work, (i) => k.cast(frames.at(order.at(i), channel), work.type, settings));
      butterflies(k, work, table, plan, settings);
      k.fill(spectra.column(channel), (i) => k.cast(work.at(i), out.type, settings));
    });
  },
});
