import { Inflate } from 'fflate';
import { type EncodingName, ENCODINGS, viewOf } from '../../numerics/encodings.ts';
import { InputError } from '../../numerics/input-error.ts';
import type { DataArray } from '../data-array.ts';
import { requireNumberCount } from '../limits.ts';

export function damaged(format: string, cause: string): InputError {
  return new InputError(`This ${format} file is damaged: ${cause}. Save or copy it again.`);
}

/** One character for each byte. */
export function latin1(bytes: Uint8Array, start = 0, length = bytes.length): string {
  return Array.from(bytes.subarray(start, start + length), (byte) => String.fromCharCode(byte)).join('');
}

/** Every `step`th number of the bytes, from number `first`, as (number + offset) · scale. */
export function numbersOf(
  bytes: Uint8Array,
  encoding: EncodingName,
  { littleEndian = true, first = 0, step = 1, scale = 1, offset = -0 } = {},
): Float64Array {
  const { read, bytes: size } = ENCODINGS[encoding];
  const count = Math.floor(bytes.length / size);
  requireNumberCount(count);
  const [view, values] = [viewOf(bytes), new Float64Array(Math.floor(count / step))];
  for (let i = 0; i < values.length; i++)
    values[i] = (read(view, (first + i * step) * size, littleEndian) + offset) * scale;
  return values;
}

/** The 64-bit integers behind `rounded`, if doubles do not hold them all. */
export function exactIntegers(
  bytes: Uint8Array,
  encoding: EncodingName,
  rounded: Float64Array,
  littleEndian: boolean,
): DataArray['exact'] {
  if (!encoding.endsWith('int64') || rounded.every(Number.isSafeInteger)) return undefined;
  const view = viewOf(bytes);
  const exact = new (encoding === 'int64' ? BigInt64Array : BigUint64Array)(rounded.length);
  for (let i = 0; i < exact.length; i++) exact[i] = view.getBigInt64(8 * i, littleEndian);
  return exact;
}

/** The first `length` bytes of a deflated stream, or fewer if it breaks off. It stops there, whatever more the stream holds. */
export function inflateStart(packed: Uint8Array, length: number): Uint8Array {
  // Deflate packs a thousand to one at best, so this bounds what a piece unpacks to, and a false length allocates little.
  const piece = Math.min(2 ** 14, Math.max(length, 64));
  const unpacked = new Uint8Array(Math.min(length, 1040 * packed.length));
  let filled = 0;
  const stream = new Inflate((chunk) => {
    const wanted = chunk.subarray(0, unpacked.length - filled);
    unpacked.set(wanted, filled);
    filled += wanted.length;
  });
  try {
    // Packing never adds much, and the stream would keep whatever follows its end.
    const end = Math.min(packed.length, 2 * length + 1024);
    for (let at = 0; at < end && filled < unpacked.length; at += piece)
      stream.push(packed.subarray(at, at + piece));
  } catch {
    // The caller finds it short.
  }
  return unpacked.subarray(0, filled);
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

export function encodeNumbers(encoding: EncodingName, values: ArrayLike<number>): Uint8Array {
  const { write, bytes: size } = ENCODINGS[encoding];
  const bytes = new Uint8Array(values.length * size);
  const view = viewOf(bytes);
  for (let i = 0; i < values.length; i++) write(view, i * size, values[i]);
  return bytes;
}

export function ascii(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
