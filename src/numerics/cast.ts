import {
  bitLength,
  type DataType,
  DOUBLE,
  type FixedType,
  fixed,
  type FloatType,
  isFloat,
  storedRange,
} from './data-type.ts';

export const ROUNDING_MODES = [
  'floor',
  'ceiling',
  'zero',
  'nearest',
  'round',
  'convergent',
  'simplest',
] as const;
export const OVERFLOW_MODES = ['wrap', 'saturate', 'error'] as const;
export type RoundingMode = (typeof ROUNDING_MODES)[number];
export type OverflowMode = (typeof OVERFLOW_MODES)[number];
/** A rounding mode once `simplest` has been settled. */
export type Rounding = Exclude<RoundingMode, 'simplest'>;

/** A stored integer for fixed point and booleans, or the number itself for floating point. */
export type Stored = bigint | number;

export interface CastResult<Value extends Stored = Stored> {
  readonly value: Value;
  readonly overflowed: boolean;
}

/** A finite double as stored · 2^−fractionLength, with no trailing zero bits. */
export function exactParts(value: number): { stored: bigint; fractionLength: number } {
  let [scaled, fractionLength] = [value, 0];
  for (; !Number.isInteger(scaled); fractionLength++) scaled *= 2;
  for (; scaled !== 0 && scaled % 2 === 0; fractionLength--) scaled /= 2;
  return { stored: BigInt(scaled), fractionLength };
}

/** numerator · 2^shift / denominator, rounded to an integer. */
export function roundRatio(
  numerator: bigint,
  denominator: bigint,
  shift: number,
  rounding: Rounding,
): bigint {
  const sign = denominator < 0n ? -1n : 1n;
  const top = (sign * numerator) << BigInt(Math.max(shift, 0));
  const bottom = (sign * denominator) << BigInt(Math.max(-shift, 0));
  const remainder = ((top % bottom) + bottom) % bottom;
  const floor = (top - remainder) / bottom;
  if (remainder === 0n) return floor;
  const tie = 2n * remainder === bottom;
  const pastHalf = 2n * remainder > bottom;
  const up = {
    floor: false,
    ceiling: true,
    zero: top < 0n,
    nearest: pastHalf || tie,
    round: pastHalf || (tie && top > 0n),
    convergent: pastHalf || (tie && (floor & 1n) === 1n),
  }[rounding];
  return up ? floor + 1n : floor;
}

export function wrap(stored: bigint, type: FixedType): bigint {
  return type.signed ? BigInt.asIntN(type.wordLength, stored) : BigInt.asUintN(type.wordLength, stored);
}

/** Brings a rounded integer into a type's range. */
export function fit(stored: bigint, type: FixedType, overflow: OverflowMode): CastResult<bigint> {
  const { low, high } = storedRange(type);
  if (stored >= low && stored <= high) return { value: stored, overflowed: false };
  return {
    value: overflow === 'saturate' ? (stored < low ? low : high) : wrap(stored, type),
    overflowed: true,
  };
}

/** NaN and ±Inf count as overflows, since the number that comes out is not the one that went in. */
export function fitNonFinite(value: number, type: FixedType, overflow: OverflowMode): CastResult<bigint> {
  const { low, high } = storedRange(type);
  const saturated = value > 0 ? high : value < 0 ? low : 0n;
  return { value: overflow === 'saturate' ? saturated : 0n, overflowed: true };
}

const FLOAT_FORMATS = {
  double: { precision: 53, finestFraction: 1074 },
  single: { precision: 24, finestFraction: 149 },
} as const;

/** The significant bits of a floating type, and the fraction length of its least subnormal. */
export function floatFormat(type: FloatType): { precision: number; finestFraction: number } {
  return FLOAT_FORMATS[type.kind];
}

/** stored · 2^−fractionLength, rounded once to nearest even. */
export function toFloat(stored: bigint, fractionLength: number, type: FloatType = DOUBLE): number {
  if (stored === 0n) return 0;
  const { precision, finestFraction } = floatFormat(type);
  const magnitude = stored < 0n ? -stored : stored;
  const dropped = Math.max(bitLength(magnitude) - precision, fractionLength - finestFraction, 0);
  const rounded = Number(roundRatio(stored, 1n, -dropped, 'convergent'));
  // Two steps, because the whole power of two may be out of range where the result is not.
  const half = Math.trunc((dropped - fractionLength) / 2);
  const value = rounded * 2 ** half * 2 ** (dropped - fractionLength - half);
  return type.kind === 'single' ? Math.fround(value) : value;
}

/** The definition of a cast: take the exact value, round it, then handle overflow. */
export function cast(
  value: Stored,
  from: DataType,
  to: DataType,
  rounding: Rounding,
  overflow: OverflowMode,
): CastResult {
  const fractionLength = isFloat(from) ? 0 : from.fractionLength;
  if (isFloat(to)) {
    if (typeof value === 'bigint') return { value: toFloat(value, fractionLength, to), overflowed: false };
    return { value: to.kind === 'single' ? Math.fround(value) : value, overflowed: false };
  }
  if (to.kind === 'boolean') return { value: value === 0 || value === 0n ? 0n : 1n, overflowed: false };
  if (typeof value === 'number' && !Number.isFinite(value)) return fitNonFinite(value, to, overflow);
  if (typeof value === 'number' && rounding === 'nearest' && Math.abs(to.fractionLength) <= 64) {
    // Math.round is this very rounding, and scaling by a power of two is exact. Tables of parameters come this way.
    const scaled = Math.round(value * 2 ** to.fractionLength);
    if (Number.isFinite(scaled)) return fit(BigInt(scaled), to, overflow);
  }
  const exact = typeof value === 'number' ? exactParts(value) : { stored: value, fractionLength };
  return fit(roundRatio(exact.stored, 1n, to.fractionLength - exact.fractionLength, rounding), to, overflow);
}

/** How parameters and input samples take a type: nearest and saturate. */
export function quantize(value: number, type: DataType): Stored {
  return cast(value, DOUBLE, type, 'nearest', 'saturate').value;
}

/** The nearest double to what is stored. */
export function toNumber(stored: Stored, type: DataType): number {
  return isFloat(type) ? Number(stored) : toFloat(BigInt(stored), type.fractionLength);
}

/** The type with the largest fraction length at which every rounded value fits. The values are finite. */
export function bestPrecision(values: Iterable<number>, signed: boolean, wordLength: number): FixedType {
  let [least, greatest] = [0, 0];
  for (const value of values) [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
  if (least === greatest) return fixed(signed, wordLength, wordLength - (signed ? 1 : 0));
  const fits = (type: FixedType): boolean =>
    [least, greatest].every((value) => !cast(value, DOUBLE, type, 'nearest', 'wrap').overflowed);
  let fractionLength = wordLength + 1 - Math.floor(Math.log2(Math.max(-least, greatest)));
  while (!fits(fixed(signed, wordLength, fractionLength))) fractionLength--;
  return fixed(signed, wordLength, fractionLength);
}
