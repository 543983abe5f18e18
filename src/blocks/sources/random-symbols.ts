import { DOUBLE } from '../../numerics/data-type.ts';
import { type Matrix, rowMatrix, sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import { choice, integer, type ParamValues, scalar, seed, shape } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { finiteMatrix, requireVector } from '../shared/coefficients.ts';
import { phasor } from '../shared/elementary.ts';
import { generatorParams, generatorType, sourceRate } from '../shared/generator.ts';
import { RandomSource } from '../shared/random.ts';

const MOST_SYMBOLS = 2 ** 16;

const params = {
  alphabet: choice(['psk', 'qam', 'pam', 'integers', 'custom'], {
    label: 'Alphabet',
    help: 'Points on a circle, a square grid or a line; the numbers from 0; or your own.',
  }),
  order: integer(4, {
    label: 'Order',
    help: 'The number of symbols. psk with 2 is BPSK, and with 4 is QPSK. integers with 2 gives bits.',
    least: 2,
    most: MOST_SYMBOLS,
    visible: ({ alphabet }) => alphabet !== 'custom',
  }),
  points: finiteMatrix(
    '[-1 1]',
    { label: 'Points', help: 'A real or complex vector.', visible: ({ alphabet }) => alphabet === 'custom' },
    (values) => requireVector(values, MOST_SYMBOLS),
  ),
  amplitude: scalar(1, {
    label: 'Amplitude',
    help: 'Multiplies every point. At 1, psk, qam and pam have a mean power of 1.',
  }),
  seed: seed(),
  shape: shape({ label: 'Shape', help: 'The rows and columns of each sample.', advanced: true }),
  ...generatorParams,
};
type Settings = ParamValues<typeof params>;

function isPowerOfTwo(count: number): boolean {
  return (count & (count - 1)) === 0;
}

/** Where each label is among `count` places in a row, so that neighbours differ in one bit. */
function grayPlaces(count: number): Float64Array {
  const places = new Float64Array(count);
  for (let place = 0; place < count; place++)
    places[isPowerOfTwo(count) ? place ^ (place >> 1) : place] = place;
  return places;
}

/** Evenly spaced about 0, with this mean square. */
function levels(count: number, power: number): Float64Array {
  const unit = Math.sqrt((3 * power) / (count * count - 1));
  return grayPlaces(count).map((place) => (2 * place - count + 1) * unit);
}

function grid(order: number): Matrix {
  const side = levels(Math.sqrt(order), 0.5);
  const re = new Float64Array(order).map((_, i) => side[Math.floor(i / side.length)]);
  return { ...rowMatrix(re), im: re.map((_, i) => side[i % side.length]) };
}

function isComplex({ alphabet, order, points }: Settings): boolean {
  return (
    alphabet === 'qam' ||
    (alphabet === 'psk' && order > 2) ||
    (alphabet === 'custom' && points.im !== undefined)
  );
}

function mapper(k: Builder, { alphabet, order, points }: Settings): (index: Scalar) => Scalar {
  if (alphabet === 'integers') return (index) => k.narrow(index, DOUBLE);
  if (alphabet === 'psk') {
    const turns = k.table(
      rowMatrix(grayPlaces(order).map((place) => (place + (order === 4 ? 0.5 : 0)) / order)),
      DOUBLE,
    );
    return (index) => (order > 2 ? phasor(k, turns.at(index)) : k.re(phasor(k, turns.at(index))));
  }
  const table = k.table(
    alphabet === 'custom' ? points : alphabet === 'qam' ? grid(order) : rowMatrix(levels(order, 1)),
    DOUBLE,
  );
  return (index) => table.at(index);
}

export const randomSymbols = defineBlock({
  type: 'RandomSymbols',
  category: 'Sources',
  summary: 'Makes random bits, or PSK, QAM or PAM symbols, the same on every run.',
  help: "Every symbol is equally likely. `out` is the point, and `label` is its number from 0. Where the order is a power of two, the labels are a Gray code, so neighbours differ in one bit. QPSK's points are on the diagonals.\n\nThere is one symbol in each sample: set the block's sample rate to the symbol rate, and shape the pulses with FIRInterpolator.",
  aliases: [
    { tool: 'Simulink', name: 'Random Integer Generator', how: 'integers' },
    { tool: 'Simulink', name: 'Bernoulli Binary Generator', how: 'integers, of order 2' },
    { tool: 'MATLAB', name: 'randi', how: 'integers' },
  ],
  keywords: ['bpsk', 'qpsk', 'qam', 'pam', 'bits', 'data', 'modulator', 'constellation'],
  params,
  sourceRate,
  symbol: ({ alphabet, order }) => ({
    text:
      alphabet === 'custom'
        ? 'symbols'
        : alphabet === 'integers'
          ? `0…${order - 1}`
          : `${order}-${alphabet.toUpperCase()}`,
  }),
  ports: () => ({ inputs: [], outputs: ['out', 'label'] }),
  infer(_, settings) {
    if (settings.alphabet === 'qam' && !Number.isInteger(Math.sqrt(settings.order)))
      throw new BlockError(
        `This is ${settings.order}. A QAM grid is square: write 4, 16, 64 or another square.`,
        { code: 'bad-parameter', parameter: 'order' },
      );
    return {
      out: signalSpec(generatorType(settings), settings.shape, isComplex(settings)),
      label: signalSpec(DOUBLE, settings.shape),
    };
  },
  state: (k, block) => new RandomSource(k, block.params.seed),
  output(k, { params: settings, outputs: { out, label } }, random) {
    const pointAt = mapper(k, settings);
    k.fill(out, (i) => {
      const index = random.below(settings.alphabet === 'custom' ? sizeOf(settings.points) : settings.order);
      label.set(k.narrow(index, DOUBLE), i);
      return k.cast(k.mul(pointAt(index), settings.amplitude), out.type, settings);
    });
  },
});
