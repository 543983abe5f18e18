import { describe, expect, it } from 'vitest';
import {
  amplitudeAt,
  dB,
  expectNear,
  gainAt,
  gainsOver,
  highest,
  minus,
  peakOf,
  peaksOf,
  runLesson,
  spaced,
} from './measure.ts';

describe('fir-design', () => {
  const stopBand = (taps, width = 700) => -dB(highest(gainsOver(taps, 1000 + width, 4000)));
  const passRipple = (taps) => peakOf(gainsOver(taps, 0, 1000).map((gain) => gain - 1));
  /** Kaiser's estimate of an equiripple filter's depth in dB. */
  const estimate = (order, width) => 13 + (14.6 * order * width) / 8000;

  it('gives about 53 dB by Hamming’s window, and more with equal ripples', async () => {
    const { in1: windowed, in2: equiripple } = (await runLesson('fir-design')).response;
    expectNear(stopBand(windowed), 53, 2);
    expectNear(stopBand(equiripple), estimate(40, 700), 2);
    const gains = gainsOver(equiripple, 1700, 4000, 2000);
    for (const peak of peaksOf(gains)) expectNear(dB(gains[peak]), dB(passRipple(equiripple)), 0.3);
    for (const { re } of [windowed, equiripple])
      expect(peakOf(minus(re.slice(0, 41), re.slice(0, 41).reverse()))).toBeLessThan(1e-12);
  });

  it('deepens only the equiripple filter at twice the order', async () => {
    const { in1, in2 } = (await runLesson('fir-design', { order: 80 })).response;
    expect(stopBand(in1)).toBeLessThan(60);
    expect(stopBand(in2)).toBeGreaterThan(100);
  });

  it('trades depth for a narrow transition, and one band’s ripple for the other’s', async () => {
    const even = (await runLesson('fir-design', { width: 300 })).response.in2;
    expectNear(stopBand(even, 300), estimate(40, 300), 3);
    expect(Math.round(stopBand(even, 300))).toBe(32);
    const weighted = (await runLesson('fir-design', { width: 300, weight: 100 })).response.in2;
    expectNear(dB(passRipple(weighted)) + stopBand(weighted, 300), 40, 0.3);
    expect(stopBand(weighted, 300)).toBeGreaterThan(50);
  });
});

describe('poles-and-zeros', () => {
  const responseOf = async (sliders) => (await runLesson('poles-and-zeros', sliders)).response.in1;

  it('has the gain of the distances to the zeros over those to the poles', async () => {
    const response = await responseOf({});
    const distances = (hertz, radius, root) =>
      [root, -root]
        .map((at) => Math.sqrt(1 + radius ** 2 - 2 * radius * Math.cos((2 * Math.PI * (hertz - at)) / 8000)))
        .reduce((a, b) => a * b);
    for (const hertz of spaced(0, 4000, 9))
      expectNear(gainAt(response, hertz), distances(hertz, 1, 2500) / distances(hertz, 0.9, 1000), 1e-6);
  });

  it('has a peak 25 Hz wide at a radius of 0.99', async () => {
    const response = await responseOf({ r: 0.99 });
    for (const edge of [987.3, 1012.7])
      expectNear(dB(gainAt(response, edge) / gainAt(response, 1000)), -3, 0.2);
  });

  it('is a notch with the zeros beside the poles', async () => {
    const response = await responseOf({ r: 0.99, fz: 1000 });
    expect(gainAt(response, 1000)).toBeLessThan(1e-3);
    for (const hertz of [0, 800, 1200, 4000]) expectNear(gainAt(response, hertz), 1, 0.02);
  });

  it('grows, with a warning, past the unit circle', async () => {
    const { ringing, warned } = await runLesson('poles-and-zeros', { r: 1.01 });
    expectNear(ringing.in1.re[802] / ringing.in1.re[2], 1.01 ** 800, 1e-3);
    expect(warned).toEqual(['filter']);
  });
});

describe('dtmf', () => {
  // The standard keypad.
  it.each([
    [1, 697, 1209],
    [2, 697, 1336],
    [3, 697, 1477],
    [4, 770, 1209],
    [5, 770, 1336],
    [6, 770, 1477],
    [7, 852, 1209],
    [8, 852, 1336],
    [9, 852, 1477],
    [0, 941, 1336],
  ])(
    'sends key %i as %i Hz and %i Hz, and hears it under four times the power of noise',
    async (key, ...tones) => {
      const { spectrum, heard } = await runLesson('dtmf', { key, noise: 2 });
      for (const hertz of tones) expectNear(amplitudeAt(spectrum.in1, hertz), 1, 0.3);
      expect(heard.in.re.at(-1)).toBe(key);
    },
  );

  it('runs the rows together in a short frame', async () => {
    const rowsOf = async (N) => (await runLesson('dtmf', { N, noise: 0 })).levels.in1.re.slice(-7);
    const [long, short] = [await rowsOf(205), await rowsOf(40)];
    expect(Math.max(long[0], long[2]) / long[1]).toBeLessThan(0.15);
    expect(Math.min(short[0], short[2]) / short[1]).toBeGreaterThan(0.6);
  });
});

describe('fast-convolution', () => {
  const differenceOf = async (sliders) => (await runLesson('fast-convolution', sliders)).difference.in1.re;

  it.each([33, 49])('is exact for %i taps with one zero fewer, and no less', async (taps) => {
    expect(peakOf(await differenceOf({ taps, pad: taps - 1 }))).toBeLessThan(1e-14);
    expect(peakOf(await differenceOf({ taps, pad: taps - 2 }))).toBeGreaterThan(1e-4);
  });

  it('spoils the first 32 samples of a block with no padding', async () => {
    const difference = await differenceOf({ pad: 0 });
    expect(peakOf(difference)).toBeGreaterThan(0.5);
    expect(peakOf(difference.filter((_, n) => n % 96 >= 32))).toBeLessThan(1e-14);
  });
});

describe('cic', () => {
  const theory = (hertz, stages) =>
    stages *
    dB(Math.abs(Math.sin((8 * Math.PI * hertz) / 64000) / (8 * Math.sin((Math.PI * hertz) / 64000))));

  it.each([
    [7000, 1, 1000, -17],
    [7000, 3, 1000, -51],
    [7800, 3, 200, -95],
    [3000, 3, 3000, -6],
  ])('takes %i Hz through %i stages to %i Hz at %i dB', async (f, stages, alias, level) => {
    const { spectrum, response } = await runLesson('cic', { f, stages });
    const levelOf = (signal) => dB(amplitudeAt(signal, alias, 400) / 0.45);
    expectNear(theory(f, stages), level, 0.5);
    expectNear(levelOf(spectrum.in1), 0, 0.01);
    expectNear(levelOf(spectrum.in2), level, 1);
    expectNear(dB(gainAt(response.in1, f) / gainAt(response.in1, 0)), theory(f, stages), 1e-6);
    expect(spectrum.in2.type).toMatch(new RegExp(`^sfix${16 + 3 * stages}_`));
  });
});
