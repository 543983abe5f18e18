import { exactParts, roundRatio } from '../../numerics/cast.ts';
import { DOUBLE, fixed, isFloat } from '../../numerics/data-type.ts';
import type { Matrix } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder, Operand, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { integer, scalar } from '../../engine/params.ts';
import { type ByPort, requireRealScalar, signalSpec } from '../../engine/signal-spec.ts';
import { dataType, resolveType } from '../../engine/type-params.ts';
import { CLOCK_CONTROLS, onClock } from '../shared/controls.ts';
import { ownRate, sourceRate } from '../shared/generator.ts';

const INPUTS = ['tuning', 'offset', ...CLOCK_CONTROLS];

/** One turn of a sine. Every entry comes from the first quarter, so that the symmetries are exact. */
function sineTable(bits: number): Matrix {
  const half = 2 ** (bits - 1);
  const re = Float64Array.from({ length: 2 * half }, (_, i) => {
    const value = Math.sin((Math.PI * Math.min(i % half, half - (i % half))) / half);
    return i > half ? -value : value;
  });
  return { rows: re.length, columns: 1, re };
}

/** frequency / sampleRate · 2^bits, to the nearest whole number. */
function tuningWord(frequency: number, sampleRate: number, bits: number): bigint {
  const [top, bottom] = [exactParts(frequency), exactParts(sampleRate)];
  const shift = bits - top.fractionLength + bottom.fractionLength;
  return BigInt.asIntN(bits, roundRatio(top.stored, bottom.stored, shift, 'nearest'));
}

/** An optional input, wrapped to the accumulator's word at some fraction length. */
function inWord(
  k: Builder,
  inputs: ByPort<Signal>,
  port: string,
  bits: number,
  fractionLength: number,
): Operand {
  if (!(port in inputs)) return 0;
  const value = inputs[port].at();
  if (isFloat(value.type)) {
    k.stopIf(k.not(k.equal(k.sub(value, value), 0)), {
      code: 'bad-input',
      event: `${port} is NaN or Inf`,
      advice: 'Wire a finite signal to it.',
    });
  }
  return k.reinterpret(k.narrow(value, fixed(true, bits, fractionLength)), fixed(true, bits));
}

export const nco = defineBlock({
  type: 'NCO',
  category: 'Hardware',
  summary: 'Makes a sine and a cosine from a phase accumulator and a table.',
  help: 'The accumulator starts at 0, and a whole turn is 2^`accumulatorBits`. At the end of each step it adds the tuning word for `frequency`, and the `tuning` input rounded down. `offset`, in units of π, is added to it to give `phase`, whose top `tableBits` bits address the table.\n\n`enable` and `reset` act at the end of the step. Every input may be left unwired. Dropping the low phase bits makes spurs about 6 dB down for each table bit.',
  aliases: [{ tool: 'Simulink', name: 'NCO' }],
  keywords: ['dds', 'numerically controlled oscillator', 'synthesizer', 'local oscillator', 'fpga'],
  params: {
    frequency: scalar(0.0625, { label: 'Frequency', help: 'In hertz. It may be negative.' }),
    accumulatorBits: integer(32, {
      label: 'Accumulator bits',
      help: 'They set how finely it tunes.',
      least: 2,
      most: 64,
    }),
    tableBits: integer(10, {
      label: 'Table bits',
      help: 'The table has 2 to this power entries.',
      least: 2,
      most: 18,
    }),
    outputType: dataType('sfix16_En14', {
      label: 'Output type',
      help: 'The table is quantized to this, with nearest and saturate.',
      rules: [],
    }),
    ...ownRate,
  },
  sourceRate,
  symbol: () => ({ icon: 'M2 12V8h3V5h4v3h3v8h3v3h4v-3h3v-4' }),
  ports: () => ({ inputs: INPUTS, outputs: ['cos', 'sin', 'phase'], optional: INPUTS, controls: INPUTS }),
  infer(inputs, { accumulatorBits, tableBits, outputType }) {
    requireRealScalar(inputs);
    if (tableBits > accumulatorBits) {
      throw new BlockError(`This is more than the accumulator has. Make it at most ${accumulatorBits}.`, {
        code: 'bad-parameter',
        parameter: 'tableBits',
      });
    }
    const wave = signalSpec(resolveType(outputType, { inputs: [], auto: DOUBLE }));
    return { cos: wave, sin: wave, phase: signalSpec(fixed(true, accumulatorBits, accumulatorBits - 1)) };
  },
  warnings: ({ params: { frequency }, sampleRate }) =>
    Math.abs(frequency) > sampleRate / 2
      ? [
          `${frequency} Hz is above half the sample rate of ${sampleRate} Hz, so it aliases. Lower it, or raise the rate.`,
        ]
      : [],
  report({ params: { frequency, accumulatorBits }, sampleRate }) {
    const word = tuningWord(frequency, sampleRate, accumulatorBits);
    const hertz = (steps: number): string =>
      `${Number((steps * sampleRate * 2 ** -accumulatorBits).toPrecision(10))} Hz`;
    return [
      { label: 'Tuning word', value: String(word) },
      { label: 'Actual frequency', value: hertz(Number(word)) },
      { label: 'Resolution', value: hertz(1) },
    ];
  },
  feedthrough: () => ['offset'],
  state: (k, { params }) => k.state(signalSpec(fixed(true, params.accumulatorBits))),
  output(k, { inputs, outputs, params: { accumulatorBits: bits, tableBits } }, accumulator) {
    const offset = inWord(k, inputs, 'offset', bits, bits - 1);
    const phase = k.narrow(k.add(accumulator.at(), offset), accumulator.type);
    const table = k.table(sineTable(tableBits), outputs.sin.type);
    const entry = (quarters: number): Scalar =>
      table.at(
        k.narrow(
          k.scale(k.add(phase, quarters * 2 ** (bits - 2)), tableBits - bits),
          fixed(false, tableBits),
        ),
      );
    outputs.sin.set(entry(0));
    outputs.cos.set(entry(1));
    outputs.phase.set(k.scale(phase, 1 - bits));
  },
  update(k, { inputs, params: { frequency, accumulatorBits: bits }, sampleRate }, accumulator) {
    const word = k.stored(tuningWord(frequency, sampleRate, bits), fixed(true, bits));
    const advance = (): void => {
      const step = k.add(word, inWord(k, inputs, 'tuning', bits, 0));
      accumulator.set(k.narrow(k.add(accumulator.at(), step), accumulator.type));
    };
    onClock(k, inputs, () => accumulator.set(0), advance);
  },
});
