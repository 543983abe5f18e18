import { DOUBLE, isFloat } from '../../numerics/data-type.ts';
import { factorial } from '../../numerics/special-functions.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';

// The platform's sine and logarithm may differ in the last bit from one browser to the next.
// Sources use these, made of IEEE arithmetic alone, so that a model gives the same samples everywhere.

function polynomial(k: Builder, x: Scalar, lowestFirst: readonly number[]): Scalar {
  const highest = k.constant(lowestFirst[lowestFirst.length - 1], DOUBLE);
  return lowestFirst
    .slice(0, -1)
    .reduceRight((sum, coefficient) => k.add(k.mul(sum, x), coefficient), highest);
}

/** The Taylor coefficients of cos x (from power 0) or of sin x (from power 1), in x². Nine reach double precision at π/4. */
function taylor(firstPower: number): number[] {
  const coefficients = [1];
  for (let power = firstPower + 2; coefficients.length < 9; power += 2) {
    coefficients.push(-coefficients[coefficients.length - 1] / (power * (power - 1)));
  }
  return coefficients;
}

/** cos + i·sin of an angle in whole turns, given as a double. Quarter turns give exactly 0 and ±1. */
export function phasor(k: Builder, turns: Scalar): Scalar {
  const quarters = k.mul(k.sub(turns, k.math('rint', turns)), 4);
  const quadrant = k.math('rint', quarters);
  const angle = k.mul(k.sub(quarters, quadrant), Math.PI / 2);
  const square = k.mul(angle, angle);
  const [cos, sin] = [polynomial(k, square, taylor(0)), k.mul(angle, polynomial(k, square, taylor(1)))];
  // The quadrant is −2 … 2, and these are the cosine and sine of that many right angles.
  const distance = k.abs(quadrant);
  const [c, s] = [k.sub(1, distance), k.mul(quadrant, k.sub(2, distance))];
  return k.complex(
    k.add(k.sub(k.mul(cos, c), k.mul(sin, s)), 0),
    k.add(k.add(k.mul(sin, c), k.mul(cos, s)), 0),
  );
}

const ATANH_SERIES = Array.from({ length: 11 }, (_, i) => 2 / (2 * i + 1));

/** The natural logarithm of a double from 2^−63 to 1. */
export function logOfFraction(k: Builder, x: Scalar): Scalar {
  let [mantissa, exponent] = [x, k.constant(0, DOUBLE)];
  for (const step of [32, 16, 8, 4, 2, 1]) {
    const small = k.less(mantissa, Math.SQRT2 * 2 ** -step);
    mantissa = k.select(small, k.scale(mantissa, step), mantissa);
    exponent = k.select(small, k.sub(exponent, step), exponent);
  }
  const ratio = k.div(k.sub(mantissa, 1), k.add(mantissa, 1));
  return k.add(k.mul(exponent, Math.LN2), k.mul(ratio, polynomial(k, k.mul(ratio, ratio), ATANH_SERIES)));
}

const HALVINGS = 8;
const EXPONENTIAL_SERIES = Array.from({ length: 11 }, (_, i) => 1 / factorial(i + 1));

/** e^x − 1, for a double within ±40. */
export function exponentialLessOne(k: Builder, x: Scalar): Scalar {
  const small = k.scale(x, -HALVINGS);
  let result = k.mul(small, polynomial(k, small, EXPONENTIAL_SERIES));
  for (let i = 0; i < HALVINGS; i++) result = k.mul(result, k.add(result, 2));
  return result;
}

/** Squares stay in range between 2^−limit and 2^limit. Beyond that the parts are first scaled by 2^∓down or 2^up. */
const SQUARE_RANGES = { double: { limit: 500, down: 600, up: 600 }, single: { limit: 60, down: 70, up: 90 } };

/** The magnitude of a complex number, with no overflow on the way, and exact for such as 5+12i. Fixed point becomes double. */
export function complexMagnitude(k: Builder, x: Scalar): Scalar {
  const type = isFloat(x.type) ? x.type : DOUBLE;
  const { limit, down, up } = SQUARE_RANGES[type.kind];
  const z = k.narrow(x, type);
  const size = k.add(k.abs(k.re(z)), k.abs(k.im(z)));
  const power = (exponent: number): Scalar => k.constant(2 ** exponent, type);
  const factor = k.select(
    k.less(power(limit), size),
    power(-down),
    k.select(k.less(size, power(-limit)), power(up), power(0)),
  );
  return k.div(k.math('sqrt', k.squaredMagnitude(k.mul(z, factor))), factor);
}
