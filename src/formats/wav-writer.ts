import { ENCODINGS, viewOf } from '../numerics/encodings.ts';
import { InputError } from '../numerics/input-error.ts';
import { ascii, encodeNumbers, joinBytes } from './binary/bytes.ts';
import { WAV_FORMAT } from './binary/wav-reader.ts';

const NUMBERS = {
  pcm16: 'int16',
  pcm24: 'int24',
  pcm32: 'int32',
  float32: 'single',
  float64: 'double',
} as const;
const MOST_BYTES = 2 ** 32 - 128;
const MOST_FRAME_BYTES = 2 ** 16 - 1;
/** What follows the format's number in an extensible header's GUID. */
const GUID_TAIL = Uint8Array.of(0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71);

export type WavEncoding = keyof typeof NUMBERS;
export const WAV_ENCODINGS = Object.keys(NUMBERS) as WavEncoding[];

const shorts = (...values: number[]): Uint8Array => encodeNumbers('uint16', values);
const longs = (...values: number[]): Uint8Array => encodeNumbers('uint32', values);

/** Writes a WAV file of a known length, a stretch at a time. Full scale is ±1. */
export class WavWriter {
  readonly header: Uint8Array;
  readonly end: Uint8Array;
  /** How many values PCM could not hold. */
  clipped = 0;

  /** The format holds only whole rates, so the rate is rounded. */
  constructor(
    private readonly channels: number,
    frames: number,
    sampleRate: number,
    private readonly encoding: WavEncoding,
  ) {
    const { bytes, isInteger } = ENCODINGS[NUMBERS[encoding]];
    const [rate, frameBytes] = [Math.round(sampleRate), channels * bytes];
    const size = frames * frameBytes;
    if (rate < 1 || rate * frameBytes > MOST_BYTES)
      throw new InputError(
        `A WAV file cannot have a rate of ${sampleRate} Hz. Change the rate, or export CSV.`,
      );
    if (size > MOST_BYTES || frameBytes > MOST_FRAME_BYTES)
      throw new InputError(
        'A WAV file holds at most 4 GiB, and 64 KiB for each instant. Export less, or export NPY.',
      );
    const tag = isInteger ? WAV_FORMAT.pcm : WAV_FORMAT.float;
    const isExtensible = channels > 2;
    const extension = isExtensible
      ? [shorts(22, 8 * bytes), longs(0, tag), GUID_TAIL]
      : isInteger
        ? []
        : [shorts(0)];
    const format = joinBytes([
      shorts(isExtensible ? WAV_FORMAT.extensible : tag, channels),
      longs(rate, rate * frameBytes),
      shorts(frameBytes, 8 * bytes),
      ...extension,
    ]);
    const fact = isInteger ? [] : [ascii('fact'), longs(4, frames)];
    const chunks = joinBytes([
      ascii('WAVEfmt '),
      longs(format.length),
      format,
      ...fact,
      ascii('data'),
      longs(size),
    ]);
    this.end = new Uint8Array(size % 2);
    this.header = joinBytes([ascii('RIFF'), longs(chunks.length + size + this.end.length), chunks]);
  }

  /** PCM's full scale is 2^(bits − 1), so a Q15 signal is written bit for bit. */
  frames(count: number, valueAt: (frame: number, channel: number) => number): Uint8Array {
    const { write, bytes: size, isInteger } = ENCODINGS[NUMBERS[this.encoding]];
    const scale = 2 ** (8 * size - 1);
    const bytes = new Uint8Array(count * this.channels * size);
    const view = viewOf(bytes);
    for (let [frame, at] = [0, 0]; frame < count; frame++) {
      for (let channel = 0; channel < this.channels; channel++, at += size) {
        const value = valueAt(frame, channel);
        if (isInteger && !(Math.abs(value) <= 1)) this.clipped++;
        write(view, at, isInteger ? Math.max(-scale, Math.min(scale - 1, Math.round(value * scale))) : value);
      }
    }
    return bytes;
  }
}

/** A whole WAV file of equally long channels. */
export function writeWav(
  channels: readonly (Float32Array | Float64Array)[],
  sampleRate: number,
  encoding: WavEncoding,
): Uint8Array {
  const [{ length }] = channels;
  const writer = new WavWriter(channels.length, length, sampleRate, encoding);
  return joinBytes([
    writer.header,
    writer.frames(length, (frame, channel) => channels[channel][frame]),
    writer.end,
  ]);
}
