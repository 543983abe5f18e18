import { exactParts } from '../cast.ts';
import type { Coefficients } from './polynomial.ts';

// Root finding in double can misplace a cluster of poles by more than its distance from the unit circle,
// and rounded coefficients often put a pole exactly on it. So the test is done in long fixed point.
const BITS = 384n;
const ONE = 1n << BITS;
const EDGE = ONE - (ONE >> 128n);

function longFixed(value: number): bigint {
  const { stored, fractionLength } = exactParts(value);
  return stored << (BITS - BigInt(fractionLength));
}

/** Whether every pole is strictly inside a circle, by the Schur–Cohn test. The denominator is finite and starts with 1. */
export function polesWithin(denominator: Coefficients, radius = 1): boolean {
  const shrink = longFixed(1 / radius);
  let power = ONE;
  let rest = Array.from(denominator)
    .slice(1, Array.from(denominator).findLastIndex(Boolean) + 1)
    .map((value) => (longFixed(value) * (power = (power * shrink) >> BITS)) >> BITS);
  for (let reflection = rest.pop(); reflection !== undefined; reflection = rest.pop()) {
    const last = reflection;
    if (last >= EDGE || last <= -EDGE) return false;
    if (last === 0n) continue;
    const divisor = ONE - ((last * last) >> BITS);
    rest = rest.map((value, i, all) => ((value << BITS) - last * all[all.length - 1 - i]) / divisor);
  }
  return true;
}
