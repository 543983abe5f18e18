import { roundRatio } from '../../numerics/cast.ts';
import { bitLength } from '../../numerics/data-type.ts';

// Doubles have too few bits for wide words, so these are computed in whole numbers, with spare bits that are rounded off last.
const SPARE_BITS = 32;

/** atan(1 / n) · 2^bits by its Taylor series, for n from 2. */
function arctangentOfReciprocal(n: bigint, bits: number): bigint {
  let sum = 0n;
  for (let power = (1n << BigInt(bits)) / n, odd = 1n; power !== 0n; power /= -n * n, odd += 2n)
    sum += power / odd;
  return sum;
}

/** The angle of each iteration, atan(2^−i) / π, as stored integers. */
export function rotationAngles(iterations: number, fractionLength: number): bigint[] {
  const bits = fractionLength + SPARE_BITS;
  const quarterPi = arctangentOfReciprocal(2n, bits) + arctangentOfReciprocal(3n, bits);
  return Array.from({ length: iterations }, (_, i) => {
    const radians = i === 0 ? quarterPi : arctangentOfReciprocal(1n << BigInt(i), bits);
    return roundRatio(radians, 4n * quarterPi, fractionLength, 'nearest');
  });
}

/** Rounded down. */
export function squareRoot(square: bigint): bigint {
  if (square === 0n) return 0n;
  let root = 1n << BigInt(Math.ceil(bitLength(square) / 2));
  while (root * root > square) root = (root + square / root) >> 1n;
  return root;
}

/** `value` times the square of the gain of some iterations, the product of 1 + 4^−i. */
export function timesSquaredGain(value: bigint, iterations: number): bigint {
  let scaled = value << BigInt(SPARE_BITS);
  for (let i = 0; i < iterations; i++) scaled += scaled >> BigInt(2 * i);
  return scaled >> BigInt(SPARE_BITS);
}

/** The reciprocal of the gain of some iterations, as a stored integer. */
export function gainReciprocal(iterations: number, fractionLength: number): bigint {
  const one = 1n << BigInt(fractionLength + SPARE_BITS);
  return roundRatio(one, squareRoot(timesSquaredGain(one * one, iterations)), fractionLength, 'nearest');
}
