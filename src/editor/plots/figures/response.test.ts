import { describe, expect, it } from 'vitest';
import { figureOf, samplesOf, signalOf } from '../../../../test/support/instruments.ts';
import { responseFigure } from './response.ts';
import { rootsFigure } from './roots.ts';

describe('FrequencyResponse', () => {
  const figure = (signal, params) => figureOf(responseFigure, 'FrequencyResponse', [signal], params);

  function expectCurve(signal, params, formula) {
    const [{ x, y }] = figure(signal, params).traces;
    expect(x.length).toBeGreaterThan(500);
    expect(Math.max(...x.map((f, i) => Math.abs(y[i] - formula(f))))).toBeLessThan(1e-9);
  }

  it('draws the gain of a one-pole filter from its impulse response', () => {
    const signal = signalOf(
      samplesOf(200, (n) => 0.5 ** n),
      { sampleRate: 8 },
    );
    expectCurve(signal, {}, (f) => -10 * Math.log10(1.25 - Math.cos((2 * Math.PI * f) / 8)));
    expect(figure(signal).notes).toEqual([]);
  });

  it('takes the latest vector as taps', () => {
    const taps = signalOf([9, 9, 9, 1, 4, 1], { rows: 3 });
    expectCurve(
      taps,
      { quantity: 'magnitude', normalize: true },
      (f) => (4 + 2 * Math.cos(2 * Math.PI * f)) / 6,
    );
    expectCurve(taps, { quantity: 'group-delay' }, () => 1);
    expectCurve(taps, { quantity: 'phase', xLimits: [0, 0.4] }, (f) => -2 * Math.PI * f);
  });

  it('has negative frequencies for complex taps', () => {
    const taps = signalOf([1, 0], { im: [0, 1], rows: 2 });
    expect(figure(taps).x.range).toEqual([-0.5, 0.5]);
    expectCurve(taps, { quantity: 'magnitude' }, (f) => 2 * Math.abs(Math.cos(Math.PI * (f - 0.25))));
  });

  it('tells of a response that is cut short or not finite', () => {
    expect(figure(signalOf(samplesOf(20, (n) => 0.9 ** n))).notes).toEqual([
      expect.stringContaining('died away'),
    ]);
    expect(figure(signalOf([1, NaN])).notes).toEqual([expect.stringContaining('NaN')]);
  });
});

describe('PoleZero', () => {
  const vector = (port, re) => signalOf(re, { port, rows: re.length });
  const figure = (...signals) => figureOf(rootsFigure, 'PoleZero', signals, { labels: 'ideal' });

  it('marks zeros and poles, apart from those at the origin', () => {
    const [, zeros, poles] = figure(vector('b1', [1, -0.5, 0]), vector('a2', [1, 0, 0.25])).traces;
    expect(zeros).toMatchObject({ name: 'ideal', x: [0.5], y: [0], marker: { symbol: 'circle-open' } });
    expect(poles).toMatchObject({ name: 'Filter 2', marker: { symbol: 'x-thin' } });
    expect(poles.y.toSorted()).toEqual([-0.5, 0.5]);
  });

  it('tells of what it leaves out', () => {
    expect(figure(vector('b1', [1, -50]), vector('a1', [1, NaN])).notes).toEqual([
      expect.stringContaining('a1 has NaN'),
      expect.stringContaining('Out of view: 1 root'),
    ]);
  });
});
