const MOST_TERMS = 2000;

/** e^-|x| · I₀(x), the modified Bessel function scaled so that it cannot overflow. */
export function scaledBesselI0(x: number): number {
  const size = Math.abs(x);
  const isLarge = size > 25;
  let sum = 1;
  for (let k = 1, term = 1; term > sum * 1e-17 && k < MOST_TERMS; k++) {
    term *= isLarge ? (2 * k - 1) ** 2 / (8 * k * size) : (size / (2 * k)) ** 2;
    sum += term;
  }
  return isLarge ? sum / Math.sqrt(2 * Math.PI * size) : sum * Math.exp(-size);
}

/** sin(πx), exactly 0 at the integers. */
export function sinPi(x: number): number {
  const whole = Math.round(x);
  return (whole % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - whole)) + 0;
}

/** cos(πx), exactly 0 halfway between the integers. */
export function cosPi(x: number): number {
  const whole = Math.round(x);
  const rest = Math.abs(x - whole);
  return (
    (whole % 2 === 0 ? 1 : -1) * (rest > 0.25 ? Math.sin(Math.PI * (0.5 - rest)) : Math.cos(Math.PI * rest)) +
    0
  );
}

export function sinc(x: number): number {
  return x === 0 ? 1 : sinPi(x) / (Math.PI * x);
}

/** B₂ₖ / (2k (2k − 1)), from the Bernoulli numbers. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
const STIRLING_FROM = 12;

function stirlingCorrection(x: number): number {
  return STIRLING.reduceRight((sum, coefficient) => sum / (x * x) + coefficient, 0) / x;
}

export function factorial(n: number): number {
  if (n > 170) return Infinity;
  let product = 1n;
  for (let k = 2n; k <= n; k++) product *= k;
  return Number(product);
}

export function gamma(x: number): number {
  if (Number.isInteger(x)) return x > 0 ? factorial(x - 1) : Infinity;
  if (x > 172) return Infinity;
  if (x < 0) return Math.PI / (sinPi(x) * gamma(1 - x));
  if (x < STIRLING_FROM) return gamma(x + 1) / x;
  const halfPower = x ** (x / 2 - 0.25);
  return halfPower * Math.exp(-x) * halfPower * Math.sqrt(2 * Math.PI) * Math.exp(stirlingCorrection(x));
}

export function logGamma(x: number): number {
  if (x < 100 || x === Infinity) return Math.log(gamma(x));
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirlingCorrection(x);
}

/** Where the series for erf hands over to the continued fraction for erfc. */
const ERF_SERIES_TO = 1;

export function erf(x: number): number {
  if (Math.abs(x) >= ERF_SERIES_TO) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = x;
  for (let k = 1, term = x; k < 24; k++) sum += term *= (2 * x * x) / (2 * k + 1);
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

export function erfc(x: number): number {
  if (!(x >= ERF_SERIES_TO)) return 1 - erf(x);
  let fraction = x;
  for (let k = Math.ceil(20 + 220 / (x * x)); k > 0; k--) fraction = x + k / 2 / fraction;
  return Math.exp(-x * x) / (Math.sqrt(Math.PI) * fraction);
}

export function inverseErfc(y: number): number {
  if (!(y >= 0 && y <= 2)) return NaN;
  if (y > 1) return -inverseErfc(2 - y);
  if (y === 0) return Infinity;
  // Newton's method on log erfc, which is concave, so it converges from any start.
  let x = Math.sqrt(-Math.log(y)) * 0.99;
  for (let step = 0; step < 8; step++) {
    const value = erfc(x);
    x += (Math.log(value / y) * value * Math.sqrt(Math.PI)) / (2 * Math.exp(-x * x));
  }
  return x;
}

export function inverseErf(y: number): number {
  if (!(Math.abs(y) < 0.5)) return Math.sign(y) * inverseErfc(1 - Math.abs(y));
  let x = y;
  for (let step = 0; step < 6; step++) x -= ((erf(x) - y) * Math.sqrt(Math.PI) * Math.exp(x * x)) / 2;
  return x;
}
