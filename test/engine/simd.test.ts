import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { storedInteger, typeText } from '../support/arbitraries.ts';
import { runBlock } from '../support/models.ts';

// `runBlock` holds the SIMD code to the interpreter. The expected values here are plain sums, so they hold the interpreter too.

const range = (count) => Array.from({ length: count }, (_, i) => i);
const grid = (rows, columns, at) => range(rows).map((i) => range(columns).map((j) => at(i, j)));
const exactly = (element, length) => fc.array(element, { minLength: length, maxLength: length });
const assert = (property, numRuns) => fc.assert(property, { seed: 7, numRuns, endOnFailure: true });

describe('dot products', () => {
  const word = fc.record({
    signed: fc.boolean(),
    bits: fc.constantFrom(1, 8, 12, 15, 16, 17, 24, 31, 32),
    fraction: fc.constant(0),
  });

  test('of integers are exact at every length and word length', () => {
    const cases = fc
      .tuple(word, word, fc.oneof(fc.integer({ min: 12, max: 40 }), fc.integer({ min: 60, max: 200 })))
      .chain(([a, b, n]) =>
        fc.tuple(fc.constant([a, b]), exactly(storedInteger(a), n), exactly(storedInteger(b), n)),
      );
    const property = fc.asyncProperty(cases, async ([types, x, y]) => {
      const inputs = {
        in1: { type: typeText(types[0]), storedRe: [[x]] },
        in2: { type: typeText(types[1]), storedRe: [y.map((v) => [v])] },
      };
      const { out } = await runBlock('MatrixMultiplication', {}, inputs);
      expect(out.storedRe).toEqual([String(x.reduce((sum, v, i) => sum + BigInt(v) * BigInt(y[i]), 0n))]);
    });
    return assert(property, 80);
  });

  test.each([16, 32])('of %i-bit words hold their worst case', async (bits) => {
    const least = -(2 ** (bits - 1));
    const params = { coefficients: `${least} * ones(1, 67)`, coefficientType: `int${bits}` };
    const { out } = await runBlock('FIR', params, {
      in: { type: `int${bits}`, re: range(70).map(() => least) },
    });
    expect(out.storedRe).toEqual(
      range(70).map((n) => String(BigInt(Math.min(n + 1, 67)) * BigInt(least) ** 2n)),
    );
  });

  test.each([13, 64, 67, 150].flatMap((taps) => ['single', 'double', 'Q15'].map((type) => [taps, type])))(
    '%i complex taps in %s',
    async (taps, type) => {
      const [re, im] = [
        range(taps + 5).map((n) => Math.round(99 * Math.sin(n)) / 128),
        range(taps + 5).map((n) => (n % 7) / 8),
      ];
      const { out } = await runBlock(
        'FIR',
        { coefficients: `(1:${taps}) / 256 - 0.25i` },
        { in: { type, re, im } },
      );
      const sum = (n, term) =>
        range(Math.min(taps, n + 1)).reduce(
          (total, k) => total + term((k + 1) / 256, re[n - k], im[n - k]),
          0,
        );
      expect(out.re).toEqual(re.map((_, n) => sum(n, (h, x, y) => h * x + y / 4)));
      expect(out.im).toEqual(re.map((_, n) => sum(n, (h, x, y) => h * y - x / 4)));
    },
  );
});

test('matrix products of every shape of tile', () => {
  const size = fc.integer({ min: 2, max: 19 });
  const property = fc.asyncProperty(
    size,
    size,
    size,
    fc.constantFrom('single', 'double', 'int16'),
    async (m, l, n, type) => {
      const [a, ai, b] = [
        grid(l, m, (i, j) => (i * 7 + j * j) % 11),
        grid(l, m, (i, j) => i - j),
        grid(l, n, (i, j) => ((i * j) % 5) - 2),
      ];
      const { out } = await runBlock(
        'MatrixMultiplication',
        { operators: 'H*' },
        { in1: { type, re: [a], im: [ai] }, in2: { type, re: [b], im: [b] } },
      );
      const product = (sign) =>
        grid(m, n, (i, j) => range(l).reduce((sum, k) => sum + (a[k][i] + sign * ai[k][i]) * b[k][j], 0));
      const unsigned = (matrix) => matrix.map((row) => row.map((x) => x + 0));
      expect([unsigned(out.re[0]), unsigned(out.im[0])]).toEqual([product(1), product(-1)]);
    },
  );
  return assert(property, 40);
});

test.each(
  range(9).flatMap((power) => [
    [2 << power, 'double', 1e-13],
    [2 << power, 'single', 1e-5],
  ]),
)('an FFT of %i points in %s', async (n, type, tolerance) => {
  const [re, im] = [
    grid(n, 2, (i, j) => Math.fround(Math.sin(i * i + j))),
    grid(n, 2, (i, j) => ((i + j) % 3) - 1),
  ];
  for (const sign of [-1, 1]) {
    const { out } = await runBlock('FFT', { inverse: sign > 0 }, { in: { type, re: [re], im: [im] } });
    const scale = sign > 0 ? 1 / n : 1;
    const errors = grid(n, 2, (bin, j) => {
      const angle = (i) => (sign * 2 * Math.PI * ((bin * i) % n)) / n;
      const x = range(n).reduce(
        (sum, i) => sum + re[i][j] * Math.cos(angle(i)) - im[i][j] * Math.sin(angle(i)),
        0,
      );
      const y = range(n).reduce(
        (sum, i) => sum + re[i][j] * Math.sin(angle(i)) + im[i][j] * Math.cos(angle(i)),
        0,
      );
      return Math.hypot(out.re[0][bin][j] / scale - x, out.im[0][bin][j] / scale - y);
    });
    expect(Math.max(...errors.flat())).toBeLessThan(tolerance * n);
  }
});

test.each([
  ['double', 1000],
  ['single', 120],
])('magnitudes in %s neither overflow nor underflow', async (type, extreme) => {
  const scales = range(19).map((i) => 2 ** Math.round((extreme * (i - 9)) / 9));
  const { out } = await runBlock(
    'Abs',
    {},
    { in: { type, re: [[scales.map((s) => -3 * s)]], im: [[scales.map((s) => 4 * s)]] } },
  );
  expect(out.re).toEqual([[scales.map((s) => 5 * s)]]);
});

test('a loop whose turns depend on each other stays in order', async () => {
  const { out } = await runBlock('CumulativeSum', {}, { in: [[range(41)]] });
  expect(out.re).toEqual([[range(41).map((n) => (n * (n + 1)) / 2)]]);
});
