import { InputError } from '../../input-error.ts';
import { rowMatrix, scalarMatrix, sizeOf } from '../../matrix.ts';
import { factorial } from '../../special-functions.ts';
import { expand, mapReal, zipReal } from '../elementwise.ts';
import { spend } from '../limits.ts';
import { asLogical, generate } from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';
import { applyToEach } from './per-element.ts';

const BIG_INTEGER_WORK = 300;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : greatestCommonDivisor(b, a % b);
}

function leastFactor(n: number): number {
  spend(Math.sqrt(n) * 8);
  for (let factor = 2; factor * factor <= n; factor++) if (n % factor === 0) return factor;
  return n;
}

function choose(n: number, k: number): number {
  const fewer = Math.min(k, n - k);
  if (fewer > 1000) return Infinity;
  spend(fewer * fewer * Math.log2(n + 1));
  let result = 1n;
  for (let step = 1n; step <= fewer; step++) result = (result * (BigInt(n) - step + 1n)) / step;
  return Number(result);
}

function ofIntegers(
  signature: string,
  summary: string,
  least: readonly [number, number],
  operation: (x: number, y: number) => number,
): Builtin {
  return builtin(signature, summary, (given) => {
    const [a, b] = [given.integers(0, least[0]), given.integers(1, least[1])];
    spend(sizeOf(expand(a, b).shape) * BIG_INTEGER_WORK);
    return zipReal(a, b, operation);
  });
}

function bitwise(
  signature: string,
  summary: string,
  operation: (x: bigint, y: bigint) => bigint,
  leastSecond = 0,
): Builtin {
  return ofIntegers(signature, summary, [0, leastSecond], (x, y) => {
    if (Math.max(x, y) >= 2 ** 64) throw new InputError('the numbers must be below 2^64.');
    return Number(BigInt.asUintN(64, operation(BigInt(x), BigInt(y))));
  });
}

function shiftLeft(x: bigint, places: bigint): bigint {
  return places > 64n || places < -64n ? 0n : x << places;
}

function radixConversions(name: string, adjective: string, radix: number, prefix: string): Builtin[] {
  const parse = (given: Arguments): number => {
    const [text] = given.values;
    const value =
      typeof text === 'string'
        ? Number(prefix + text.replaceAll(' ', '').replace(new RegExp(`^${prefix}`), ''))
        : NaN;
    if (Number.isNaN(value)) throw given.fault(0, `text of ${adjective} digits`);
    return value;
  };
  return [
    builtin(`${name}2dec(text)`, `The number that ${adjective} digits spell.`, (given) =>
      scalarMatrix(parse(given)),
    ),
    builtin(`dec2${name}(n, digits?)`, `n as text of ${adjective} digits.`, (given) => {
      const digits = given.integer(1, 0, 1);
      if (digits > 1024) throw given.fault(1, 'at most 1024');
      return BigInt(given.integer(0, 0)).toString(radix).toUpperCase().padStart(digits, '0');
    }),
  ];
}

export const integers: readonly Builtin[] = [
  ofIntegers('gcd(a, b)', 'The greatest common divisor.', [-Infinity, -Infinity], greatestCommonDivisor),
  ofIntegers(
    'lcm(a, b)',
    'The least common multiple.',
    [1, 1],
    (a, b) => (a / greatestCommonDivisor(a, b)) * b,
  ),
  builtin('factorial(n)', 'The product of 1:n.', (given) =>
    applyToEach(given.integers(0, 0), { real: factorial, work: 4000 }),
  ),
  builtin('nchoosek(n, k)', 'The binomial coefficient.', (given) => {
    const [n, k] = [given.integer(0, 0), given.integer(1, 0)];
    if (k > n) throw given.fault(1, `at most ${n}`);
    return scalarMatrix(choose(n, k));
  }),
  builtin('isprime(n)', 'True where an element is prime.', (given) =>
    asLogical(mapReal(given.integers(0, 0), (n) => Number(n > 1 && leastFactor(n) === n))),
  ),
  builtin('primes(n)', 'The primes up to n.', (given) => {
    const { re: sieve } = generate({ rows: 1, columns: Math.max(0, Math.floor(given.number(0)) + 1) }, (n) =>
      n < 2 ? 0 : n,
    );
    for (const prime of sieve)
      if (prime > 0) for (let n = prime * prime; n < sieve.length; n += prime) sieve[n] = 0;
    return rowMatrix(sieve.filter((n) => n > 0));
  }),
  builtin('factor(n)', 'The prime factors of n.', (given) => {
    const factors: number[] = [];
    let rest = given.integer(0, 0);
    do rest /= factors[factors.push(leastFactor(rest)) - 1];
    while (rest > 1);
    return rowMatrix(factors);
  }),
  bitwise('bitand(a, b)', 'The bitwise and.', (a, b) => a & b),
  bitwise('bitor(a, b)', 'The bitwise or.', (a, b) => a | b),
  bitwise('bitxor(a, b)', 'The bitwise exclusive or.', (a, b) => a ^ b),
  bitwise(
    'bitshift(a, k)',
    'a shifted left by k bits, or right for negative k, within 64 bits.',
    shiftLeft,
    -Infinity,
  ),
  bitwise('bitget(a, k)', 'Bit k of a, where the lowest is bit 1.', (a, k) => shiftLeft(a, 1n - k) & 1n, 1),
  bitwise('bitset(a, k)', 'a with bit k set.', (a, k) => a | shiftLeft(1n, k - 1n), 1),
  ...radixConversions('bin', 'binary', 2, '0b'),
  ...radixConversions('hex', 'hexadecimal', 16, '0x'),
];
