import type { Stored } from '../../numerics/cast.ts';
import { type DataType, isFloat, type Range } from '../../numerics/data-type.ts';
import { LIMB_BITS } from '../ir/memory.ts';

export const INT32: Range = { low: -(2n ** 31n) + 1n, high: 2n ** 31n - 1n };
export const INT64: Range = { low: -(2n ** 63n), high: 2n ** 63n - 1n };

/** A C compiler needs about a hundred bytes for each number in an initializer. */
export const MOST_CONSTANTS = 2 ** 22;

/** Where a variable lives, and so what is written before its name. */
export const HOMES = {
  local: '',
  table: '',
  state: 's->',
  work: 's->work.',
  setting: 's->settings.',
  input: 'in->',
  output: 'out->',
} as const;
export type Home = keyof typeof HOMES;

/** A C variable or member. */
export interface Slot {
  readonly name: string;
  readonly home: Home;
  readonly cType: string;
  /** Empty for a plain number. */
  readonly dimensions: readonly number[];
}

/** The narrowest C type for an element. Signed types are preferred from 17 bits up, where C's unsigned ones would infect sums. */
export function cTypeOf(type: DataType): string {
  if (isFloat(type)) return type.kind === 'double' ? 'double' : 'float';
  if (type.kind === 'boolean') return 'bool';
  const bits = [8, 16, 32].find((most) => type.wordLength <= most) ?? 64;
  return `${!type.signed && (bits <= 16 || type.wordLength === bits) ? 'u' : ''}int${bits}_t`;
}

/** A word above 64 bits is an array of limbs, lowest first. */
export function limbsOf(type: DataType): number {
  return isFloat(type) ? 1 : Math.ceil(type.wordLength / LIMB_BITS);
}

export function dimensionsOf(type: DataType, length: number): number[] {
  return [length, limbsOf(type)].filter((count) => count > 1);
}

export function reference({ home, name }: Slot): string {
  return HOMES[home] + name;
}

export function declarator({ cType, name, dimensions }: Slot): string {
  return `${cType} ${name}${dimensions.map((count) => `[${count}]`).join('')}`;
}

export function integerLiteral(value: bigint): string {
  if (value === INT64.low) return 'INT64_MIN';
  return value > INT64.high ? `${value}u` : String(value);
}

export function floatLiteral(value: number, single: boolean): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NAN' : value > 0 ? 'INFINITY' : '-INFINITY';
  // Six digits name a float safely when they name it at all, and nine always do.
  const short = Number(value.toPrecision(6));
  const shown = !single ? value : Math.fround(short) === value ? short : Number(value.toPrecision(9));
  const digits = Object.is(value, -0) ? '-0' : String(shown);
  return `${digits}${/[.e]/.test(digits) ? '' : '.0'}${single ? 'f' : ''}`;
}

/** The integers that hold a stored integer in C. */
export function limbValues(stored: bigint, type: DataType): bigint[] {
  const count = limbsOf(type);
  if (count === 1) return [stored];
  return Array.from({ length: count }, (_, i) => BigInt.asIntN(LIMB_BITS, stored >> BigInt(LIMB_BITS * i)));
}

/** One element, as an initializer. */
export function elementLiteral(stored: Stored, type: DataType): string {
  if (isFloat(type)) return floatLiteral(Number(stored), type.kind === 'single');
  const limbs = limbValues(BigInt(stored), type).map(integerLiteral);
  return limbs.length > 1 ? `{${limbs.join(', ')}}` : limbs[0];
}
