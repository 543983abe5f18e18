/** How one number is laid out in a file. */
export interface Encoding {
  readonly bytes: number;
  readonly isInteger: boolean;
  /** 64-bit integers are rounded to the nearest double. */
  read(view: DataView, offset: number, littleEndian: boolean): number;
  /** Always little-endian. An integer must be in range. */
  write(view: DataView, offset: number, value: number): void;
}

function native(name: `${'Int' | 'Uint'}${8 | 16 | 32}` | `Float${32 | 64}`, bytes: number): Encoding {
  const [get, set] = [DataView.prototype[`get${name}`], DataView.prototype[`set${name}`]];
  return {
    bytes,
    isInteger: !name.startsWith('Float'),
    read: (view, offset, littleEndian) => get.call(view, offset, littleEndian),
    write: (view, offset, value) => set.call(view, offset, value, true),
  };
}

function long(name: 'BigInt64' | 'BigUint64'): Encoding {
  return {
    bytes: 8,
    isInteger: true,
    read: (view, offset, littleEndian) => Number(view[`get${name}`](offset, littleEndian)),
    write: (view, offset, value) => view[`set${name}`](offset, BigInt(value), true),
  };
}

const int24: Encoding = {
  bytes: 3,
  isInteger: true,
  read: (view, offset, littleEndian) =>
    littleEndian
      ? (view.getInt8(offset + 2) << 16) | view.getUint16(offset, true)
      : (view.getInt8(offset) << 16) | view.getUint16(offset + 1),
  write(view, offset, value) {
    view.setUint16(offset, value, true);
    view.setInt8(offset + 2, value >> 16);
  },
};

export const ENCODINGS = {
  int8: native('Int8', 1),
  uint8: native('Uint8', 1),
  int16: native('Int16', 2),
  uint16: native('Uint16', 2),
  int24,
  int32: native('Int32', 4),
  uint32: native('Uint32', 4),
  int64: long('BigInt64'),
  uint64: long('BigUint64'),
  single: native('Float32', 4),
  double: native('Float64', 8),
} as const;

export type EncodingName = keyof typeof ENCODINGS;

export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}
