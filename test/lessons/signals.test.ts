import { describe, expect, it } from 'vitest';
import {
  amplitudeAt,
  dB,
  expectNear,
  gainAt,
  gainsOver,
  highest,
  lowest,
  minus,
  peakOf,
  peaksOf,
  rms,
  runLesson,
} from './measure.ts';

describe('beats', () => {
  it.each([23, 21])('20 Hz and %i Hz have the envelope 2|cos(π Δf t)|', async (f2) => {
    const envelope = (await runLesson('beats', { f2 })).beats.in1.re;
    const theory = envelope.map((_, n) => 2 * Math.abs(Math.cos((Math.PI * (f2 - 20) * n) / 2000)));
    expect(peakOf(minus(envelope, theory))).toBeLessThan(1e-9);
  });

  it('swings from 0.5 to 1.5 at half the amplitude', async () => {
    const envelope = (await runLesson('beats', { a2: 0.5 })).beats.in1.re;
    expectNear(lowest(envelope), 0.5, 1e-6);
    expectNear(highest(envelope), 1.5, 1e-6);
  });

  it('is real when the phasors turn opposite ways', async () => {
    const { x, y } = (await runLesson('beats', { f2: -20 })).path;
    expect(peakOf(y.re)).toBeLessThan(1e-9);
    expectNear(peakOf(x.re), 2, 1e-9);
  });
});

describe('aliasing', () => {
  it.each([
    [{}, 1000],
    [{ f: 2500 }, 2500],
    [{ f: 3500 }, 2500],
    [{ rate: 18000 }, 7000],
  ])('with %o the tone shows, and is rebuilt, at %i Hz', async (sliders, hertz) => {
    const { spectrum, waves } = await runLesson('aliasing', sliders);
    expectNear(amplitudeAt(spectrum.in1, hertz), 1, 0.001);
    expectNear(amplitudeAt(waves.in3, hertz, 4096), 1, 0.01);
  });

  it('draws the tone and its alias through the same samples', async () => {
    const { in1, in2, in3 } = (await runLesson('aliasing')).waves;
    const atSamples = ({ re }) => re.filter((_, n) => n >= 384 && n % 16 === 0);
    for (const other of [in2, in3])
      expect(peakOf(minus(atSamples(in1), atSamples(other)))).toBeLessThan(0.002);
  });

  it('stands still at the sample rate', async () => {
    expectNear(lowest((await runLesson('aliasing', { f: 6000 })).spectrum.in1.re), 1, 1e-9);
  });
});

describe('dither', () => {
  it.each([4, 8])('%i bits give 6.02 B + 1.76 dB, and dither costs 4.8 dB', async (bits) => {
    const { waves, spurs, floor } = await runLesson('dither', { bits });
    const snr = ({ in1 }) => dB(rms(waves.in1.re) / rms(minus(in1.re, waves.in1.re)));
    expectNear(snr(spurs), 6.02 * bits + 1.76, 0.5);
    expectNear(snr(floor), 6.02 * bits + 1.76 - 4.77, 0.2);
  });

  it('removes the harmonics of a small tone', async () => {
    const { spurs, floor } = await runLesson('dither', { level: -20 });
    const worst = ({ in1 }) => dB(highest([3, 5, 7].map((k) => amplitudeAt(in1, k * 997))) / 0.1);
    expect(new Set(spurs.in1.re).size).toBe(3);
    expect(worst(spurs)).toBeGreaterThan(-15);
    expect(worst(floor)).toBeLessThan(-28);
  });

  it('keeps a tone below half a step', async () => {
    const { spurs, floor } = await runLesson('dither', { level: -30 });
    expect(peakOf(spurs.in1.re)).toBe(0);
    expectNear(dB(amplitudeAt(floor.in1, 997)), -30, 1);
  });
});

describe('echo', () => {
  it('adds a delayed and scaled copy', async () => {
    const { in1, in2 } = (await runLesson('echo')).waves;
    const theory = in1.re.map((x, n) => x + 0.6 * (in1.re[n - 160] ?? 0));
    expect(peakOf(in1.re)).toBeGreaterThan(0.5);
    expect(peakOf(minus(in2.re, theory))).toBeLessThan(1e-12);
  });

  it.each([
    [{}, { 25: 0.4, 50: 1.6 }],
    [{ delay: 10 }, { 50: 0.4, 100: 1.6 }],
    [{ g: 1 }, { 25: 0, 50: 2 }],
    [{ g: -1 }, { 25: 2, 50: 0 }],
    [
      { g: 1, count: 4 },
      { 40: 0, 50: 5 },
    ],
  ])('with %o the comb has the gains %o', async (sliders, gains) => {
    const { comb } = await runLesson('echo', sliders);
    for (const [hertz, gain] of Object.entries(gains))
      expectNear(gainAt(comb.in1, Number(hertz)), gain, 1e-9);
  });
});

describe('windows', () => {
  function sideLobe({ re }, firstNull) {
    const window = { re: re.slice(-64), sampleRate: 64 };
    expect(gainAt(window, firstNull)).toBeLessThan(1e-9);
    return dB(highest(gainsOver(window, firstNull, 10)) / gainAt(window, 0));
  }
  const levelsOf = async (sliders) => {
    const { in1, in2 } = (await runLesson('windows', sliders)).bins;
    return { plain: in1.re.slice(-64), windowed: in2.re.slice(-64) };
  };

  it('has side lobes of −13.3 dB with no window, −31.5 dB with Hann and −58 dB with Blackman', async () => {
    const { lobes } = await runLesson('windows');
    expectNear(sideLobe(lobes.in1, 1), -13.3, 0.06);
    expectNear(sideLobe(lobes.in2, 2), -31.5, 0.06);
    const changed = await runLesson(
      'windows',
      {},
      (model) => (model.context = model.context.map((line) => line.replace('hann', 'blackman'))),
    );
    expectNear(sideLobe(changed.lobes.in2, 3), -58.1, 0.1);
  });

  it('shows the weak tone only through the window, until it is much stronger', async () => {
    const { plain, windowed } = await levelsOf({});
    expectNear(windowed[22], -50, 1.5);
    expect(peaksOf(plain)).not.toContain(22);
    const { plain: raised } = await levelsOf({ level: -20 });
    expect(raised[22] - Math.max(raised[21], raised[23])).toBeGreaterThan(5);
  });

  it('does not leak from a tone on a bin', async () => {
    const { plain } = await levelsOf({ f: 10 });
    expect(highest(plain.slice(11, 22))).toBeLessThan(-200);
    expectNear(plain[22], -50, 1e-6);
  });
});

describe('spectrogram', () => {
  /** The level at a frequency, in the segment centred on a time. */
  async function picture(sliders) {
    const { re, sampleRate } = (await runLesson('spectrogram', sliders)).picture.in;
    const segment = 2 ** sliders.k;
    return (time, hertz) =>
      dB(
        amplitudeAt(
          { re: re.slice(0, Math.round(time * sampleRate) + segment / 2), sampleRate },
          hertz,
          segment,
        ),
      );
  }

  it('parts the clicks with short segments, and the tones with long ones', async () => {
    const [short, long] = [await picture({ k: 6 }), await picture({ k: 10 })];
    const clickDip = (at) =>
      highest([3700, 3725, 3750].map((f) => at(0.7, f))) -
      highest([3700, 3725, 3750].map((f) => at(0.71, f)));
    const toneDip = (at) => at(0.9, 1100) - at(0.9, 1050);
    expect([clickDip(short) > 30, toneDip(short) > 3]).toEqual([true, false]);
    expect([clickDip(long) > 3, toneDip(long) > 30]).toEqual([false, true]);
  });

  it('folds a sweep back at half the sample rate', async () => {
    const at = await picture({ k: 7, top: 8000 });
    for (const time of [0.375, 0.625]) expectNear(at(time, 3000), -20, 1);
  });
});
