import { ENCODINGS, viewOf } from '../../numerics/encodings.ts';
import { InputError } from '../../numerics/input-error.ts';
import { type DataArray, product, stridesOf, type Variable } from '../data-array.ts';
import { requireNumberCount, requireUnpackedSize } from '../limits.ts';
import { damaged, exactIntegers, inflateStart, latin1, numbersOf } from './bytes.ts';
import { MAT_COMPRESSED, MAT_FLAGS, MAT_HEADER_BYTES, MAT_MATRIX, MAT_NUMBERS } from './mat-codes.ts';

interface Element {
  readonly type: number;
  readonly content: Uint8Array;
}

export const MAX_MAT_VARIABLES = 10_000;
const MOST_STRUCTURE_DEPTH = 8;
const MOST_DIMENSIONS = 32;
const LONGEST_NAME = 256;
const CLASS = { structure: 2, opaque: 17 };
const OTHER_CLASSES = new Map([
  [1, 'a cell array; cell2mat makes numbers of it'],
  [2, 'an array of structures'],
  [4, 'text'],
  [5, 'sparse; full makes a plain matrix of it'],
]);
const RESAVE = "In MATLAB or Octave, load it and save it again with save('data.mat', '-v7').";

export function isMat(bytes: Uint8Array): boolean {
  return (
    /^MATLAB \d.* MAT-file/.test(latin1(bytes, 0, 32)) ||
    ['\0\x01IM', '\x01\0MI'].includes(latin1(bytes, 124, 4))
  );
}

/** The other things that are saved as .mat, which only their own programs read. */
export function refuseOtherMat(bytes: Uint8Array, isBinaryMat: boolean): void {
  const start = latin1(bytes, 0, 32);
  if (start.startsWith('MATLAB 7.3') || start.startsWith('\x89HDF'))
    throw new InputError(`This is a version 7.3 MAT file, or other HDF5. ${RESAVE}`);
  if (/^# Created by Octave|^Octave-1-/.test(start))
    throw new InputError(`This file is in Octave's own format. ${RESAVE}`);
  if (isBinaryMat && !isMat(bytes))
    throw new InputError(`This is a version 4 MAT file, or a damaged one. ${RESAVE}`);
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length;) {
    for (const end = Math.min(bytes.length, i + 2048); i < end; i++) high += low += bytes[i];
    [low, high] = [low % 65521, high % 65521];
  }
  return high * 65536 + low;
}

class MatReader {
  readonly variables: Variable[] = [];

  constructor(private readonly littleEndian: boolean) {}

  private word(bytes: Uint8Array, at: number): number {
    if (at + 4 > bytes.length) throw damaged('MAT', 'it is cut short');
    return viewOf(bytes).getUint32(at, this.littleEndian);
  }

  elements(bytes: Uint8Array): Element[] {
    const elements: Element[] = [];
    for (let at = 0; at < bytes.length;) {
      const tag = this.word(bytes, at);
      // Up to four bytes share their eight with the tag.
      const isSmall = tag >>> 16 > 0;
      const [type, length, start] = isSmall
        ? [tag & 0xffff, tag >>> 16, at + 4]
        : [tag, this.word(bytes, at + 4), at + 8];
      if (start + length > bytes.length) throw damaged('MAT', 'it is cut short');
      this.requireFew(elements.push({ type, content: bytes.subarray(start, start + length) }));
      at = isSmall ? at + 8 : start + (type === MAT_COMPRESSED ? length : Math.ceil(length / 8) * 8);
    }
    return elements;
  }

  private requireFew(count: number): void {
    if (count > MAX_MAT_VARIABLES)
      throw new InputError(
        `The file has more than ${MAX_MAT_VARIABLES} variables, which is the limit. Save only those that you need.`,
      );
  }

  /** Known from its first bytes, before anything large is allocated. */
  unpackedSize({ type, content }: Element): number {
    return type === MAT_COMPRESSED ? 8 + this.word(inflateStart(content.subarray(2), 8), 4) : content.length;
  }

  unpack(element: Element): Element {
    const { type, content } = element;
    if (type !== MAT_COMPRESSED) return element;
    const unpacked = inflateStart(content.subarray(2), this.unpackedSize(element));
    if (adler32(unpacked) !== viewOf(content).getUint32(content.length - 4))
      throw damaged('MAT', 'a checksum is wrong');
    return this.elements(unpacked)[0];
  }

  private add(variable: Variable): void {
    this.requireFew(this.variables.push(variable));
  }

  private refuse(name: string, unusable: string): void {
    this.add({
      name,
      size: 0,
      unusable,
      read() {
        throw new InputError(`${name} is ${unusable}.`);
      },
    });
  }

  /** A structure's fields become variables of their own, as `s.x`. */
  addMatrix({ type, content }: Element, path?: string, depth = 0): void {
    if (type !== MAT_MATRIX) throw damaged('MAT', 'it holds something that is no variable');
    if (content.length === 0) return;
    const flags = this.word(content, 8);
    const kind = flags & 0xff;
    const numbers = MAT_NUMBERS.find((entry) => entry.class === kind);
    const parts =
      numbers || kind === CLASS.structure ? this.elements(content) : this.leadingElements(content);
    if (parts.length < 3 || parts[1].content.length > 4 * MOST_DIMENSIONS)
      throw damaged('MAT', 'a variable has no name or size');
    const name = path ?? latin1(parts[kind === CLASS.opaque ? 1 : 2].content, 0, LONGEST_NAME);
    // MATLAB keeps the insides of objects in a variable with no name.
    if (name === '') return;
    const dimensions = [...numbersOf(parts[1].content, 'uint32', { littleEndian: this.littleEndian })];
    if (numbers) {
      const kindText =
        flags & MAT_FLAGS.logical
          ? 'logical'
          : `${flags & MAT_FLAGS.complex ? 'complex ' : ''}${numbers.encoding}`;
      const description = `MAT variable ${name}, ${dimensions.join('×')} ${kindText}`;
      const values = parts.slice(3, flags & MAT_FLAGS.complex ? 5 : 4);
      if (values.length < (flags & MAT_FLAGS.complex ? 2 : 1) || dimensions.length < 2)
        throw damaged('MAT', `${name} is incomplete`);
      this.add({ name, size: product(dimensions), read: () => this.array(dimensions, values, description) });
    } else if (
      kind === CLASS.structure &&
      product(dimensions) === 1 &&
      depth < MOST_STRUCTURE_DEPTH &&
      parts.length >= 5
    ) {
      const nameLength = this.word(parts[3].content, 0);
      parts.slice(5).forEach((field, i) => {
        const [fieldName] = latin1(
          parts[4].content,
          i * nameLength,
          Math.min(nameLength, LONGEST_NAME),
        ).split('\0');
        this.addMatrix(field, `${name}.${fieldName}`, depth + 1);
      });
    } else
      this.refuse(
        name,
        OTHER_CLASSES.get(kind) ??
          'an object, such as a table or fi; double or table2array makes numbers of it',
      );
  }

  /** The flags, size and name alone, since a cell array may have any number of elements after them. */
  private leadingElements(content: Uint8Array): Element[] {
    let end = 0;
    for (let i = 0; i < 3; i++)
      end += this.word(content, end) >>> 16 ? 8 : 8 + Math.ceil(this.word(content, end + 4) / 8) * 8;
    return this.elements(content.subarray(0, end));
  }

  private array(dimensions: number[], parts: readonly Element[], description: string): DataArray {
    const { littleEndian } = this;
    requireNumberCount(product(dimensions) * parts.length);
    const [re, im] = parts.map(({ type, content }) => {
      // Whatever its class, an array may be stored in a narrower type that holds it.
      const encoding = MAT_NUMBERS.find((entry) => entry.type === type)?.encoding;
      if (!encoding || content.length !== product(dimensions) * ENCODINGS[encoding].bytes)
        throw damaged('MAT', 'the size of a variable and its data disagree');
      const values = numbersOf(content, encoding, { littleEndian });
      return { values, exact: exactIntegers(content, encoding, values, littleEndian) };
    });
    return {
      dimensions,
      strides: stridesOf(dimensions, 'column-major'),
      re: re.values,
      im: im?.values,
      exact: im ? undefined : re.exact,
      timeDimension: 2,
      description,
      warnings: im && (re.exact ?? im.exact) ? ['Complex integers above 2^53 are rounded.'] : [],
    };
  }
}

/** Level 5, which MATLAB writes as -v6 and -v7. */
export function readMat(bytes: Uint8Array): Variable[] {
  const order = latin1(bytes, MAT_HEADER_BYTES - 2, 2);
  if (order !== 'IM' && order !== 'MI') throw damaged('MAT', 'its header is incomplete');
  const reader = new MatReader(order === 'IM');
  const elements = reader.elements(bytes.subarray(MAT_HEADER_BYTES));
  requireUnpackedSize(elements.reduce((sum, element) => sum + reader.unpackedSize(element), 0));
  for (const element of elements) reader.addMatrix(reader.unpack(element));
  return reader.variables;
}
