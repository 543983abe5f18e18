import { describe, expect, test } from 'vitest';
import { blockModel, runBlock } from '../../../test/support/models.ts';
import { simulate } from '../../index.ts';

const generate = async (type, params, steps, sampleRate = 1) =>
  (await runBlock(type, params, {}, { steps, sampleRate })).out;
const generateMany = async (type, params, steps, sampleRate = 1) =>
  (await simulate({ ...blockModel(type, params).model, simulation: { steps, sampleRate } })).outputs.out;
const mean = (values, of = (x) => x) => values.reduce((sum, x, i) => sum + of(x, i), 0) / values.length;

describe('Sine', () => {
  test('agrees with the math library', async () => {
    const { re, im } = await generate(
      'Sine',
      { frequency: -123.4, amplitude: 2, phase: 0.7, offset: 1, complex: true },
      100,
      1000,
    );
    re.forEach((_, n) => {
      const angle = (-2 * Math.PI * 123.4 * n) / 1000 + 0.7;
      expect(Math.hypot(re[n] - 1 - 2 * Math.cos(angle), im[n] - 2 * Math.sin(angle))).toBeLessThan(1e-13);
    });
  });

  test('is exact at quarter turns, and clips at full scale in place of wrapping', async () => {
    expect((await generate('Sine', { frequency: 2 }, 5, 8)).re).toEqual([0, 1, 0, -1, 0]);
    expect((await generate('Sine', { frequency: 2, outputType: 'Q15' }, 4, 8)).storedRe).toEqual([
      '0',
      '32767',
      '0',
      '-32768',
    ]);
  });

  test('repeats exactly, however long it runs', async () => {
    const { re } = await generateMany('Sine', { frequency: 440 }, 44100 * 20 + 50, 44100);
    expect(re.slice(44100 * 20)).toEqual(re.slice(0, 50));
  });

  test('can have a rate of its own', async () => {
    expect(await generate('Sine', { frequency: 1, sampleRate: 4 }, 6, 6)).toMatchObject({
      sampleRate: 4,
      re: [0, 1, 0, -1],
    });
  });
});

test('Step jumps at its delay', async () => {
  expect((await generate('Step', { delay: 2, initial: -1, final: 0.5 }, 5)).re).toEqual([
    -1, -1, 0.5, 0.5, 0.5,
  ]);
  expect((await generate('Step', {}, 2)).re).toEqual([1, 1]);
});

test('Impulse fires once', async () => {
  expect((await generate('Impulse', { delay: 2, amplitude: 3 }, 9)).re).toEqual([0, 0, 3, 0, 0, 0, 0, 0, 0]);
});

describe('Noise', () => {
  test("follows SplitMix64's published outputs for seed 1234567", async () => {
    const published = [6457827717110365317n, 3203168211198807973n, 9817491932198370423n];
    const { re } = await generate('Noise', { distribution: 'uniform', seed: 1234567 }, 3);
    expect(re).toEqual(published.map((word) => Number(word >> 11n) * 2 ** -52 - 1));
  });

  test('is the Box–Muller transform of its uniform numbers', async () => {
    const uniform = (await generate('Noise', { distribution: 'uniform', seed: 5 }, 200)).re.map(
      (x) => (x + 1) / 2,
    );
    (await generate('Noise', { seed: 5 }, 100)).re.forEach((value, n) => {
      expect(value).toBeCloseTo(
        Math.sqrt(-2 * Math.log(1 - uniform[2 * n])) * Math.cos(2 * Math.PI * uniform[2 * n + 1]),
        13,
      );
    });
  });

  test('is white, with the power asked for when complex too', async () => {
    const { re, im } = await generateMany('Noise', { amplitude: 3, complex: true }, 100_000);
    expect(mean(re, (x, i) => x * x + im[i] ** 2) / 9).toBeCloseTo(1, 1);
    expect(mean(re, (x, i) => x * im[i])).toBeCloseTo(0, 1);
    expect(mean(re, (x, i) => x * re.at(i - 1))).toBeCloseTo(0, 1);
  });
});

test('a constant that its type cannot hold is warned of', async () => {
  const warningsFor = async (value) => (await runBlock('Constant', { value, outputType: 'Q15' })).diagnostics;
  expect(await warningsFor(1)).toEqual([]);
  expect(await warningsFor('[0 3]')).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('value has 3') },
  ]);
});
