import { type EncodingName, ENCODINGS, viewOf } from '../../numerics/encodings.ts';
import { InputError } from '../../numerics/input-error.ts';
import type { DataArray } from '../data-array.ts';
import { damaged, latin1, numbersOf } from './bytes.ts';

export const WAV_FORMAT = { pcm: 1, float: 3, aLaw: 6, muLaw: 7, extensible: 0xfffe } as const;
const PCM: readonly (EncodingName | undefined)[] = [undefined, 'uint8', 'int16', 'int24', 'int32'];
/** What a recorder that could not go back leaves as the length of its data. */
const UNKNOWN_LENGTHS = [0, 0x7fffffff, 0xffffffff];

export function isWav(bytes: Uint8Array): boolean {
  return /^(?:RIFF|RIFX|RF64|BW64).{4}WAVE/s.test(latin1(bytes, 0, 12));
}

/** The 16-bit values of G.711's codes. */
function expandMuLaw(code: number): number {
  const magnitude = ((((~code & 15) << 3) + 132) << ((~code >> 4) & 7)) - 132;
  return code & 128 ? magnitude : 0 - magnitude;
}

function expandALaw(code: number): number {
  const [segment, step] = [((code ^ 0x55) >> 4) & 7, (((code ^ 0x55) & 15) << 4) + 8];
  const magnitude = segment === 0 ? step : (step + 256) << (segment - 1);
  return code & 128 ? magnitude : -magnitude;
}

function findChunks(
  bytes: Uint8Array,
  littleEndian: boolean,
): { format: DataView; data: Uint8Array; isCut: boolean } {
  const view = viewOf(bytes);
  let [format, data, isCut]: [DataView | undefined, Uint8Array | undefined, boolean] = [
    undefined,
    undefined,
    false,
  ];
  for (let at = 12; at + 8 <= bytes.length && !(format && data);) {
    const [id, stated] = [latin1(bytes, at, 4), view.getUint32(at + 4, littleEndian)];
    if (!/^[ -~]{4}$/.test(id)) break;
    const isOpenEnded =
      id === 'data' &&
      UNKNOWN_LENGTHS.includes(stated) &&
      (stated > 0 || view.getUint32(4, littleEndian) + 8 !== bytes.length);
    // RF64 keeps the length of its data in its first chunk.
    const long =
      isOpenEnded && latin1(bytes, 12, 4) === 'ds64' && at >= 36 ? view.getUint32(28, true) : undefined;
    const length = long ?? (isOpenEnded ? bytes.length - at - 8 : stated);
    const content = bytes.subarray(at + 8, at + 8 + length);
    if (id === 'fmt ') format = viewOf(content);
    if (id === 'data') [data, isCut] = [content, content.length < length];
    at += 8 + length;
    // Some writers leave out the zero that pads a chunk of odd length.
    if (length % 2 === 1 && bytes[at] <= 32) at++;
  }
  if (!format || format.byteLength < 16) throw damaged('WAV', 'it has no format chunk');
  if (!data) throw damaged('WAV', 'it has no data chunk');
  return { format, data, isCut };
}

function decode(
  data: Uint8Array,
  tag: number,
  size: number,
  littleEndian: boolean,
): Pick<DataArray, 're' | 'pcmBits' | 'description'> {
  const pcm = PCM[size];
  if (tag === WAV_FORMAT.pcm && pcm) {
    const bits = 8 * ENCODINGS[pcm].bytes;
    const re = numbersOf(data, pcm, { littleEndian, scale: 2 ** (1 - bits), offset: size === 1 ? -128 : 0 });
    return { re, pcmBits: bits, description: `WAV, ${bits}-bit PCM` };
  }
  if (tag === WAV_FORMAT.float && (size === 4 || size === 8))
    return {
      re: numbersOf(data, size === 4 ? 'single' : 'double', { littleEndian }),
      description: `WAV, ${8 * size}-bit float`,
    };
  if ((tag === WAV_FORMAT.aLaw || tag === WAV_FORMAT.muLaw) && size === 1) {
    const [expand, name] = tag === WAV_FORMAT.aLaw ? [expandALaw, 'A-law'] : [expandMuLaw, 'µ-law'];
    return {
      re: numbersOf(data, 'uint8').map((code) => expand(code) / 2 ** 15),
      pcmBits: 16,
      description: `WAV, ${name}`,
    };
  }
  throw new InputError(
    `This WAV file is compressed or unusual (format ${tag}). Save it again as PCM or float.`,
  );
}

/** A row for each instant and a column for each channel, with full scale at ±1. */
export function readWav(bytes: Uint8Array): DataArray {
  const littleEndian = latin1(bytes, 0, 4) !== 'RIFX';
  const { format, data, isCut } = findChunks(bytes, littleEndian);
  const field = (offset: number): number => format.getUint16(offset, littleEndian);
  const [channels, frameBytes, sampleRate] = [field(2), field(12), format.getUint32(4, littleEndian)];
  const tag =
    field(0) === WAV_FORMAT.extensible && format.byteLength >= 28
      ? format.getUint32(24, littleEndian)
      : field(0);
  if (channels === 0 || frameBytes === 0 || sampleRate === 0)
    throw damaged('WAV', 'its channel count, sample size or rate is 0');
  const frames = Math.floor(data.length / frameBytes);
  const decoded = decode(data.subarray(0, frames * frameBytes), tag, frameBytes / channels, littleEndian);
  if (field(14) > (8 * frameBytes) / channels)
    throw damaged('WAV', 'its sample size and frame size disagree');
  return {
    ...decoded,
    dimensions: [frames, channels],
    strides: [channels, 1],
    sampleRate,
    warnings: isCut ? [`The file is cut short: it ends after ${frames} samples.`] : [],
  };
}
