import { WaveFile } from 'wavefile';
import { InputError } from '../numerics/input-error.ts';

const BITS = { pcm16: 16, pcm24: 24, float32: 32 };
const MOST_BYTES = 2 ** 32 - 64;

export type WavEncoding = keyof typeof BITS;

/** Full scale is 2^(bits − 1), so a Q15 signal is written bit for bit. */
function toIntegers(samples: Float32Array | Float64Array, bits: number): Int32Array {
  const scale = 2 ** (bits - 1);
  const integers = new Int32Array(samples.length);
  for (let i = 0; i < samples.length; i++)
    integers[i] = Math.max(-scale, Math.min(scale - 1, Math.round(samples[i] * scale)));
  return integers;
}

/** A WAV file of equally long channels, whose full scale is ±1. The format holds only whole rates, so the rate is rounded. */
export function writeWav(
  channels: readonly (Float32Array | Float64Array)[],
  sampleRate: number,
  encoding: WavEncoding,
): Uint8Array {
  const rate = Math.round(sampleRate);
  const frameBytes = (channels.length * BITS[encoding]) / 8;
  if (rate < 1 || rate * frameBytes > MOST_BYTES) {
    throw new InputError(
      `A WAV file cannot have a rate of ${sampleRate} Hz. Change the rate, or export CSV.`,
    );
  }
  const file = new WaveFile();
  if (encoding === 'float32') file.fromScratch(channels.length, rate, '32f', [...channels]);
  else
    file.fromScratch(
      channels.length,
      rate,
      String(BITS[encoding]),
      channels.map((channel) => toIntegers(channel, BITS[encoding])),
    );
  return file.toBuffer();
}
