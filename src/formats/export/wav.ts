import { type DataType, isFloat } from '../../numerics/data-type.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { counted, listed } from '../data-array.ts';
import { lanesOf } from '../lanes.ts';
import { type WavEncoding, WavWriter } from '../wav-writer.ts';
import { SignalChoiceNeeded, type WriterMaker } from './signal-writer.ts';

const PCM_BITS = [16, 24, 32] as const;

/** An int16, or a signed integer of another PCM size, is taken for PCM codes, as MATLAB and SciPy take it. */
function scaleOf(type: DataType): number {
  const isPcm =
    type.kind === 'fixed' &&
    type.signed &&
    type.fractionLength === 0 &&
    [8, ...PCM_BITS].includes(type.wordLength);
  return isPcm ? 2 ** (1 - type.wordLength) : 1;
}

/** PCM if it holds every value of the types, and otherwise floats. */
function encodingFor(types: readonly DataType[]): WavEncoding {
  const holds = (bits: number) => (type: DataType) => {
    if (isFloat(type)) return false;
    const fractionLength = type.fractionLength - Math.log2(scaleOf(type));
    return fractionLength < bits && type.wordLength - (type.signed ? 1 : 0) <= fractionLength;
  };
  const bits = PCM_BITS.find((size) => types.every(holds(size)));
  if (bits) return `pcm${bits}`;
  return types.some((type) => !isFloat(type) && type.wordLength > 24) ? 'float64' : 'float32';
}

/** A channel for each element and part of each signal. */
export const wavWriter: WriterMaker = (signals, { wav, warn }) => {
  const [{ sampleRate, period, length }] = signals;
  if (signals.some((signal) => signal.period !== period)) {
    const rates = signals.map(({ name, sampleRate: rate }) => `${name} (${rate} Hz)`);
    throw new SignalChoiceNeeded(
      `A WAV file has one rate. Choose signals that share one, from ${listed(rates)}.`,
    );
  }
  const lanes = signals.flatMap(({ spec }, signal) =>
    lanesOf(spec).map((lane) => ({ ...lane, signal, size: sizeOf(spec), scale: scaleOf(spec.type) })),
  );
  const writer = new WavWriter(
    lanes.length,
    length,
    sampleRate,
    wav ?? encodingFor(signals.map(({ spec }) => spec.type)),
  );
  if (Math.abs(sampleRate - Math.round(sampleRate)) > 1e-9 * sampleRate)
    warn(`A WAV file has a whole rate, so ${sampleRate} Hz is written as ${Math.round(sampleRate)} Hz.`);
  return {
    header: writer.header,
    write: (chunk) =>
      writer.frames(chunk[0].length, (frame, channel) => {
        const { signal, part, element, size, scale } = lanes[channel];
        return (chunk[signal][part]?.[frame * size + element] ?? 0) * scale;
      }),
    end() {
      if (writer.clipped > 0)
        warn(
          `PCM clipped ${counted(writer.clipped, 'value')} outside ±1. Scale the signal, or write floats.`,
        );
      return [writer.end];
    },
  };
};
