import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { editBlocks } from '../../src/engine/precision/changes.ts';
import { diagram } from '../support/models.ts';
import { against, chain, example, NOISE, optimized } from '../support/precision.ts';

const FIR = chain({ x: NOISE, f: ['FIR', { coefficients: 'fir1(11, 0.3)' }] }, 1024);

const withSeed = (model, seed) =>
  editBlocks(model, (block) =>
    block.type === 'Noise' ? { ...block, params: { ...block.params, seed } } : block,
  );

/** The word lengths that are written in a model. */
function wordsOf(model) {
  return [...JSON.stringify(model).matchAll(/(?:fixdt\([01],|WordLength":)(\d+)/g)].map(([, bits]) =>
    Number(bits),
  );
}

/** The same types at one word length, each with the integer bits that it had. */
function atOneLength(model, length) {
  const text = JSON.stringify(model)
    .replace(/fixdt\(([01]),(\d+)(?:,(-?\d+))?\)/g, (_, sign, word, fraction) =>
      fraction ? `fixdt(${sign},${length},${length - word + Number(fraction)})` : `fixdt(${sign},${length})`,
    )
    .replace(/WordLength":\d+/g, `WordLength":${length}`);
  return JSON.parse(text);
}

describe('optimize', () => {
  const manual = readFileSync(new URL('../../docs/fixed-point.md', import.meta.url), 'utf8');

  test.each(['fir', 'biquads', 'mixer'])(
    'takes the %s example to 60 dB with fewer bits than one word length needs',
    async (name) => {
      const inDouble = example(name);
      const { model, best, uniform, words, shortfall } = await optimized(inDouble, { sqnr: 60 });
      expect(shortfall).toBeUndefined();
      const measured = await against(model, inDouble);
      expect(measured.sqnr).toBeGreaterThanOrEqual(60);
      expect(measured.overflowed).toEqual([]);
      for (const type of measured.types) expect(type).toMatch(/^sfix/);
      expect(best.sqnr).toBeCloseTo(measured.sqnr, 6);

      const lengths = wordsOf(model);
      expect([lengths.length, lengths.reduce((a, b) => a + b)]).toEqual([words, best.bits]);
      expect((await against(atOneLength(model, uniform.wordLength), inDouble)).sqnr).toBeGreaterThanOrEqual(
        60,
      );
      expect((await against(atOneLength(model, uniform.wordLength - 1), inDouble)).sqnr).toBeLessThan(60);
      expect(best.bits).toBeLessThan(uniform.wordLength * words);

      const unseen = await against(withSeed(model, 4242), withSeed(inDouble, 4242));
      expect(unseen.sqnr).toBeGreaterThan(59.5);
      expect(unseen.overflowed).toEqual([]);

      const row = manual.split('\n').find((line) => line.startsWith(`| ${inDouble.name}`));
      expect(row?.match(/(?<= )\d+(?= )/g)?.map(Number)).toEqual([
        words,
        uniform.wordLength,
        uniform.bits,
        best.bits,
      ]);
    },
    300_000,
  );

  test('bounds the largest error of a complex signal at two rates, inside a subsystem', async () => {
    const inner = diagram(
      { in: ['InPort'], f: ['FIRDecimator', { factor: 2, coefficients: 'fir1(7, 0.4)' }], out: ['OutPort'] },
      ['in -> f', 'f -> out'],
    );
    const inDouble = chain({ x: ['Noise', { complex: true }], half: ['Subsystem', undefined, inner] }, 1024);
    const { model, shortfall } = await optimized(inDouble, { maxError: 0.002 });
    const { largestError, overflowed } = await against(model, inDouble);
    expect([shortfall, overflowed]).toEqual([undefined, []]);
    expect(largestError).toBeLessThanOrEqual(0.002);
    expect(largestError).toBeGreaterThan(0.0005);
  });

  test('finds the same on any number of lanes', async () => {
    const [one, three] = [await optimized(FIR, { sqnr: 45 }, 1), await optimized(FIR, { sqnr: 45 }, 3)];
    expect(three.model).toEqual(one.model);
  });

  test('needs fewer bits when it may round to nearest', async () => {
    const [floor, nearest] = [
      await optimized(FIR, { sqnr: 45 }),
      await optimized(FIR, { sqnr: 45, rounding: 'nearest' }),
    ];
    expect(nearest.best.bits).toBeLessThan(floor.best.bits);
    expect((await against(nearest.model, FIR)).sqnr).toBeGreaterThanOrEqual(45);
  });

  test('says that a target is out of reach, and gives the best found', async () => {
    const locked = ['Convert', { outputType: 'Q7', rounding: 'nearest', lockTypes: true }];
    const { shortfall, best, uniform } = await optimized(chain({ x: NOISE, adc: locked }, 4096), {
      sqnr: 90,
    });
    expect(shortfall).toMatch(/No word lengths .* left alone/);
    expect(uniform).toBeUndefined();
    // Uniform noise of ±0.7, rounded to steps of 2^−7.
    expect(Math.abs(best.sqnr - 20 * Math.log10(1.4 * 2 ** 7))).toBeLessThan(1);
    expect(best.bits).toBeLessThan(16);
  });

  test('names a locked block that must overflow', async () => {
    const model = chain({ x: NOISE, g: ['Gain', { gain: 3, outputType: 'Q15', lockTypes: true }] });
    expect((await optimized(model, { sqnr: 40 })).shortfall).toMatch(/^g overflows/);
  });

  test.each([
    [FIR, {}, /Give a least SQNR/],
    [FIR, { maxError: 0 }, /above 0/],
    [FIR, { sqnr: 60, outputs: ['z'] }, /Choose from: y/],
    [diagram({ x: NOISE }), { sqnr: 60 }, /Wire an Output/],
    [chain({ x: ['Noise', { lockTypes: true }] }), { sqnr: 60 }, /Lock types/],
  ])('refuses what it cannot work on (%#)', async (model, settings, message) => {
    await expect(optimized(model, settings)).rejects.toThrow(message);
  });
});
