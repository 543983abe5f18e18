import { describe, expect, it } from 'vitest';
import { measureTone } from '../../src/numerics/spectrum/tone.ts';
import { finish } from '../../src/numerics/spectrum/work.ts';
import { dB, expectNear, gainsOver, highest, lowest, minus, paramsOf, peakOf, runLesson } from './measure.ts';

describe('coefficient-quantization', () => {
  /** The worst error of each structure in the pass band, in dB. */
  async function errorsOf(sliders) {
    const { response, warned } = await runLesson('coefficient-quantization', sliders);
    const [ideal, long, biquads] = Object.values(response).map((h) =>
      gainsOver(h, 0, sliders.cutoff ?? 600, 60).map(dB),
    );
    expectNear(highest(ideal) - lowest(ideal), 1, 0.02);
    return { long: peakOf(minus(long, ideal)), biquads: peakOf(minus(biquads, ideal)), warned };
  }

  it('bends one long section at 18 bits, but not biquads, and is right at 22', async () => {
    const { long, biquads } = await errorsOf({});
    expect(long).toBeGreaterThan(2);
    expect(biquads).toBeLessThan(0.01);
    expect((await errorsOf({ bits: 22 })).long).toBeLessThan(0.1);
  });

  it.each([{ bits: 16 }, { bits: 10 }, { bits: 22, cutoff: 300 }])(
    'loses only the long section with %o',
    async (sliders) => {
      const { long, biquads, warned } = await errorsOf(sliders);
      expect(long).toBeGreaterThan(20);
      expect(biquads).toBeLessThan(1);
      expect(warned).toEqual(['long']);
    },
  );
});

describe('overflow', () => {
  it('wraps 1.2 to −0.8, or holds it at the limit, and does neither within range', async () => {
    const { in1: wrapped, in2: saturated } = (await runLesson('overflow')).casts;
    expectNear(wrapped.re[16], -0.8, 2 ** -7);
    expect(saturated.re[16]).toBe(127 / 128);
    const { casts, warned } = await runLesson('overflow', { drive: 0.95, guard: 6 });
    expect(casts.in1.re).toEqual(casts.in2.re);
    expect(warned).toEqual([]);
  });

  it.each([
    [-0.92, 6],
    [-0.98, 25],
  ])('has a limit cycle at the pole %f of %i steps, unless it rounds to zero', async (pole, steps) => {
    const ending = async (edit) => [...(await runLesson('overflow', { pole }, edit)).cycle.in1.re.slice(-2)];
    expect(await ending()).toEqual([steps, -steps]);
    expect(await ending((model) => (paramsOf(model, 'filter').rounding = 'zero'))).toEqual([0, 0]);
  });

  it('needs 6 guard bits for a sum of 51', async () => {
    const totalOf = async (guard) => (await runLesson('overflow', { guard })).energy.in1.re.at(-1);
    const exact = 0.81 * (64 - Math.sin(Math.PI / 16) ** 2);
    expectNear(await totalOf(6), exact, 0.01);
    expectNear(await totalOf(5), exact - 64, 0.01);
  });
});

describe('noise-shaping', () => {
  it.each([
    [0, 3],
    [1, 9],
    [2, 15],
  ])('of order %i gains %i dB an octave', async (order, gain) => {
    const noiseAt = async (octaves) =>
      (await runLesson('noise-shaping', { order, octaves })).inBand.in.re.at(-1);
    const [wide, narrow] = [await noiseAt(4), await noiseAt(5)];
    // Dithered rounding has the power Δ²/4, and this much of it stays in 1/R of the band.
    const share = Math.PI ** (2 * order) / (2 * order + 1) / 16 ** (2 * order + 1);
    expectNear(wide, 10 * Math.log10((0.125 ** 2 / 4) * share), 1);
    expectNear(wide - narrow, gain, 0.5);
  });
});

describe('cordic-nco', () => {
  const sfdrOf = ({ in1: { re } }) =>
    finish(measureTone({ length: re.length, re: (n) => re[n] }, re.length)).sfdr;

  it('gains 6 dB from each table bit, and about as much from each iteration', async () => {
    const [coarse, fine] = [
      await runLesson('cordic-nco'),
      await runLesson('cordic-nco', { bits: 10, turns: 10 }),
    ];
    expectNear(sfdrOf(coarse.table), 6.02 * 6, 0.5);
    expectNear(sfdrOf(fine.table), 6.02 * 10, 0.5);
    expectNear(sfdrOf(fine.shifts) - sfdrOf(coarse.shifts), 24, 3);
  });

  it.each([3, 6, 10])('is within the last of %i turns of the true sine', async (turns) => {
    const { re } = (await runLesson('cordic-nco', { turns })).shifts.in1;
    const step = Math.round((443 / 48000) * 2 ** 24) / 2 ** 24;
    const error = peakOf(re.map((x, n) => x - Math.sin(2 * Math.PI * step * n)));
    expectNear(error / Math.atan(2 ** (1 - turns)), 1, 0.05);
  });
});
