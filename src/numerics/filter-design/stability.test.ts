import { expect, it } from 'vitest';
import stored from '../../../test/fixtures/dsp-references.json';
import { polesWithin } from './stability.ts';
import { worstCaseGains } from './worst-case-gain.ts';

it('tells a pole on the unit circle from one a rounding error inside', () => {
  expect(polesWithin([1, -1.5, 0.5])).toBe(false);
  expect(polesWithin([1, -1.5, 0.5 + 2 ** -53])).toBe(true);
  expect(polesWithin([1, -1.5, 0.5], 1.001)).toBe(true);
});

it('places a cluster of poles', () => {
  const eightfold = [1, 8, 28, 56, 70, 56, 28, 8, 1].map((count, power) => count * (-31 / 32) ** power);
  expect(polesWithin(eightfold, 0.9688)).toBe(true);
  expect(polesWithin(eightfold, 0.9687)).toBe(false);
});

it('sums the magnitudes of the impulse response', () => {
  const [{ inner, output }] = worstCaseGains([{ b: [0.5], a: [1, 0.999] }]);
  expect(inner / 1000).toBeCloseTo(1, 4);
  expect(output / 500).toBeCloseTo(1, 4);
  const sections = stored.sections.map((row) => ({ b: row.slice(0, 3), a: row.slice(3) }));
  expect(worstCaseGains(sections)[2].output).toBeCloseTo(stored.sectionsGain, 4);
});
