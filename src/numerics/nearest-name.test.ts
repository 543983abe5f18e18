import { expect, test } from 'vitest';
import { nearestName } from './nearest-name.ts';

test.each([
  ['gian', 'gain'],
  ['OUTPUTTYPE', 'outputType'],
  ['lenght', 'length'],
  ['x', undefined],
  ['banana', undefined],
])('%s suggests %s', (name, expected) => {
  expect(nearestName(name, ['y', 'gainType', 'gain', 'outputType', 'length'])).toBe(expected);
});
