import { viewOf } from '../../numerics/encodings.ts';
import { InputError } from '../../numerics/input-error.ts';
import { product, type Variable } from '../data-array.ts';
import { requireUnpackedSize } from '../limits.ts';
import { damaged, inflateStart, latin1 } from './bytes.ts';
import { LONGEST_NPY_HEADER, NPY_TYPES, readNpy, readNpyHeader } from './npy-reader.ts';

interface Entry {
  readonly name: string;
  readonly size: number;
  readonly checksum: number;
  start(length: number): Uint8Array;
}

const DIRECTORY_END = 0x06054b50;
const DEFLATED = 8;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

function crc32(bytes: Uint8Array): number {
  let remainder = -1;
  for (let i = 0; i < bytes.length; i++)
    remainder = (remainder >>> 8) ^ CRC_TABLE[(remainder ^ bytes[i]) & 255];
  return ~remainder >>> 0;
}

export function isZip(bytes: Uint8Array): boolean {
  return latin1(bytes, 0, 4) === 'PK\x03\x04';
}

/** fflate's own unzip neither stops at an entry's stated size nor checks its sum. */
function entriesOf(bytes: Uint8Array): Entry[] {
  const view = viewOf(bytes);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  try {
    let end = bytes.length - 22;
    while (long(end) !== DIRECTORY_END) end--;
    let at = long(end + 16);
    return Array.from({ length: short(end + 10) }, () => {
      const [entry, local] = [at, long(at + 42)];
      const first = local + 30 + short(local + 26) + short(local + 28);
      const packed = bytes.subarray(first, first + long(entry + 20));
      at += 46 + short(entry + 28) + short(entry + 30) + short(entry + 32);
      return {
        name: new TextDecoder().decode(bytes.subarray(entry + 46, entry + 46 + short(entry + 28))),
        size: long(entry + 24),
        checksum: long(entry + 16),
        start: (length) =>
          short(entry + 10) === DEFLATED ? inflateStart(packed, length) : packed.subarray(0, length),
      };
    });
  } catch (error) {
    throw error instanceof RangeError ? damaged('NPZ', 'its list of arrays cannot be read') : error;
  }
}

export function readNpz(bytes: Uint8Array): Variable[] {
  const entries = entriesOf(bytes).filter(({ name }) => name.endsWith('.npy'));
  if (entries.length === 0)
    throw new InputError(
      'This is a spreadsheet workbook or a ZIP archive. Save the sheet as CSV, or unpack the file.',
    );
  requireUnpackedSize(entries.reduce((sum, { size }) => sum + size, 0));
  return entries.map(({ name, size, checksum, start }) => {
    const { type = '', shape } = readNpyHeader(start(Math.min(size, LONGEST_NPY_HEADER)));
    return {
      name: name.slice(0, -'.npy'.length),
      size: product(shape),
      unusable: NPY_TYPES.has(type.slice(1)) ? undefined : 'not an array of numbers',
      read() {
        const content = start(size);
        if (crc32(content) !== checksum) throw damaged('NPZ', 'a checksum is wrong');
        return readNpy(content);
      },
    };
  });
}
