import { exactParts } from './cast.ts';

/** A positive fraction in lowest terms. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

function greatestDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function leastMultiple(a: bigint, b: bigint): bigint {
  return (a / greatestDivisor(a, b)) * b;
}

export function rational(numerator: bigint | number, denominator: bigint | number = 1): Rational {
  const divisor = greatestDivisor(BigInt(numerator), BigInt(denominator));
  return { numerator: BigInt(numerator) / divisor, denominator: BigInt(denominator) / divisor };
}

export const ONE = rational(1);

export function times(a: Rational, b: Rational): Rational {
  return rational(a.numerator * b.numerator, a.denominator * b.denominator);
}

export function over(a: Rational, b: Rational): Rational {
  return rational(a.numerator * b.denominator, a.denominator * b.numerator);
}

/** Negative, zero or positive, as `a` is below, at or above `b`. */
export function compareRationals(a: Rational, b: Rational): number {
  return Number(a.numerator * b.denominator - b.numerator * a.denominator);
}

/** `value` times a fraction. */
export function scaled(value: number, { numerator, denominator }: Rational): number {
  return (value * Number(numerator)) / Number(denominator);
}

const ROUNDING_ERROR_BITS = 50n;

/** The simplest fraction within rounding error of a finite number that is not negative, by its continued fraction. */
export function simplestFraction(value: number): Rational {
  const { stored, fractionLength } = exactParts(value);
  const top = stored << BigInt(Math.max(-fractionLength, 0));
  const bottom = 1n << BigInt(Math.max(fractionLength, 0));
  let [numerator, denominator, lastNumerator, lastDenominator] = [1n, 0n, 0n, 1n];
  for (let [rest, divisor] = [top, bottom]; ; [rest, divisor] = [divisor, rest % divisor]) {
    const whole = rest / divisor;
    [numerator, lastNumerator] = [whole * numerator + lastNumerator, numerator];
    [denominator, lastDenominator] = [whole * denominator + lastDenominator, denominator];
    const error = numerator * bottom - top * denominator;
    if ((error < 0n ? -error : error) << ROUNDING_ERROR_BITS <= top * denominator)
      return { numerator, denominator };
  }
}
