import { describe, expect, it } from 'vitest';
import {
  amplitudeAt,
  dB,
  expectNear,
  highest,
  lowest,
  paramsOf,
  peakOf,
  rms,
  runLesson,
  spaced,
} from './measure.ts';

describe('am-fm', () => {
  it.each([0, 300])('gets both messages back when mistuned by %i Hz', async (mistune) => {
    const { in1: am, in2: fm } = (await runLesson('am-fm', { mistune })).messages;
    // The window's own line makes an offset read double.
    const [carrier, offset] = [am, fm].map((signal) => amplitudeAt(signal, 0, 640) / 2);
    expectNear(carrier, 1, 0.01);
    expectNear(amplitudeAt(am, 50, 640), 0.5, 0.01);
    expectNear(amplitudeAt(fm, 200, 640), 1.5 * 200, 2);
    expectNear(offset, mistune, 1);
    expectNear(highest(fm.re.slice(-640)), 300 - mistune, 5);
  });

  it('has AM side bands of half the depth', async () => {
    const { in1 } = (await runLesson('am-fm', { index: 0 })).spectrum;
    for (const hertz of [5950, 6050]) expectNear(dB(amplitudeAt(in1, hertz)), -12.04, 0.01);
  });

  it('has FM lines of Jₙ(2.4), with next to no carrier', async () => {
    const { in1 } = (await runLesson('am-fm', { depth: 0, index: 2.4 })).spectrum;
    // J₀ to J₃, to four places.
    [0.0025, 0.5202, 0.431, 0.1981].forEach((bessel, n) =>
      expectNear(amplitudeAt(in1, 6000 + 200 * n), bessel, 0.001),
    );
  });
});

describe('matched-filter', () => {
  const outputOf = async (sliders, edit) => (await runLesson('matched-filter', sliders, edit)).peak.in1.re;

  it.each([0, 300, 600])('peaks at the last sample of an echo at %i ms', async (delay) => {
    const output = await outputOf({ delay });
    expect(output.indexOf(highest(output))).toBe(delay + 199);
  });

  it.each([200, 50])('gains a factor of %i in SNR from a pulse that long', async (N) => {
    const [clean, noisy] = [await outputOf({ N, noise: 0 }), await outputOf({ N })];
    expectNear(highest(clean), 1, 1e-12);
    const noise = rms(noisy.map((x, n) => x - clean[n]).slice(N));
    expectNear(dB(1.5 / noise), 10 * Math.log10(N), 1);
  });

  it('has no peak unless the pulse is reversed', async () => {
    const output = await outputOf({}, (model) => (paramsOf(model, 'matched').coefficients = 'p/energy'));
    expect(peakOf(output)).toBeLessThan(0.45);
  });
});

describe('eye', () => {
  /** The samples that come so many after the centres of the symbols. */
  const slice = ({ eye }, late = 0) => eye.in.re.filter((_, n) => n >= 256 && n % 8 === late);
  const opening = (run, late) => lowest(slice(run, late).map(Math.abs));

  it.each([0.35, 1])(
    'has no interference at the centres, and stops at (1 + %f)/2 of the symbol rate',
    async (beta) => {
      const run = await runLesson('eye', { beta });
      expect(peakOf(slice(run).map((x) => Math.abs(x) - 1))).toBeLessThan(0.01);
      const level = (from, to) =>
        dB(rms(spaced(from, to, 30).map((hertz) => amplitudeAt(run.spectrum.in1, hertz))));
      const edge = 500 * (1 + beta);
      expect(level(edge - 150, edge - 50) - level(50, 300)).toBeGreaterThan(-20);
      expect(level(edge + 30, edge + 300) - level(50, 300)).toBeLessThan(-40);
    },
  );

  it('narrows as the roll-off falls', async () => {
    expect(opening(await runLesson('eye', { beta: 1 }), 2)).toBeGreaterThan(0.55);
    expect(opening(await runLesson('eye', { beta: 0.1 }), 2)).toBeLessThan(0.25);
  });

  it('is nearly closed at four levels by noise that two levels bear', async () => {
    expect(opening(await runLesson('eye', { noise: 0.15 }), 0)).toBeGreaterThan(0.5);
    expect(opening(await runLesson('eye', { noise: 0.15, levels: 4 }), 0)).toBeLessThan(0.2);
  });
});
