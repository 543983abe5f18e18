import { InputError } from '../../numerics/input-error.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { ascii, encodeNumbers, joinBytes } from '../binary/bytes.ts';
import { MAT_FLAGS, MAT_HEADER_BYTES, MAT_MATRIX, MAT_NUMBERS } from '../binary/mat-codes.ts';
import type { EncodingName } from '../../numerics/encodings.ts';
import { arraysWriter, elementWriter, type NumberArray, partBytes } from './arrays.ts';
import type { WriterMaker } from './signal-writer.ts';

const MOST_VARIABLE_BYTES = 2 ** 31 - 1;

function codesOf(encoding: EncodingName): (typeof MAT_NUMBERS)[number] {
  return MAT_NUMBERS.find((entry) => entry.encoding === encoding) ?? MAT_NUMBERS[0];
}

function element(encoding: EncodingName, content: Uint8Array): Uint8Array[] {
  return [
    encodeNumbers('uint32', [codesOf(encoding).type, content.length]),
    content,
    new Uint8Array(-content.length & 7),
  ];
}

/** As Simulink logs them: a row for each sample of a scalar or a vector, and a page for each sample of a matrix. */
function contentOf(array: NumberArray): { dimensions: number[]; parts: Uint8Array[]; flags: number } {
  const { spec, samples, value = NaN } = array;
  if (!samples) return { dimensions: [1, 1], parts: [encodeNumbers('double', [value])], flags: 0 };
  const [size, { length }] = [sizeOf(spec), samples];
  const isMatrix = spec.rows > 1 && spec.columns > 1;
  const parts = (spec.complex ? (['re', 'im'] as const) : (['re'] as const)).map((part) => {
    const bytes = new Uint8Array(partBytes(array, length));
    const write = elementWriter(array, samples, bytes);
    for (let i = 0; i < size * length; i++)
      write(isMatrix ? i : (i % length) * size + Math.floor(i / length), part);
    return bytes;
  });
  const flags =
    (spec.complex ? MAT_FLAGS.complex : 0) | (spec.type.kind === 'boolean' ? MAT_FLAGS.logical : 0);
  return { dimensions: isMatrix ? [spec.rows, spec.columns, length] : [length, size], parts, flags };
}

function* file(arrays: readonly NumberArray[]): Generator<Uint8Array> {
  const title = 'MATLAB 5.0 MAT-file, written by Sigloom'.padEnd(MAT_HEADER_BYTES - 12);
  yield joinBytes([ascii(title), new Uint8Array(8), ascii('\0\x01IM')]);
  for (const array of arrays) {
    const { dimensions, parts, flags } = contentOf(array);
    const pieces = [
      element('uint32', encodeNumbers('uint32', [flags | codesOf(array.encoding).class, 0])),
      element('int32', encodeNumbers('int32', dimensions)),
      element('int8', ascii(array.name)),
      ...parts.map((part) => element(array.encoding, part)),
    ].flat();
    const size = pieces.reduce((sum, { length }) => sum + length, 0);
    if (size > MOST_VARIABLE_BYTES)
      throw new InputError(`${array.name} is over the 2 GiB that a MAT variable holds. Export NPY.`);
    yield encodeNumbers('uint32', [MAT_MATRIX, size]);
    yield* pieces;
  }
}

export const matWriter: WriterMaker = (signals, options) =>
  arraysWriter(signals, options, { hasComplexIntegers: true, file });
