import { describe, expect, it } from 'vitest';
import stored from '../../../../test/fixtures/welch.json';
import { figureOf, samplesOf, signalOf } from '../../../../test/support/instruments.ts';
import { fixed } from '../../../numerics/data-type.ts';
import { spectrogramFigure } from './spectrogram.ts';
import { spectrumFigure } from './spectrum.ts';

const spectrum = (signal, params, context) => figureOf(spectrumFigure, 'Spectrum', [signal], params, context);
const readout = (figure) => Object.fromEntries(figure.readout.map(({ label, value }) => [label, value]));
const sine = (length, frequency, amplitude = 1) =>
  samplesOf(length, (n) => amplitude * Math.sin(2 * Math.PI * frequency * n));

describe('Spectrum', () => {
  it.each(stored.cases)('agrees with scipy.signal.welch: $window, $segment, $scaling, $sides', (example) => {
    const { window, segment, overlap, sides, scaling, complex } = example;
    const signal = signalOf(stored.re, { im: complex ? stored.im : undefined, sampleRate: stored.rate });
    const units = scaling === 'density' ? 'density' : 'dBFS';
    const [{ x, y }] = spectrum(signal, { window, segment, overlap, sides, units }).traces;
    const reference = units === 'dBFS' && !complex ? 0.5 : 1;
    expect(x).toEqual(example.frequency.map((frequency) => expect.closeTo(frequency, 8)));
    expect(y).toEqual(example.power.map((power) => expect.closeTo(10 * Math.log10(power / reference), 8)));
  });

  it('keeps a curve in view beside one that has blown up, but makes no room for silence', () => {
    const bottom = (...amplitudes) => {
      const signals = amplitudes.map((amplitude) => signalOf(sine(2048, 1 / 8, amplitude)));
      return figureOf(spectrumFigure, 'Spectrum', signals, {}).y[0].range[0];
    };
    expect(bottom(1, 1e12)).toBeLessThan(0);
    expect(bottom(1, 0)).toBeGreaterThan(-200);
  });

  it('reads 0 dBFS for a full-scale sine of any type, on a bin or off it', () => {
    expect(Math.max(...spectrum(signalOf(sine(2048, 1 / 8))).traces[0].y)).toBeCloseTo(0, 9);
    expect(readout(spectrum(signalOf(sine(1000, 0.01)))).Level).toBe('0.00 dBFS');
    const integers = signalOf(sine(4000, 0.0713, 32767).map(Math.round), { type: fixed(true, 16) });
    expect(readout(spectrum(integers)).Level).toBe('0.00 dBFS');
  });

  it('averages power and not dB', () => {
    const halfSilent = signalOf(sine(128, 1 / 8).fill(0, 64));
    const peak = (averages) =>
      Math.max(...spectrum(halfSilent, { segment: 64, overlap: 0, averages }).traces[0].y);
    expect(peak(undefined)).toBeCloseTo(-3.0103, 4);
    expect(peak(1)).toBe(-400);
  });

  it('takes a vector as a frame of consecutive samples', () => {
    const frames = signalOf(sine(1024, 0.1), { rows: 16, sampleRate: 500 });
    expect(readout(spectrum(frames)).Peak).toBe('800 Hz');
  });

  it('keeps a narrow peak on a log axis', () => {
    const [{ x, y }] = spectrum(signalOf(sine(2 ** 15, 3 / 8)), {
      segment: 2 ** 15,
      frequencyScale: 'log',
    }).traces;
    expect(x.length).toBeLessThan(2000);
    expect(x).toEqual(x.toSorted((a, b) => a - b));
    expect(x[y.indexOf(Math.max(...y))]).toBe(3 / 8);
  });

  it('says why it has nothing to draw', () => {
    expect(spectrum(signalOf([1, 2])).notes.join()).toMatch(/at least 4 samples/);
    expect(spectrum(signalOf(sine(100, 0.1).fill(NaN, 50, 51))).notes.join()).toMatch(/NaN/);
  });
});

describe('Spectrogram', () => {
  const hop = signalOf([...sine(2 ** 16, 1 / 8), ...sine(2 ** 16, 1 / 4, 0.1)]);
  const heatMap = (context) =>
    figureOf(spectrogramFigure, 'Spectrogram', [hop], { segment: 64 }, context).traces[0];

  it('puts each tone at its time, frequency and level', () => {
    const { z, dy } = heatMap();
    expect(dy).toBe(1 / 64);
    expect([z[8][0], z[16].at(-1)]).toEqual([expect.closeTo(0, 6), expect.closeTo(-20, 6)]);
    expect(z[16][0]).toBeLessThan(-200);
  });

  it('parts the segments on a zoom', () => {
    expect(heatMap().dx).toBeGreaterThan(32);
    expect(heatMap({ zoom: [1000, 2000] })).toMatchObject({ dx: 32, x0: 992 });
  });
});
