import { type EncodingName, ENCODINGS, viewOf } from '../../numerics/encodings.ts';
import { InputError } from '../../numerics/input-error.ts';
import { type DataArray, product, quoted, stridesOf } from '../data-array.ts';
import { requireNumberCount } from '../limits.ts';
import { damaged, exactIntegers, latin1, numbersOf } from './bytes.ts';

export const NPY_MAGIC = '\x93NUMPY';
export const LONGEST_NPY_HEADER = 2 ** 12;

/** NumPy's codes, by the encoding of a real number or of each part of a complex one. */
export const NPY_TYPES: ReadonlyMap<string, EncodingName> = new Map(
  Object.entries({
    i1: 'int8',
    u1: 'uint8',
    i2: 'int16',
    u2: 'uint16',
    i4: 'int32',
    u4: 'uint32',
    i8: 'int64',
    u8: 'uint64',
    f4: 'single',
    f8: 'double',
    c8: 'single',
    c16: 'double',
    b1: 'uint8',
    f2: 'uint16',
  } as const),
);

export interface NpyHeader {
  /** Such as `<f8`. It is missing for records. */
  readonly type?: string;
  readonly shape: readonly number[];
  readonly isColumnMajor: boolean;
  readonly length: number;
}

export function isNpy(bytes: Uint8Array): boolean {
  return latin1(bytes, 0, 6) === NPY_MAGIC;
}

export function readNpyHeader(bytes: Uint8Array): NpyHeader {
  if (!isNpy(bytes) || bytes.length < 12) throw damaged('NPY', 'it has no header');
  const [start, length] =
    bytes[6] === 1 ? [10, viewOf(bytes).getUint16(8, true)] : [12, viewOf(bytes).getUint32(8, true)];
  const text = latin1(bytes, start, Math.min(length, LONGEST_NPY_HEADER)).replaceAll('"', "'");
  if (/'descr':\s*\[/.test(text)) return { shape: [], isColumnMajor: false, length: start + length };
  const type = /'descr':\s*'([^']*)'/.exec(text)?.[1];
  const order = /'fortran_order':\s*(True|False)/.exec(text)?.[1];
  const shape = /'shape':\s*\(([\d\sL,]*)\)/.exec(text)?.[1];
  if (type === undefined || order === undefined || shape === undefined)
    throw damaged('NPY', 'its header cannot be read');
  return {
    type,
    shape: (shape.match(/\d+/g) ?? []).map(Number),
    isColumnMajor: order === 'True',
    length: start + length,
  };
}

function halfValue(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const finite = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  return (bits >> 15 ? -1 : 1) * (exponent < 31 ? finite : fraction ? NaN : Infinity);
}

export function readNpy(bytes: Uint8Array): DataArray {
  const { type, shape, isColumnMajor, length } = readNpyHeader(bytes);
  const code = type?.replace(/^[<>|=]/, '') ?? '';
  const encoding = NPY_TYPES.get(code);
  if (type === undefined || !encoding) {
    const content =
      type === undefined ? 'records' : code === 'O' ? 'Python objects' : `the type ${quoted(type)}`;
    throw new InputError(
      `The array holds ${content}. Save plain numbers, as with np.save(file, np.asarray(x, float)).`,
    );
  }
  const step = code.startsWith('c') ? 2 : 1;
  requireNumberCount(product(shape) * step);
  const size = product(shape) * step * ENCODINGS[encoding].bytes;
  const data = bytes.subarray(length, length + size);
  if (data.length !== size) throw damaged('NPY', 'it is cut short');
  const littleEndian = !type.startsWith('>');
  const re = numbersOf(data, encoding, { littleEndian, step });
  const dimensions = [shape[0] ?? 1, shape[1] ?? 1, ...shape.slice(2)];
  return {
    dimensions,
    strides: stridesOf(dimensions, isColumnMajor ? 'column-major' : 'row-major'),
    re: code === 'f2' ? re.map(halfValue) : re,
    im: step === 2 ? numbersOf(data, encoding, { littleEndian, step, first: 1 }) : undefined,
    exact: exactIntegers(data, encoding, re, littleEndian),
    timeDimension: 0,
    description: `NumPy array, ${code === 'f2' ? 'half' : code === 'b1' ? 'bool' : `${step === 2 ? 'complex ' : ''}${encoding}`}, shape (${shape.join(', ')})`,
    warnings: [],
  };
}
