import { expect, test } from 'vitest';
import { simplestFraction } from './rational.ts';

test.each([
  [48000 / 44100, 160n, 147n],
  [0.1, 1n, 10n],
  [8000 / 3 / 8000, 1n, 3n],
  [1024, 1024n, 1n],
  [0, 0n, 1n],
])('%d is %d/%d', (value, numerator, denominator) =>
  expect(simplestFraction(value)).toEqual({ numerator, denominator }),
);
