import { describe, expect, it } from 'vitest';
import { dB, expectNear, peaksOf, rms, runLesson } from './measure.ts';

describe('least-squares', () => {
  /** The mean square of a curve in dB over the second half of a run, which is made long enough to average. */
  const settled = ({ re }) => dB(rms(re.slice(re.length / 2).map((level) => 10 ** (level / 20))));
  const longRun = async (sliders) =>
    (await runLesson('least-squares', sliders, (model) => (model.simulation.steps = 20_000))).learning;

  it.each([
    [0.01, 50],
    [0.04, 200],
  ])('settles as theory says with a step of %f and frames of %i', async (mu, N) => {
    const { in1: lms, in2: fit } = await longRun({ mu, N });
    const power = 5 * 0.05 ** 2;
    expectNear(settled(lms), 10 * Math.log10((mu * power) / (2 - mu * 7)), 0.7);
    expectNear(settled(fit), 10 * Math.log10(power / (N - 6)), 0.7);
  });

  it('learns about four times as fast with four times the step', async () => {
    const timeOf = async (mu) =>
      (await runLesson('least-squares', { mu })).learning.in1.re.findIndex((level) => level < -25);
    expectNear((await timeOf(0.01)) / (await timeOf(0.04)), 4, 1);
  });

  it('is exact from the first full frame with no noise, unlike LMS', async () => {
    const { in1: lms, in2: fit } = (await runLesson('least-squares', { noise: 0 })).learning;
    expect(fit.re[50]).toBeLessThan(-250);
    expect(lms.re[50]).toBeGreaterThan(-10);
  });
});

describe('direction-finding', () => {
  /** The directions of the peaks above half of the highest level in dB. */
  const found = ({ re }) =>
    peaksOf(re)
      .filter((i) => re[i] > Math.max(...re) / 2)
      .map((i) => Math.round(-40 + i / 4) + 0);

  it('parts sources within one beam by MUSIC alone, and wider ones both ways', async () => {
    const close = (await runLesson('direction-finding')).directions;
    expect(found(close.in1)).toEqual([0, 6]);
    expect(found(close.in2)).toHaveLength(1);
    const wide = (await runLesson('direction-finding', { angle2: 20 })).directions;
    expect([found(wide.in1), found(wide.in2)]).toEqual([
      [0, 20],
      [0, 20],
    ]);
  });

  it('keeps the share k(M + K − k)/(M K) of the noise at the true rank k, and more at any other', async () => {
    const [one, two, six] = await Promise.all(
      [1, 2, 6].map((keep) => runLesson('direction-finding', { keep })),
    );
    expectNear(two.left.in.re[0], 10 * Math.log10((2 * 70) / (12 * 60)), 0.7);
    for (const { left } of [one, six]) expect(left.in.re[0]).toBeGreaterThan(two.left.in.re[0] + 4);
    expect(found(one.directions.in1)).toHaveLength(1);
  });

  it('has two singular values clear of the rest, until noise swallows the second', async () => {
    const gapOf = async (sliders) => {
      const { re } = (await runLesson('direction-finding', sliders)).values.in1;
      return re[1] / re[2];
    };
    expect(await gapOf({})).toBeGreaterThan(5);
    expect(await gapOf({ noise: 4 })).toBeLessThan(1.3);
  });
});
