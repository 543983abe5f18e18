import { type EncodingName, ENCODINGS } from '../../numerics/encodings.ts';
import { ChoiceNeeded, type DataArray, RAW_FORMATS } from '../data-array.ts';
import { numbersOf } from './bytes.ts';

const NUMBERS: Readonly<Record<string, EncodingName>> = {
  f32: 'single',
  f64: 'double',
  s8: 'int8',
  u8: 'uint8',
  s16: 'int16',
  s32: 'int32',
};
const OTHER_EXTENSIONS = new Map(
  Object.entries({
    cfile: 'cf32',
    fc32: 'cf32',
    fc64: 'cf64',
    sc16: 'cs16',
    ci16: 'cs16',
    sc8: 'cs8',
    ci8: 'cs8',
  }),
);

export function rawFormatOf(extension: string): string | undefined {
  return OTHER_EXTENSIONS.get(extension) ?? RAW_FORMATS.find((format) => format === extension);
}

/** Little-endian samples with no header. A `c` format is I, Q, I, Q …, and integers are scaled to ±1. */
export function readRaw(bytes: Uint8Array, format: string): DataArray {
  const isComplex = format.startsWith('c');
  const encoding = NUMBERS[format.slice(isComplex ? 1 : 0)];
  const { bytes: size, isInteger } = ENCODINGS[encoding];
  const step = isComplex ? 2 : 1;
  const length = bytes.length / (size * step);
  if (!Number.isInteger(length))
    throw new ChoiceNeeded(
      `The file has ${bytes.length} bytes, which is no whole number of ${format} samples. It is cut short, or has another format.`,
      'raw',
    );
  // An RTL-SDR's zero lies between two codes.
  const offset = format === 'cu8' ? -127.5 : format === 'u8' ? -128 : -0;
  const part = (first: number): Float64Array =>
    numbersOf(bytes, encoding, { first, step, offset, scale: isInteger ? 2 ** (1 - 8 * size) : 1 });
  return {
    dimensions: [length, 1],
    strides: [1, length],
    re: part(0),
    im: isComplex ? part(1) : undefined,
    pcmBits: isInteger ? 8 * size : undefined,
    description: `Raw ${isComplex ? 'interleaved I/Q' : 'samples'}, ${encoding}`,
    warnings: [],
  };
}
