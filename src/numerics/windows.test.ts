import { expect, test } from 'vitest';
import { makeWindow, WINDOW_NAMES } from './windows.ts';

test.each(WINDOW_NAMES)('%s is exactly symmetric, and periodic by dropping a last point', (name) => {
  for (const length of [3, 8, 33]) {
    const samples = makeWindow(name, length);
    expect(samples.toReversed()).toEqual(samples);
    expect(makeWindow(name, length - 1, { sampling: 'periodic' })).toEqual(samples.slice(0, -1));
  }
});

test('the Welch window is a parabola with zero ends', () => {
  expect([...makeWindow('welch', 5)]).toEqual([0, 0.75, 1, 0.75, 0]);
});

test('a huge beta does not overflow, and a meaningless parameter is refused', () => {
  expect([...makeWindow('kaiser', 3, { beta: 5000 })]).toEqual([0, 1, 0]);
  expect(() => makeWindow('kaiser', 3, { beta: NaN })).toThrow('finite');
  expect(() => makeWindow('chebyshev', 3, { attenuation: -1 })).toThrow('above 0');
});
