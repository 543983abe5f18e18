import {
  add,
  complex,
  divide,
  exponential,
  logarithm,
  magnitude,
  ONE,
  phase,
  realPower,
  scale,
  sine,
  squareRoot,
  subtract,
  type Complex,
} from '../../complex.ts';
import { InputError } from '../../input-error.ts';
import { scalarMatrix, type Matrix } from '../../matrix.ts';
import { erf, erfc, gamma, inverseErf, inverseErfc, logGamma, sinc } from '../../special-functions.ts';
import { conjugated } from '../arrays.ts';
import { mapComplex, mapReal, mapToReal, zipReal } from '../elementwise.ts';
import { raisedTo, times, toLogical } from '../operators.ts';
import { asLogical, realPart } from '../values.ts';
import { builtin, type Builtin } from './builtin.ts';
import { binaryExponent } from './constructors.ts';
import { applyToEach, perElement, perPair, type Definition } from './per-element.ts';

const POSITIVE = [0, Infinity] as const;

function logarithmTo(real: (x: number) => number, factor: number): Definition {
  return { real, complex: (z) => complex(real(magnitude(z)), phase(z) * factor), domain: POSITIVE };
}

function partwise(real: (x: number) => number): Definition {
  return { real, complex: ({ re, im }) => complex(real(re), real(im)), work: 0 };
}

function roundHalfAway(x: number): number {
  return Math.sign(x) * Math.round(Math.abs(x));
}

function roundToDigits(x: number, digits: number): number {
  const factor = realPower(10, Math.abs(digits));
  const rounded = digits < 0 ? roundHalfAway(x / factor) * factor : roundHalfAway(x * factor) / factor;
  return Number.isFinite(rounded) ? rounded : digits < 0 && Number.isFinite(x) ? 0 : x;
}

/** As in MATLAB, a quotient that is whole but for rounding leaves nothing over: rem(0.3, 0.1) is 0. */
function remainder(x: number, y: number): number {
  const quotient = x / y;
  const isNearlyWhole = Math.abs(quotient - Math.round(quotient)) <= Number.EPSILON * Math.abs(quotient);
  return !Number.isInteger(y) && Number.isFinite(y) && isNearlyWhole ? 0 : (x % y) + 0;
}

export function modulo(x: number, y: number): number {
  if (y === 0) return x;
  const rest = remainder(x, y);
  return rest !== 0 && rest < 0 !== y < 0 ? rest + y : rest;
}

function nthRoot(x: number, n: number): number {
  if (x < 0 && Math.abs(n % 2) !== 1)
    throw new InputError('a negative number has real roots for odd n only.');
  const guess = Math.sign(x || 1) * Math.abs(x) ** (1 / n);
  const refined = guess - (guess ** n - x) / (n * guess ** (n - 1));
  return Number.isFinite(refined) ? refined : guess;
}

function splitExponent(x: Matrix): Matrix[] {
  const exponents = mapReal(x, (value) =>
    Number.isFinite(binaryExponent(value)) ? binaryExponent(value) : 0,
  );
  return [zipReal(x, exponents, (value, e) => value / 2 ** (e - 1) / 2), exponents];
}

function nextPowerOfTwo(size: number): number {
  if (size === 0 || !Number.isFinite(size)) return size;
  const exponent = binaryExponent(size);
  return size === 2 ** (exponent - 1) ? exponent - 1 : exponent;
}

function ofComplex(name: string, summary: string, operation: (z: Complex) => number): Builtin {
  return builtin(`${name}(x)`, summary, (given) => mapToReal(given.matrix(0), operation));
}

function test(name: string, summary: string, holds: (z: Complex) => boolean): Builtin {
  return builtin(`${name}(x)`, summary, (given) =>
    asLogical(mapToReal(given.array(0), (z) => Number(holds(z)))),
  );
}

function decibels(factor: number): Definition {
  return { real: (x) => (x < 0 ? NaN : factor * Math.log10(x)) };
}

function integerCast(bits: number, signed: boolean): Builtin {
  const least = signed ? -(2 ** (bits - 1)) : 0;
  const cast = (x: number): number => Math.min(least + 2 ** bits - 1, Math.max(least, roundHalfAway(x) || 0));
  const name = `${signed ? '' : 'u'}int${bits}`;
  return perElement(
    name,
    `Rounds and saturates to the range of ${name}. The result is a double.`,
    partwise(cast),
  );
}

export const elementary: readonly Builtin[] = [
  ofComplex('abs', 'The absolute value or magnitude.', (z) => (z.im === 0 ? Math.abs(z.re) : magnitude(z))),
  ofComplex('angle', 'The phase, in radians.', phase),
  builtin('real(x)', 'The real part.', (given) => realPart(given.matrix(0))),
  ofComplex('imag', 'The imaginary part.', (z) => z.im),
  builtin('conj(x)', 'The complex conjugate.', (given) => conjugated(given.matrix(0))),
  builtin(
    'complex(re, im?)',
    'A complex value, even where the imaginary part is 0.',
    (given) => {
      if (given.count === 1 && given.matrix(0).im) return given.matrix(0);
      const [re, im] = [given.real(0), given.count > 1 ? given.real(1) : scalarMatrix(0)];
      return { ...zipReal(re, im, (x) => x), im: zipReal(re, im, (_, y) => y).re };
    },
    { keepsComplex: true },
  ),
  perElement('sign', '-1, 0 or 1; for a complex number, x / abs(x).', {
    real: Math.sign,
    complex: (z) => divide(z, complex(magnitude(z))),
  }),
  perElement('sqrt', 'The square root.', { real: Math.sqrt, complex: squareRoot, domain: POSITIVE }),
  perPair('nthroot(x, n)', 'The real nth root.', nthRoot),
  builtin('hypot(x, y)', 'sqrt(abs(x)^2 + abs(y)^2), without overflow.', (given) =>
    zipReal(mapToReal(given.matrix(0), magnitude), mapToReal(given.matrix(1), magnitude), Math.hypot),
  ),
  // V8's exp(1) can be one bit off.
  perElement('exp', 'e to the power x.', {
    real: (x) => (x === 1 ? Math.E : Math.exp(x)),
    complex: exponential,
  }),
  perElement('expm1', 'exp(x) - 1, accurate for small x.', {
    real: Math.expm1,
    complex: (z) => subtract(exponential(z), ONE),
  }),
  perElement('log', 'The natural logarithm.', logarithmTo(Math.log, 1)),
  perElement('log10', 'The logarithm to base 10.', logarithmTo(Math.log10, Math.LOG10E)),
  builtin(
    '[f, e] = log2(x)',
    'The logarithm to base 2. With two results, x = f · 2^e with 0.5 ≤ abs(f) < 1.',
    (given) =>
      given.results > 1
        ? splitExponent(given.real(0))
        : applyToEach(given.matrix(0), logarithmTo(Math.log2, Math.LOG2E)),
  ),
  perElement('log1p', 'log(1 + x), accurate for small x.', {
    real: Math.log1p,
    complex: (z) => logarithm(add(z, ONE)),
    domain: [-1, Infinity],
  }),
  builtin('pow2(x, e?)', '2^x, or with two arguments x · 2^e.', (given) =>
    given.count === 1
      ? raisedTo(scalarMatrix(2), given.matrix(0))
      : times(
          given.matrix(0),
          mapReal(given.real(1), (e) => 2 ** Math.trunc(e)),
        ),
  ),
  ofComplex('nextpow2', 'The least p for which 2^p ≥ abs(x).', (z) => nextPowerOfTwo(Math.hypot(z.re, z.im))),
  perElement('floor', 'Rounds down.', partwise(Math.floor)),
  perElement('ceil', 'Rounds up.', partwise(Math.ceil)),
  perElement('fix', 'Rounds toward zero.', partwise(Math.trunc)),
  builtin(
    "round(x, n?, 'type'?)",
    "Rounds to n [0] decimals, or 'significant' digits, with halves away from zero.",
    (given) => {
      const isSignificant = given.option('significant', 'decimals') === 'significant';
      given.expectAtMost(2);
      const n = isSignificant ? given.integer(1, 1) : given.integer(1, -Infinity, 0);
      const digitsOf = (x: number): number =>
        isSignificant && x !== 0 ? n - 1 - Math.floor(Math.log10(Math.abs(x))) : n;
      const definition =
        n === 0 ? partwise(roundHalfAway) : { ...partwise((x) => roundToDigits(x, digitsOf(x))), work: 200 };
      return applyToEach(given.matrix(0), definition);
    },
  ),
  perElement(
    'convergent',
    'Rounds to the nearest integer, with halves to the even one.',
    partwise((x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x))),
  ),
  perElement('nearest', 'Rounds to the nearest integer, with halves upward.', partwise(Math.round)),
  perPair('mod(x, y)', 'The remainder of x / y, with the sign of y.', modulo),
  perPair('rem(x, y)', 'The remainder of x / y, with the sign of x.', remainder),
  builtin('clip(x, least, most)', 'Limits x to a range.', (given) =>
    zipReal(zipReal(given.real(0), given.real(1), Math.max), given.real(2), Math.min),
  ),
  perElement('sinc', 'sin(πx) / (πx), and 1 at 0.', {
    real: sinc,
    complex: (z) => divide(sine(scale(z, Math.PI)), scale(z, Math.PI)),
  }),
  builtin("db(x, 'kind'?)", "20 · log10(abs(x)), or with 'power', 10 · log10(abs(x)).", (given) => {
    const factor = given.option('power', 'voltage') === 'power' ? 10 : 20;
    given.expectAtMost(1);
    return mapToReal(given.matrix(0), (z) => factor * Math.log10(magnitude(z)));
  }),
  perElement('mag2db', 'A magnitude in decibels.', decibels(20)),
  perElement('pow2db', 'A power in decibels.', decibels(10)),
  perElement('db2mag', 'Decibels as a magnitude.', { real: (x) => realPower(10, x / 20), work: 40 }),
  perElement('db2pow', 'Decibels as a power.', { real: (x) => realPower(10, x / 10), work: 40 }),
  perElement('gamma', 'The gamma function.', { real: gamma, work: 4000 }),
  perElement('gammaln', 'The logarithm of the gamma function.', { real: logGamma, work: 4000 }),
  perElement('erf', 'The error function.', { real: erf, work: 800 }),
  perElement('erfc', '1 - erf(x), accurate for large x.', { real: erfc, work: 800 }),
  perElement('erfinv', 'The inverse of erf.', { real: inverseErf, work: 6000 }),
  perElement('erfcinv', 'The inverse of erfc.', { real: inverseErfc, work: 6000 }),
  perElement('qfunc', 'The chance that a standard normal variable exceeds x.', {
    real: (x) => erfc(x / Math.SQRT2) / 2,
    work: 800,
  }),
  perElement('qfuncinv', 'The inverse of qfunc.', {
    real: (p) => Math.SQRT2 * inverseErfc(2 * p),
    work: 6000,
  }),
  test('isnan', 'True where an element is NaN.', (z) => Number.isNaN(z.re) || Number.isNaN(z.im)),
  test(
    'isinf',
    'True where an element is infinite.',
    (z) => Math.abs(z.re) === Infinity || Math.abs(z.im) === Infinity,
  ),
  test(
    'isfinite',
    'True where an element is neither infinite nor NaN.',
    (z) => Number.isFinite(z.re) && Number.isFinite(z.im),
  ),
  builtin('logical(x)', 'True where an element is not 0.', (given) => toLogical(given.matrix(0))),
  builtin('double(x)', 'Logical values or text as numbers.', (given) => mapComplex(given.array(0), (z) => z)),
  perElement('single', 'Rounds to single precision. The result is a double.', partwise(Math.fround)),
  ...[8, 16, 32].flatMap((bits) => [integerCast(bits, true), integerCast(bits, false)]),
];
