import { add, complex, scale, subtract } from '../../complex.ts';
import { scalarMatrix, type Matrix } from '../../matrix.ts';
import { identity } from '../arrays.ts';
import { mapToReal } from '../elementwise.ts';
import { raisedTo } from '../operators.ts';
import { nextNormal, nextUniform } from '../random-stream.ts';
import { allocate, asLogical, elementAt, gather, generate, generateComplex, isScalar } from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';

function filled(name: string, summary: string, element: () => number): Builtin {
  return builtin(`${name}(m?, n?)`, summary, (given) => generate(given.shape(0), element));
}

/** The distance from |x| to the next larger double. */
export function spacing(x: number): number {
  if (!Number.isFinite(x)) return NaN;
  return 2 ** (Math.max(binaryExponent(x) - 1, -1022) - 52);
}

/** The e for which |x| = f · 2^e with 0.5 ≤ f < 1; -Inf for 0. */
export function binaryExponent(x: number): number {
  const guess = Math.floor(Math.log2(Math.abs(x)));
  if (!Number.isFinite(guess)) return guess;
  if (2 ** guess > Math.abs(x)) return guess;
  return 2 ** (guess + 1) <= Math.abs(x) ? guess + 2 : guess + 1;
}

function isSingle(given: Arguments): boolean {
  if (given.count > 0 && given.values[0] !== 'single' && given.values[0] !== 'double') {
    throw given.fault(0, "'double' or 'single'");
  }
  return given.values[0] === 'single';
}

function floatLimit(name: string, summary: string, double: number, single: number): Builtin {
  return builtin(`${name}(type?)`, summary, (given) => scalarMatrix(isSingle(given) ? single : double));
}

function integerLimit(name: 'intmin' | 'intmax', summary: string): Builtin {
  return builtin(`${name}(type?)`, summary, (given) => {
    const type = /^(u?)int(8|16|32)$/.exec(String(given.values[0] ?? 'int32'));
    if (!type) throw given.fault(0, "an integer type of at most 32 bits, such as 'int16'");
    const least = type[1] ? 0 : -(2 ** (Number(type[2]) - 1));
    return scalarMatrix(name === 'intmin' ? least : least + 2 ** Number(type[2]) - 1);
  });
}

function evenlySpaced(given: Arguments, defaultCount: number, last = given.matrix(1)): Matrix {
  for (const place of [0, 1]) if (!isScalar(given.matrix(place))) throw given.fault(place, 'one number');
  const [from, to] = [elementAt(given.matrix(0), 0), elementAt(last, 0)];
  const count = Math.max(0, Math.floor(given.number(2, defaultCount)));
  const span = subtract(to, from);
  const isSymmetric = from.re === -to.re && from.im === -to.im;
  return generateComplex({ rows: 1, columns: count }, (k) => {
    if (k === count - 1) return to;
    if (k === 0) return from;
    if (isSymmetric) return scale(complex(to.re / (count - 1), to.im / (count - 1)), 2 * k - (count - 1));
    return add(from, complex((k * span.re) / (count - 1), (k * span.im) / (count - 1)));
  });
}

export const constructors: readonly Builtin[] = [
  builtin('pi', 'The number π.', () => scalarMatrix(Math.PI)),
  ...['i', 'j'].map((name) =>
    builtin(name, 'The imaginary unit.', () => ({ ...scalarMatrix(0), im: Float64Array.of(1) })),
  ),
  ...['Inf', 'inf'].map((name) => filled(name, 'Infinity, or a matrix of it.', () => Infinity)),
  ...['NaN', 'nan'].map((name) => filled(name, 'Not a number, or a matrix of it.', () => NaN)),
  ...[true, false].map((value) =>
    builtin(`${value}(m?, n?)`, `Logical ${Number(value)}, or a matrix of it.`, (given) =>
      asLogical(generate(given.shape(0), () => Number(value))),
    ),
  ),
  builtin('eps(x?)', "The spacing of doubles at x, or at 1; eps('single') is that of singles.", (given) => {
    if (typeof given.values[0] === 'object')
      return mapToReal(given.matrix(0), (z) => spacing(Math.hypot(z.re, z.im)));
    return scalarMatrix(isSingle(given) ? 2 ** -23 : Number.EPSILON);
  }),
  floatLimit(
    'realmax',
    "The largest finite 'double' or 'single'.",
    Number.MAX_VALUE,
    (2 - 2 ** -23) * 2 ** 127,
  ),
  floatLimit('realmin', "The smallest positive normal 'double' or 'single'.", 2 ** -1022, 2 ** -126),
  floatLimit('flintmax', "The end of the consecutive integers in 'double' or 'single'.", 2 ** 53, 2 ** 24),
  integerLimit('intmax', "The largest value of an integer type ['int32']."),
  integerLimit('intmin', "The smallest value of an integer type ['int32']."),
  builtin('zeros(m?, n?)', 'A matrix of zeros. One size gives a square.', (given) => {
    const { rows, columns } = given.shape(0);
    return allocate(rows, columns);
  }),
  filled('ones', 'A matrix of ones. One size gives a square.', () => 1),
  builtin('eye(m?, n?)', 'The identity matrix.', (given) => {
    const { rows, columns } = given.shape(0);
    return identity(rows, columns);
  }),
  builtin('linspace(a, b, n?)', 'A row of n [100] evenly spaced points from a to b.', (given) =>
    evenlySpaced(given, 100),
  ),
  builtin(
    'logspace(a, b, n?)',
    'A row of n [50] points from 10^a to 10^b (to π if b is pi), in equal ratios.',
    (given) => {
      const last = given.number(1) === Math.PI ? scalarMatrix(Math.log10(Math.PI)) : given.matrix(1);
      return raisedTo(scalarMatrix(10), evenlySpaced(given, 50, last));
    },
  ),
  builtin('[X, Y] = meshgrid(x, y?)', 'Grids with x along each row and y down each column.', (given) => {
    const [x, y] = [given.vector(0), given.vector(given.count - 1)];
    const shape = { rows: y.re.length, columns: x.re.length };
    return [gather(x, shape, (_, column) => column), gather(y, shape, (row) => row)];
  }),
  filled('rand', 'Uniform random numbers between 0 and 1, the same on every run.', nextUniform),
  filled('randn', 'Normal random numbers, the same on every run.', nextNormal),
  builtin(
    'randi(range, m?, n?)',
    'Random integers in 1:range, or in range(1):range(2), the same on every run.',
    (given) => {
      const bounds = given.integers(0).re;
      const [least, most] = bounds.length === 1 ? [1, bounds[0]] : bounds;
      if (bounds.length > 2 || !(least <= most)) throw given.fault(0, 'a positive integer or [least most]');
      return generate(given.shape(1), () => least + Math.floor(nextUniform() * (most - least + 1)));
    },
  ),
  builtin('randperm(n, k?)', 'k [n] of the numbers 1:n in random order, the same on every run.', (given) => {
    const n = given.integer(0, 0);
    const k = given.integer(1, 0, n);
    if (k > n) throw given.fault(1, `at most ${n}`);
    const { re: pool } = generate({ rows: 1, columns: n }, (index) => index + 1);
    return generate({ rows: 1, columns: k }, (index) => {
      const pick = index + Math.floor(nextUniform() * (n - index));
      const picked = pool[pick];
      pool[pick] = pool[index];
      return picked;
    });
  }),
];
