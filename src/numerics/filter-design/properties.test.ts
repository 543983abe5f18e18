import fc from 'fast-check';
import { expect, test } from 'vitest';
import { magnitude } from '../complex.ts';
import { equirippleFir } from './equiripple-fir.ts';
import { cascade, toSections, toZerosPolesGain } from './forms.ts';
import { designIir } from './iir.ts';
import { leastSquaresFir } from './least-squares-fir.ts';
import { polynomialWithRoots } from './polynomial.ts';
import { butterworth, elliptic } from './prototypes.ts';
import { frequencyResponse } from './response.ts';
import { polynomialRoots } from './roots.ts';

const gainAt = (sections, frequency) => magnitude(frequencyResponse(sections, Math.PI * frequency));
const between = (low, high, count) =>
  Array.from({ length: count + 1 }, (_, k) => low + ((high - low) * k) / count);
const worstError = (taps, low, high, wanted) =>
  Math.max(
    ...between(low, high, 2000).map((frequency) =>
      Math.abs(gainAt([{ b: taps, a: [1] }], frequency) - wanted),
    ),
  );

test('roots multiply back to their polynomial', () => {
  const check = (rest) => {
    const product = polynomialWithRoots(polynomialRoots([1, ...rest]));
    const error = Math.max(...[1, ...rest].map((c, k) => Math.hypot(product[k].re - c, product[k].im)));
    expect(error).toBeLessThan(1e-10);
  };
  fc.assert(fc.property(fc.array(fc.integer({ min: -3, max: 3 }), { maxLength: 12 }), check), {
    seed: 1,
    numRuns: 2000,
  });
});

test('roots of very different sizes are each accurate', () => {
  const roots = polynomialRoots([1, -(1e8 + 1 + 1e-8), 1e8 + 1 + 1e-8, -1]).map(({ re }) => Math.log10(re));
  expect(roots).toEqual([8, 0, -8].map((exponent) => expect.closeTo(exponent, 8)));
});

test('the roots of z^200 = 1 lie on the unit circle', () => {
  const sizes = polynomialRoots([1, ...Array(199).fill(0), -1]).map(magnitude);
  expect(sizes).toEqual(Array(200).fill(expect.closeTo(1, 12)));
});

test('sections keep a repeated zero and a leading delay', () => {
  const filter = { b: [0, 1, 5, 10, 10, 5, 1], a: [1, 0.5, 0.25] };
  const { b, a } = cascade(toSections(toZerosPolesGain(filter)));
  expect([...b]).toEqual(filter.b.map((c) => expect.closeTo(c, 10)));
  expect([...a]).toEqual([1, 0.5, 0.25, 0, 0, 0, 0].map((c) => expect.closeTo(c, 12)));
});

test.each([
  ['Butterworth', butterworth(60), Math.SQRT1_2],
  ['elliptic', elliptic(24, 0.01, 160), 10 ** (-0.01 / 20)],
])('a high-order %s filter is stable and meets its edges', (_, prototype, edgeGain) => {
  for (const [kind, edges] of [
    ['low', [0.01]],
    ['high', [0.9]],
    ['bandpass', [0.2, 0.21]],
    ['stop', [0.05, 0.9]],
  ]) {
    const design = designIir(prototype, edges, kind);
    expect(Math.max(...design.poles.map(magnitude))).toBeLessThan(1);
    for (const edge of edges) expect(design.gain * gainAt(toSections(design), edge)).toBeCloseTo(edgeGain, 7);
  }
});

test.each([
  [200, 0.2, 0.26],
  [501, 0.05, 0.07],
  [1000, 0.4, 0.41],
  [60, 0.2, 0.45],
])('an equiripple filter of order %i has equal ripples', (order, pass, stop) => {
  const { taps, ripple } = equirippleFir(order, { edges: [0, pass, stop, 1], amplitudes: [1, 1, 0, 0] });
  for (const error of [worstError(taps, 0, pass, 1), worstError(taps, stop, 1, 0)]) {
    expect(error / ripple).toBeGreaterThan(0.99);
    expect(error / ripple).toBeLessThan(1.2);
  }
});

test('equiripple designs converge for ordinary band-pass specifications', () => {
  const check = (order, start, width, sharpness, weight) => {
    const gap = Math.min(0.09, sharpness / order);
    const edges = [0, start / 100 - gap, start / 100, (start + width) / 100, (start + width) / 100 + gap, 1];
    const { taps, ripple } = equirippleFir(order, {
      edges,
      amplitudes: [0, 0, 1, 1, 0, 0],
      weights: [weight, 1, weight],
    });
    expect(worstError(taps, edges[2], edges[3], 1)).toBeLessThan(1.25 * ripple);
  };
  const ranges = [
    [3, 250],
    [10, 50],
    [1, 40],
    [1, 12],
    [1, 100],
  ].map(([min, max]) => fc.integer({ min, max }));
  fc.assert(fc.property(...ranges, check), { seed: 2, numRuns: 60 });
});

test('a least-squares filter of far more taps than it needs stays bounded in its gap', () => {
  const taps = leastSquaresFir(301, { edges: [0, 0.2, 0.5, 1], amplitudes: [1, 1, 0, 0] });
  expect(Math.max(worstError(taps, 0, 0.2, 1), worstError(taps, 0.5, 1, 0))).toBeLessThan(1e-6);
  expect(worstError(taps, 0.2, 0.5, 0)).toBeLessThan(1.1);
});

test.each([100, 301])(
  'an equiripple filter of order %i, far more than it needs, still meets its bands',
  (order) => {
    const { taps } = equirippleFir(order, { edges: [0, 0.1, 0.5, 1], amplitudes: [1, 1, 0, 0] });
    expect(taps).toHaveLength(order + 1);
    expect(Math.max(worstError(taps, 0, 0.1, 1), worstError(taps, 0.5, 1, 0))).toBeLessThan(1e-6);
  },
);
