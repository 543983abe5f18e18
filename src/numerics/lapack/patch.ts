// crypto.subtle would do, but pages served over plain http do not have it.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { MAX_PAGES, MIN_PAGES, OWN_TABLE_SIZE, REPLACED_ROUTINES, TABLE_SIZE } from './instance.ts';

/** emlapack 0.0.3. The function indices below hold for this file alone. */
const EXPECTED_SHA256 = '2f5e671cefc64038f87b3a1437c002fdde87364f49f5b6c9b0aeb59672101a7e';
const IMPORTED_FUNCTIONS = 28;
/** `?larfp` in the four number types. Each `?larfg` is the function just before. */
const LARFP_FUNCTIONS = [184, 509, 976, 1378];
const LARFP_ARITY = 5;
const BLAS_FUNCTIONS = {
  dgemm: { index: 385, arity: 13 },
  dgemv: { index: 386, arity: 11 },
  dger: { index: 393, arity: 9 },
};

const HEADER_BYTES = 8;
const SECTION = { imports: 2, functions: 3, code: 10 };
const OPCODE = { nop: 0x01, return: 0x0f, call: 0x10, callIndirect: 0x11, localGet: 0x20, constant: 0x41 };
const FUNCTION_TABLE_WITH_MAXIMUM = [0x01, 0x70, 0x01];
const MEMORY_WITH_MAXIMUM = [0x02, 0x01];

/** Checks emlapack's binary and mends it in place. No patch changes a length. */
export function patched(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  if (bytesToHex(sha256(bytes)) !== EXPECTED_SHA256) {
    throw new Error('emlapack.wasm is not the file of emlapack 0.0.3. Install exactly that version.');
  }
  widenImports(section(bytes, SECTION.imports));
  const bodies = eachFunction(section(bytes, SECTION.code), (reader) => reader.sized());
  const types = eachFunction(section(bytes, SECTION.functions), (reader) => reader.integer());
  // This LAPACK's QR, LQ and RQ use `?larfp`, which gives NaN on tiny subdiagonals. Later ones use `?larfg`.
  for (const index of LARFP_FUNCTIONS)
    forward(bodies[index], LARFP_ARITY, [OPCODE.call, ...twoByteInteger(index - 1)]);
  REPLACED_ROUTINES.forEach((name, slot) => {
    const { index, arity } = BLAS_FUNCTIONS[name];
    const table = 0;
    forward(bodies[index], arity, [
      OPCODE.constant,
      OWN_TABLE_SIZE + slot,
      OPCODE.callIndirect,
      ...twoByteInteger(types[index]),
      table,
    ]);
  });
  return bytes;
}

/** The binary imports a memory that cannot grow past 16 MB, and a table with no room for our routines. */
function widenImports(imports: Uint8Array): void {
  const writeAfter = (name: string, following: number[], values: number[]): void => {
    const start = [...new TextEncoder().encode(name), ...following];
    imports.set(
      values,
      imports.findIndex((_, i) => start.every((byte, k) => imports[i + k] === byte)) + start.length,
    );
  };
  writeAfter('memory', [...MEMORY_WITH_MAXIMUM, ...twoByteInteger(MIN_PAGES)], twoByteInteger(MAX_PAGES));
  writeAfter('table', FUNCTION_TABLE_WITH_MAXIMUM, [TABLE_SIZE, TABLE_SIZE]);
}

/** Makes a function pass its arguments on to another, and do nothing else. */
function forward(body: Uint8Array, arity: number, call: number[]): void {
  const noLocals = 0;
  const args = Array.from({ length: arity }, (_, argument) => [OPCODE.localGet, argument]);
  body.fill(OPCODE.nop, 0, -1);
  body.set([noLocals, ...args.flat(), ...call, OPCODE.return]);
}

/** A section's entries, by function index. */
function eachFunction<Entry>(entries: Uint8Array, read: (reader: Reader) => Entry): Entry[] {
  const reader = new Reader(entries);
  return Array<Entry>(IMPORTED_FUNCTIONS).concat(
    Array.from({ length: reader.integer() }, () => read(reader)),
  );
}

function section(bytes: Uint8Array, id: number): Uint8Array {
  const reader = new Reader(bytes.subarray(HEADER_BYTES));
  while (reader.integer() !== id) reader.sized();
  return reader.sized();
}

/** An integer below 2^14 in LEB128. */
function twoByteInteger(value: number): number[] {
  return [(value & 0x7f) | 0x80, value >> 7];
}

class Reader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Reads an unsigned LEB128 integer. */
  integer(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.position++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  /** Reads a length, and gives a view of that many following bytes. */
  sized(): Uint8Array {
    const length = this.integer();
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }
}
