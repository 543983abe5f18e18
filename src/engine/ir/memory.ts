import type { Stored } from '../../numerics/cast.ts';
import { type DataType, isFloat } from '../../numerics/data-type.ts';
import type { FloatArray, Matrix } from '../../numerics/matrix.ts';
import type { KernelCall, KernelOperand, Variable } from './program.ts';

export const LIMB_BITS = 64;
const PAGE_BYTES = 65536;
const ALIGNMENT = 16;

/** Fixed point is stored in two's complement: in 16 or 32 bits if it fits with a sign, or else in 64-bit limbs, lowest first. */
export function elementBytes(type: DataType): number {
  if (isFloat(type)) return type.kind === 'double' ? 8 : 4;
  const bits = type.wordLength + (type.signed ? 0 : 1);
  return bits <= 16 ? 2 : bits <= 32 ? 4 : 8 * Math.ceil(bits / LIMB_BITS);
}

export function variableBytes({ type, length }: Variable): number {
  return Math.ceil((elementBytes(type) * length) / ALIGNMENT) * ALIGNMENT;
}

/** A lone word of state fills 64 bits, which spares an instruction at each load. Its low bytes read as usual. */
export function accessBytes({ type, length, lifetime }: Variable): number {
  const bytes = elementBytes(type);
  return !isFloat(type) && length === 1 && lifetime === 'state' ? Math.max(bytes, 8) : bytes;
}

export function readElement(view: DataView, offset: number, type: DataType): Stored {
  const bytes = elementBytes(type);
  if (isFloat(type)) return bytes === 8 ? view.getFloat64(offset, true) : view.getFloat32(offset, true);
  if (bytes < 8) return BigInt(bytes === 2 ? view.getInt16(offset, true) : view.getInt32(offset, true));
  let stored = view.getBigInt64(offset + bytes - 8, true);
  for (let at = bytes - 16; at >= 0; at -= 8) stored = (stored << 64n) | view.getBigUint64(offset + at, true);
  return stored;
}

function writeElement(view: DataView, offset: number, variable: Variable, stored: Stored): void {
  const [{ type }, bytes] = [variable, accessBytes(variable)];
  if (type.kind === 'double') view.setFloat64(offset, Number(stored), true);
  else if (type.kind === 'single') view.setFloat32(offset, Number(stored), true);
  else if (bytes === 2) view.setInt16(offset, Number(stored), true);
  else if (bytes === 4) view.setInt32(offset, Number(stored), true);
  else
    for (let at = 0; at < bytes; at += 8)
      view.setBigInt64(offset + at, BigInt(stored) >> BigInt(8 * at), true);
}

/** A program's variables, laid out in one memory that never grows, so views of it stay valid. */
export class Memory {
  readonly pages: WebAssembly.Memory;
  private readonly view: DataView;
  private readonly offsets = new Map<Variable, number>();

  constructor(variables: readonly Variable[]) {
    let end = 0;
    for (const variable of variables) {
      this.offsets.set(variable, end);
      end += variableBytes(variable);
    }
    const pages = Math.floor(end / PAGE_BYTES) + 1;
    this.pages = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.view = new DataView(this.pages.buffer);
    for (const variable of variables) {
      const { initial, length } = variable;
      if (!initial?.some((stored) => stored !== 0n && !Object.is(stored, 0))) continue;
      for (let index = 0; index < length; index++)
        this.write(variable, index, initial[index % initial.length]);
    }
  }

  offset(variable: Variable, index = 0): number {
    const start = this.offsets.get(variable);
    if (start === undefined) throw new RangeError(`${variable.name} is not in this memory.`);
    return start + index * elementBytes(variable.type);
  }

  read(variable: Variable, index = 0): Stored {
    return readElement(this.view, this.offset(variable, index), variable.type);
  }

  write(variable: Variable, index: number, stored: Stored): void {
    writeElement(this.view, this.offset(variable, index), variable, stored);
  }

  bytes(variable: Variable, length = variable.length): Uint8Array {
    return new Uint8Array(this.pages.buffer, this.offset(variable), length * elementBytes(variable.type));
  }

  doubles(variable: Variable, length = variable.length): Float64Array {
    return new Float64Array(this.pages.buffer, this.offset(variable), length);
  }

  private floats(variable: Variable): FloatArray {
    if (variable.type.kind === 'double') return this.doubles(variable);
    if (variable.type.kind === 'single')
      return new Float32Array(this.pages.buffer, this.offset(variable), variable.length);
    throw new TypeError('A kernel takes floating point only.');
  }

  bind({ kernel, inputs, outputs }: KernelCall): () => number {
    const matrix = ({ rows, columns, re, im }: KernelOperand): Matrix<FloatArray> => ({
      rows,
      columns,
      re: this.floats(re),
      im: im && this.floats(im),
    });
    return kernel.bind(inputs.map(matrix), outputs.map(matrix));
  }
}
