import { describe, expect, test } from 'vitest';
import { randomWords, series, words } from '../../../test/support/hardware.ts';
import { blockModel, errorsOf, runBlock } from '../../../test/support/models.ts';
import { simulate } from '../../index.ts';

// The reference is Taylor's series for sine and cosine, in whole numbers with this many fraction bits.
const BITS = 200n;
const ONE = 1n << BITS;
const PI = (3141592653589793238462643383279502884197169399375105820974944n << BITS) / 10n ** 60n;

/** Of stored · 2^−fraction half turns. */
function cosAndSin(stored, fraction) {
  const angle = (PI * BigInt.asIntN(Number(BITS) + 1, stored << (BITS - BigInt(fraction)))) >> BITS;
  const sums = [0n, 0n];
  for (let n = 0, term = ONE; term !== 0n; term = (term * angle) / ONE / BigInt(++n))
    sums[n % 2] += n % 4 < 2 ? term : -term;
  return sums;
}

const real = (scaled) => Number(scaled) / Number(ONE);
const distance = (stored, scaled) => Math.abs(real((BigInt(stored) << BITS) - scaled));
const worst = (errors) => errors.reduce((a, b) => Math.max(a, b));
const gainOf = (iterations) => series(iterations, (i) => Math.hypot(1, 2 ** -i)).reduce((a, b) => a * b);

/** Too many samples for the interpreter. */
async function runCompiled(params, inputs) {
  const { model, options } = blockModel('CORDIC', params, inputs);
  const { outputs, diagnostics } = await simulate(model, options);
  expect(diagnostics).toEqual([]);
  return outputs;
}

describe.each([
  [true, 'floor'],
  [false, 'ceiling'],
  [true, 'convergent'],
])('every pair of 8-bit inputs, signed %s, rounding %s', (signed, rounding) => {
  const type = signed ? 'int8' : 'uint8';
  const [first, second] = [(n) => n >> 8, (n) => n & 255].map((byte) =>
    series(65536, (n) => byte(n) - (signed ? 128 : 0)),
  );

  test.each([4, 8, 16])(
    'gives a magnitude and a %i-bit phase within the stated error',
    async (phaseWordLength) => {
      const { magnitude, phase } = await runCompiled(
        { phaseWordLength, rounding },
        { x: { type, re: first }, y: { type, re: second } },
      );
      expect(worst(first.map((x, n) => Math.abs(magnitude.re[n] - Math.hypot(x, second[n]))))).toBeLessThan(
        2,
      );
      const shares = first.map((x, n) => {
        const allowed = 2 * 2 ** (2 - phaseWordLength) + Math.atan(1 / Math.hypot(x, second[n])) / Math.PI;
        return Math.abs(phase.re[n] - Math.atan2(second[n], x) / Math.PI) / allowed;
      });
      expect(worst(shares)).toBeLessThan(1);
    },
  );

  test.each([true, false])('gives x and y within 2 LSB, gain compensation %s', async (gainCompensation) => {
    const { x, y } = await runCompiled(
      { mode: 'polarToRect', rounding, gainCompensation },
      { magnitude: { type, re: first }, phase: words(`fixdt(${Number(signed)},8,6)`, second) },
    );
    const gain = gainCompensation ? 1 : gainOf(30);
    const errors = (output, part) =>
      first.map((r, n) => Math.abs(output.re[n] - gain * r * part((Math.PI * second[n]) / 64)));
    expect(worst([...errors(x, Math.cos), ...errors(y, Math.sin)])).toBeLessThan(2);
  });
});

describe.each([
  [true, 2, 0],
  [true, 8, 6],
  [false, 12, 20],
  [true, 24, -3],
  [true, 32, 30],
  [false, 53, 40],
  [true, 64, 62],
  [false, 64, 64],
])('signed %s, %i bits, fraction length %i', (signed, word, fraction) => {
  const type = `fixdt(${Number(signed)},${word},${fraction})`;
  const [a, b] = [randomWords(80, signed, word, word), randomWords(80, signed, word, word + 1)];

  test('rectToPolar', async () => {
    const phaseWordLength = Math.max(word, 4);
    const { magnitude, phase, diagnostics } = await runBlock(
      'CORDIC',
      { phaseWordLength },
      { x: words(type, a), y: words(type, b) },
    );
    expect(diagnostics).toEqual([]);
    a.forEach((x, n) => {
      const [y, found] = [b[n], BigInt(magnitude.storedRe[n])];
      expect(found < 2n || (found - 2n) ** 2n <= x * x + y * y).toBe(true);
      expect((found + 2n) ** 2n >= x * x + y * y).toBe(true);
      // Turning the point back by the phase leaves the error as its angle.
      const [cos, sin] = cosAndSin(BigInt(phase.storedRe[n]), phaseWordLength - 2);
      const error = Math.atan2(real(y * cos - x * sin), real(x * cos + y * sin));
      const allowed =
        2 * Math.PI * 2 ** (2 - phaseWordLength) + Math.atan(1 / Math.hypot(Number(x), Number(y)));
      expect(Math.abs(error)).toBeLessThan(allowed);
    });
  });

  test('polarToRect', async () => {
    const { x, y } = await runBlock(
      'CORDIC',
      { mode: 'polarToRect' },
      { magnitude: words(type, a), phase: words(type, b) },
    );
    const errors = a.flatMap((r, n) =>
      cosAndSin(b[n], fraction).map((part, i) => distance([x, y][i].storedRe[n], r * part)),
    );
    expect(worst(errors)).toBeLessThan(2);
  });

  test('sinCos', async () => {
    const { sin, cos } = await runBlock('CORDIC', { mode: 'sinCos' }, { phase: words(type, a) });
    const errors = a.flatMap((phase, n) =>
      cosAndSin(phase, fraction).map((part, i) =>
        distance([cos, sin][i].storedRe[n], part << BigInt(word - 2)),
      ),
    );
    expect(worst(errors)).toBeLessThan(2);
  });
});

test('two iterations turn (3, 4) to (7, 1) and then to (7.5, −2.5)', async () => {
  const { magnitude, phase } = await runBlock(
    'CORDIC',
    { iterations: 2, gainCompensation: false, rounding: 'nearest' },
    { x: { type: 'sfix8_En1', re: [3, -3, 0] }, y: { type: 'ufix12_En4', re: [4, 4, 0] } },
  );
  const angle = 0.25 + Math.atan(0.5) / Math.PI;
  expect(magnitude.re).toEqual([7.5, 7.5, 0]);
  expect(magnitude.type).toMatch(/^ufix\d+_En4$/);
  expect(phase.re).toEqual([angle, 1 - angle, 0].map((value) => Math.round(value * 2 ** 14) / 2 ** 14));
});

test.each([1, 2, 5, 20])(
  'the corners fit without gain compensation after %i iterations',
  async (iterations) => {
    const corner = { type: 'int16', re: [-32768] };
    const { magnitude } = await runBlock(
      'CORDIC',
      { iterations, gainCompensation: false },
      { x: corner, y: corner },
    );
    const ideal = await runBlock(
      'CORDIC',
      { iterations, gainCompensation: false },
      { x: [-32768], y: [-32768] },
    );
    expect(Math.abs(magnitude.re[0] - ideal.magnitude.re[0])).toBeLessThan(2);
  },
);

test('a very short internal word loses precision, and never wraps', async () => {
  const corner = { type: 'int16', re: [-32768, 32767] };
  const { magnitude } = await runBlock(
    'CORDIC',
    { iterations: 60, internalWordLength: 6 },
    { x: corner, y: corner },
  );
  for (const value of magnitude.re) expect(value).toBeGreaterThan(40000);
});

test('floating point takes any phase, mixes with fixed point, and passes NaN on', async () => {
  const { x, y } = await runBlock(
    'CORDIC',
    { mode: 'polarToRect' },
    { magnitude: { type: 'int8', re: [2, -2, 2] }, phase: [1001 + 1 / 6, 0.25, 'NaN'] },
  );
  expect(x.re).toEqual([expect.closeTo(-Math.sqrt(3), 11), expect.closeTo(-Math.SQRT2, 14), 'NaN']);
  expect(y.re).toEqual([expect.closeTo(-1, 11), expect.closeTo(-Math.SQRT2, 14), 'NaN']);
  const polar = await runBlock('CORDIC', {}, { x: { type: 'single', re: [-3, 'NaN'] }, y: [-4, 1] });
  expect(polar.magnitude).toMatchObject({ type: 'single', re: [expect.closeTo(5, 5), 'NaN'] });
  expect(polar.phase.re).toEqual([expect.closeTo(Math.atan2(-4, -3) / Math.PI, 6), 'NaN']);
});

test('matrices go element by element, and each register takes a cycle', async () => {
  const { magnitude } = await runBlock(
    'CORDIC',
    { registerInputs: true, registerOutputs: true, rounding: 'nearest' },
    { x: { type: 'int8', re: series(3, () => [[5, 9, -35]]) }, y: { type: 'int8', re: [12, 0, 0] } },
  );
  expect(magnitude.re).toEqual([[[0, 0, 0]], [[0, 0, 0]], [[13, 15, 37]]]);
});

test('a complex input is refused', async () => {
  expect(await errorsOf(runBlock('CORDIC', {}, { x: { re: [1], im: [1] }, y: [1] }))).toMatchObject([
    { port: 'x' },
  ]);
});
