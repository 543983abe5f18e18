import { InputError } from '../numerics/input-error.ts';

const MEBIBYTE = 2 ** 20;

/** Of a model or a data file. Its text must fit in a JavaScript string. */
export const MAX_FILE_BYTES = 256 * MEBIBYTE;
/** Of all the variables of a MAT or NPZ file together. */
export const MAX_UNPACKED_BYTES = 512 * MEBIBYTE;
/** In one table or array of a data file. */
export const MAX_DATA_NUMBERS = 2 ** 26;
/** Of all the samples that a model carries, which grow by a third in its file. */
export const MAX_EMBEDDED_BYTES = 128 * MEBIBYTE;

export function requireBytes(bytes: number, limit: number, what: string, fix: string): void {
  if (bytes <= limit) return;
  throw new InputError(
    `${what} ${Math.ceil(bytes / MEBIBYTE)} MiB, and the limit is ${limit / MEBIBYTE} MiB. ${fix}`,
  );
}

/** Call it before reading the file. */
export function requireFileSize(bytes: number): void {
  requireBytes(bytes, MAX_FILE_BYTES, 'The file has', 'Use a part of it.');
}

export function requireUnpackedSize(bytes: number): void {
  requireBytes(
    bytes,
    MAX_UNPACKED_BYTES,
    'Unpacked, the file has at least',
    'Save only the variables that you need.',
  );
}

export function requireNumberCount(count: number): void {
  if (count <= MAX_DATA_NUMBERS) return;
  const limit = MAX_DATA_NUMBERS.toLocaleString('en-US');
  throw new InputError(`The data has more than ${limit} numbers, which is the limit. Use a part of it.`);
}
