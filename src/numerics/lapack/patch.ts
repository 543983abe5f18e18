// crypto.subtle would do, but pages served over plain http do not have it.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { MAX_PAGES, MIN_PAGES } from './instance.ts';

/** emlapack 0.0.3. The function indices below hold for this file alone. */
const EXPECTED_SHA256 = '2f5e671cefc64038f87b3a1437c002fdde87364f49f5b6c9b0aeb59672101a7e';
const IMPORTED_FUNCTIONS = 28;
/** `?larfp` in the four number types. Each `?larfg` is the function just before. */
const LARFP_FUNCTIONS = [184, 509, 976, 1378];
const LARFP_ARGUMENTS = [0, 1, 2, 3, 4];

const HEADER_BYTES = 8;
const SECTION = { imports: 2, code: 10 };
const OPCODE = { nop: 0x01, return: 0x0f, call: 0x10, localGet: 0x20 };
const MEMORY_WITH_MAXIMUM = [0x02, 0x01];

/** Checks emlapack's binary and mends it in place. No patch changes a length. */
export function patched(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  if (bytesToHex(sha256(bytes)) !== EXPECTED_SHA256) {
    throw new Error('emlapack.wasm is not the file of emlapack 0.0.3. Install exactly that version.');
  }
  letMemoryGrow(section(bytes, SECTION.imports));
  redirectReflectors(section(bytes, SECTION.code));
  return bytes;
}

/** The binary imports a memory whose maximum equals its minimum, 16 MB. */
function letMemoryGrow(imports: Uint8Array): void {
  const start = [...new TextEncoder().encode('memory'), ...MEMORY_WITH_MAXIMUM, ...twoByteInteger(MIN_PAGES)];
  const at = imports.findIndex((_, i) => start.every((byte, k) => imports[i + k] === byte));
  imports.set(twoByteInteger(MAX_PAGES), at + start.length);
}

/** This LAPACK's QR, LQ and RQ use `?larfp`, which gives NaN on tiny subdiagonals. Later ones use `?larfg`. */
function redirectReflectors(code: Uint8Array): void {
  const reader = new Reader(code);
  const end = IMPORTED_FUNCTIONS + reader.integer();
  for (let index = IMPORTED_FUNCTIONS; index < end; index++) {
    const body = reader.sized();
    if (!LARFP_FUNCTIONS.includes(index)) continue;
    const noLocals = 0;
    body.fill(OPCODE.nop, 0, -1);
    body.set([
      noLocals,
      ...LARFP_ARGUMENTS.flatMap((argument) => [OPCODE.localGet, argument]),
      OPCODE.call,
      ...twoByteInteger(index - 1),
      OPCODE.return,
    ]);
  }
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
