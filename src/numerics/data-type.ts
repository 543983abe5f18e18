export interface FloatType {
  readonly kind: 'double' | 'single';
}

/** The value is a stored integer times 2^−fractionLength. A boolean computes as one unsigned bit. */
export interface FixedType {
  readonly kind: 'fixed' | 'boolean';
  readonly signed: boolean;
  readonly wordLength: number;
  readonly fractionLength: number;
}

export type DataType = FloatType | FixedType;

export const MAX_WORD_LENGTH = 256;
export const MAX_FRACTION_LENGTH = 4096;

export const DOUBLE: FloatType = { kind: 'double' };
export const SINGLE: FloatType = { kind: 'single' };
export const BOOLEAN: FixedType = { kind: 'boolean', signed: false, wordLength: 1, fractionLength: 0 };

export function fixed(signed: boolean, wordLength: number, fractionLength = 0): FixedType {
  return { kind: 'fixed', signed, wordLength, fractionLength };
}

export function isFloat(type: DataType): type is FloatType {
  return type.kind === 'double' || type.kind === 'single';
}

export function sameType(a: DataType, b: DataType): boolean {
  if (isFloat(a) || isFloat(b)) return a.kind === b.kind;
  return (
    a.kind === b.kind &&
    a.signed === b.signed &&
    a.wordLength === b.wordLength &&
    a.fractionLength === b.fractionLength
  );
}

/** The type that a mix computes in, if any of it is floating point: single wins over double. */
export function floatTypeOf(types: readonly DataType[]): FloatType | undefined {
  if (types.some((type) => type.kind === 'single')) return SINGLE;
  return types.some(isFloat) ? DOUBLE : undefined;
}

export function typeName(type: DataType): string {
  if (type.kind !== 'fixed') return type.kind;
  const { signed, wordLength, fractionLength } = type;
  if (fractionLength === 0 && [8, 16, 32, 64].includes(wordLength))
    return `${signed ? '' : 'u'}int${wordLength}`;
  const scaling =
    fractionLength > 0 ? `_En${fractionLength}` : fractionLength < 0 ? `_E${-fractionLength}` : '';
  return `${signed ? 's' : 'u'}fix${wordLength}${scaling}`;
}

/** The least and greatest of some stored integers. */
export interface Range {
  readonly low: bigint;
  readonly high: bigint;
}

// Compiling asks for these many times a block, and BigInt arithmetic allocates.
const STORED_RANGES = new Map<number, Range>();

export function storedRange({ signed, wordLength }: FixedType): Range {
  const key = signed ? -wordLength : wordLength;
  let range = STORED_RANGES.get(key);
  if (!range) {
    const limit = 1n << BigInt(signed ? wordLength - 1 : wordLength);
    STORED_RANGES.set(key, (range = { low: signed ? -limit : 0n, high: limit - 1n }));
  }
  return range;
}

/** The bits of an integer, not counting its sign: 0 for both 0 and −1. */
export function bitLength(value: bigint): number {
  const digits = (value < 0n ? ~value : value).toString(16);
  return 4 * (digits.length - 1) + 32 - Math.clz32(parseInt(digits[0], 16));
}

/** The narrowest type that holds a range of stored integers. */
export function typeHolding({ low, high }: Range, fractionLength = 0): FixedType {
  const signed = low < 0n;
  const wordLength = Math.max(bitLength(low), bitLength(high)) + (signed ? 1 : 0);
  return fixed(signed, Math.max(wordLength, 1), fractionLength);
}

/** Whether a double holds every value of the type exactly. */
export function fitsInDouble(type: DataType): boolean {
  return isFloat(type) || (type.wordLength <= 53 && Math.abs(type.fractionLength) <= 960);
}
