import {
  bitLength,
  type DataType,
  fitsInDouble,
  fixed,
  isFloat,
  typeName,
} from '../../numerics/data-type.ts';
import type { FilterSection } from '../../numerics/filter-design/linear-filter.ts';
import { rowMatrix, sizeOf } from '../../numerics/matrix.ts';
import { rational } from '../../numerics/rational.ts';
import { type BlockDefinition, defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder, Operand, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { integer, type ParamValues, toggle } from '../../engine/params.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import {
  casting,
  dataType,
  resolveInternalType,
  resolveType,
  type TypeSetting,
} from '../../engine/type-params.ts';
import { CHANNELS_HELP, shiftIn } from '../shared/history.ts';
import { keepingTime } from '../shared/keeping-time.ts';
import { PolyphaseFilter } from '../shared/polyphase.ts';
import { rateFactor } from './factor.ts';

type Direction = 'down' | 'up';

/** The equivalent FIR filter has about this many taps at most. */
const MOST_FIR_TAPS = 2 ** 20;
const WIDEST_DRAWN = 2 ** 16;

const params = {
  factor: { ...rateFactor('R: the high rate over the low rate.'), default: 8 },
  stages: integer(3, {
    label: 'Stages',
    help: 'N: the number of integrators, and of combs.',
    least: 1,
    most: 16,
  }),
  differentialDelay: integer(1, {
    label: 'Differential delay',
    help: 'M: the delay in each comb.',
    least: 1,
    most: 1024,
  }),
  normalize: toggle(false, {
    label: 'Normalize',
    help: 'Divides by the gain, rounded up to a power of two. That only moves the binary point.',
  }),
  outputType: dataType('auto', {
    label: 'Output type',
    help: 'The result is cast to this. auto loses nothing.',
  }),
  ...casting,
};
type Settings = ParamValues<typeof params>;

function gainOf({ factor, stages, differentialDelay }: Settings, direction: Direction): bigint {
  return BigInt(factor * differentialDelay) ** BigInt(stages) / BigInt(direction === 'up' ? factor : 1);
}

function tapCount({ factor, stages, differentialDelay }: Settings): number {
  return factor * stages * differentialDelay;
}

function growthOf(settings: Settings, direction: Direction): number {
  return bitLength(gainOf(settings, direction) - 1n);
}

/** The power of two that the result is multiplied by. */
function exponentOf(settings: Settings, direction: Direction): number {
  return settings.normalize ? -growthOf(settings, direction) : 0;
}

const AUTO: TypeSetting = { parameter: 'stages', value: 'auto' };

/** Wide enough for the result, which is all that arithmetic that wraps needs. */
function registerOf(input: DataType, settings: Settings, direction: Direction): DataType {
  if (isFloat(input)) return input;
  const auto = fixed(input.signed, input.wordLength + growthOf(settings, direction), input.fractionLength);
  return resolveInternalType(AUTO, { inputs: [input], auto });
}

/** N running sums of R·M samples each. */
function impulseResponse({ factor, stages, differentialDelay }: Settings, exponent: number): Float64Array {
  const width = factor * differentialDelay;
  let taps = Array.from({ length: stages * (width - 1) + 1 }, (_, i) => BigInt(i === 0));
  for (let stage = 0; stage < stages; stage++) {
    let total = 0n;
    taps = taps.map((tap, i, all) => (total += tap - (all[i - width] ?? 0n)));
  }
  return Float64Array.from(taps, (tap) => Number(tap) * 2 ** exponent);
}

interface Cascade {
  take(input: Signal): void;
  give(out: Signal): void;
  turn?(): void;
}

/**
 * For where integrators and combs would not cancel: floating-point integrators cannot wrap, so they grow until they lose
 * the signal, and a block that pauses in mid-period would leave them out of step.
 */
function equivalentFir(k: Builder, input: SignalSpec, settings: Settings, direction: Direction): Cascade {
  const exponent = exponentOf(settings, direction);
  const largestTap = BigInt(settings.factor * settings.differentialDelay) ** BigInt(settings.stages - 1);
  const exact = fixed(false, bitLength(largestTap), -exponent);
  if (!isFloat(input.type) && (!fitsInDouble(exact) || tapCount(settings) > MOST_FIR_TAPS)) {
    throw new BlockError(
      'A CIC this long cannot pause. Use fewer stages or a smaller factor, or let it run at every step.',
      { code: 'limit' },
    );
  }
  const coefficients = rowMatrix(impulseResponse(settings, exponent));
  const shape = { coefficients, up: 1, down: 1, [direction]: settings.factor };
  return new PolyphaseFilter(k, shape, input, {
    ...settings,
    coefficientType: { ...AUTO, value: exact },
    productType: AUTO,
    accumulatorType: AUTO,
  });
}

function hogenauer(k: Builder, input: SignalSpec, settings: Settings, direction: Direction): Cascade {
  const type = registerOf(input.type, settings, direction);
  const registers = (rows: number): Signal =>
    k.state(signalSpec(type, { rows, columns: sizeOf(input) }, input.complex));
  const integrators = Array.from({ length: settings.stages }, () => registers(1));
  const combs = Array.from({ length: settings.stages }, () => registers(settings.differentialDelay));
  const between = registers(1);
  const integrate = (x: Scalar, channel: Operand): Scalar =>
    integrators.reduce((entering, total) => {
      total.set(k.narrow(k.add(total.at(channel), entering), type), channel);
      return total.at(channel);
    }, x);
  const comb = (x: Scalar, channel: Operand): Scalar =>
    combs.reduce((entering, line) => {
      const difference = k.narrow(k.sub(entering, line.at(line.rows - 1, channel)), type);
      shiftIn(k, line.column(channel), entering);
      return difference;
    }, x);
  const [first, second] = direction === 'down' ? [integrate, comb] : [comb, integrate];
  return {
    take: (sample) => k.fill(between, (channel) => first(k.narrow(sample.at(channel), type), channel)),
    give(out) {
      const exponent = exponentOf(settings, direction);
      k.fill(out, (channel) =>
        k.cast(k.scale(second(between.at(channel), channel), exponent), out.type, settings),
      );
      if (direction === 'up') k.fill(between, () => 0);
    },
  };
}

function cicBehaviour(
  direction: Direction,
): Pick<
  BlockDefinition<Settings, Cascade>,
  'figure' | 'filter' | 'ports' | 'infer' | 'report' | 'rateRatio' | 'state' | 'phases'
> {
  return {
    figure: 'filter',
    filter(settings) {
      const width = settings.factor * settings.differentialDelay;
      if (width > WIDEST_DRAWN) throw new BlockError('The response is too long to draw.');
      const sum = (height: number): FilterSection => ({ b: new Float64Array(width).fill(height), a: [1] });
      return {
        ideal: [
          sum(2 ** exponentOf(settings, direction)),
          ...Array<FilterSection>(settings.stages - 1).fill(sum(1)),
        ],
        upsampling: direction === 'up' ? settings.factor : 1,
      };
    },
    ports: () => ({ inputs: ['in'], outputs: ['out'] }),
    infer({ in: x }, settings) {
      if (isFloat(x.type) && tapCount(settings) > MOST_FIR_TAPS) {
        const message = `In floating point, stages × factor × delay is at most ${MOST_FIR_TAPS}. Convert the input to fixed point.`;
        throw new BlockError(message, { code: 'limit' });
      }
      const register = registerOf(x.type, settings, direction);
      const auto = isFloat(register)
        ? register
        : { ...register, fractionLength: register.fractionLength - exponentOf(settings, direction) };
      return { out: signalSpec(resolveType(settings.outputType, { inputs: [x.type], auto }), x, x.complex) };
    },
    report: ({ inputs, params: settings }) => [
      {
        label: 'Gain at 0 Hz',
        value: String(Number(gainOf(settings, direction)) * 2 ** exponentOf(settings, direction)),
      },
      { label: 'Registers', value: typeName(registerOf(inputs.in.type, settings, direction)) },
    ],
    rateRatio: (_, { factor }) => (direction === 'up' ? rational(factor) : rational(1, factor)),
    state: (k, { inputs, params: settings }) =>
      (isFloat(inputs.in.type) || k.pauses ? equivalentFir : hogenauer)(k, inputs.in, settings, direction),
    phases: () => [
      { reads: ['in'], writes: [], run: (_, { inputs }, cascade) => cascade.take(inputs.in) },
      { reads: [], writes: ['out'], run: (_, { outputs }, cascade) => cascade.give(outputs.out) },
      keepingTime((cascade) => cascade.turn?.()),
    ],
  };
}

const CIC_HELP = `The filter is N running sums of R·M samples, and needs no multiplier. In fixed point the registers are as wide as the exact result. They wrap by design, which cancels out and is not counted as overflow. Floating point cannot wrap, and a block that can pause would get out of step, so those run the same response as an FIR filter.\n\n${CHANNELS_HELP}`;
const keywords = ['cascaded integrator-comb', 'hogenauer', 'sinc filter', 'boxcar'];

export const cicDecimator = defineBlock({
  type: 'CICDecimator',
  category: 'Rates and frames',
  summary: 'Lowers the rate with integrators and combs.',
  help: `N integrators run at the input rate, one sample in R is kept, and N combs follow. The gain is \`(R·M)^N\`. ${CIC_HELP}`,
  aliases: [{ tool: 'Simulink', name: 'CIC Decimation' }],
  keywords,
  params,
  symbol: ({ factor }) => ({ text: `CIC ↓${factor}` }),
  ...cicBehaviour('down'),
});

export const cicInterpolator = defineBlock({
  type: 'CICInterpolator',
  category: 'Rates and frames',
  summary: 'Raises the rate with combs and integrators.',
  help: `N combs run at the input rate, R − 1 zeros follow each sample, and then come N integrators. The gain is \`(R·M)^N / R\`. ${CIC_HELP}`,
  aliases: [{ tool: 'Simulink', name: 'CIC Interpolation' }],
  keywords,
  params,
  symbol: ({ factor }) => ({ text: `CIC ↑${factor}` }),
  ...cicBehaviour('up'),
});
