import { expect, test } from 'vitest';
import { cordicSteps } from './cordic-steps.ts';

test('vectoring folds (−3, −4), and turns it to (7, 1) and (7.5, −2.5)', () => {
  const steps = cordicSteps({ x: -3, y: -4 }, 2, { mode: 'rectToPolar', gainCompensation: false });
  expect(steps.map(({ x, y }) => [x, y])).toEqual([
    [-3, -4],
    [3, 4],
    [7, 1],
    [7.5, -2.5],
  ]);
  expect(steps[3].angle).toBeCloseTo(-1 + 0.25 + Math.atan(0.5) / Math.PI, 12);
});

test.each([
  ['rectToPolar', [5, 0, Math.atan2(4, -3) / Math.PI]],
  ['polarToRect', [-3, 4, 0]],
  ['sinCos', [-0.6, 0.8, 0]],
])('%s ends at its result', (mode, expected) => {
  const { x, y, angle } = cordicSteps({ x: -3, y: 4 }, 40, { mode, gainCompensation: true }).at(-1);
  expect([x, y, angle]).toEqual(expected.map((value) => expect.closeTo(value, 9)));
});
