import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runBlock } from '../../../test/support/models.ts';

test('the first extreme wins, and NaN is passed over unless it is all there is', async () => {
  const inputs = {
    in: [
      [
        [NaN, 2, NaN],
        [5, 2, NaN],
        [-1, 1, NaN],
      ],
    ],
  };
  const largest = await runBlock('MaxElements', { along: 'columns' }, inputs);
  expect([largest.out.re, largest.index.re]).toEqual([[[[5, 2, 'NaN']]], [[[2, 1, 1]]]]);
  const smallest = await runBlock('MinElements', {}, inputs);
  expect([smallest.out.re, smallest.index.re]).toEqual([[-1], [3]]);
});

test.each(['double', 'single', 'int8'])(
  'complex %s goes by magnitude, and equal ones keep their order',
  async (type) => {
    const inputs = { in: { type, re: [[[13, 5, -12, 0, 13]]], im: [[[0, 12, 5, -1, 0]]] } };
    expect((await runBlock('Sort', {}, inputs)).index.re).toEqual([[[4, 1, 2, 3, 5]]]);
    expect((await runBlock('Sort', { order: 'descending' }, inputs)).index.re).toEqual([[[1, 2, 3, 5, 4]]]);
    expect((await runBlock('MinElements', {}, inputs)).out).toMatchObject({ type, re: [0], im: [-1] });
  },
);

test('magnitudes whose squares are out of range still sort', async () => {
  const parts = [[[2e300, 1e-300, 1e300, 0, 2e-300]]];
  expect((await runBlock('Sort', {}, { in: { re: parts, im: parts } })).index.re).toEqual([
    [[4, 2, 5, 3, 1]],
  ]);
});

test('wide words are told apart by their last bit', async () => {
  const words = [[[1n, 2n, 0n].map((n) => String(2n ** 254n + n))]];
  for (const parts of [{ storedRe: words }, { storedRe: words, storedIm: words }]) {
    const inputs = { in: { type: 'sfix256', ...parts } };
    expect((await runBlock('Sort', {}, inputs)).index.re).toEqual([[[3, 1, 2]]]);
    expect((await runBlock('MaxElements', {}, inputs)).index.re).toEqual([2]);
  }
});

test('Sort takes booleans, along each row', async () => {
  const { out, index } = await runBlock(
    'Sort',
    { along: 'rows' },
    {
      in: {
        type: 'boolean',
        re: [
          [
            [1, 0, 1],
            [0, 1, 0],
          ],
        ],
      },
    },
  );
  expect([out.type, out.re, index.re]).toEqual([
    'boolean',
    [
      [
        [0, 1, 1],
        [0, 0, 1],
      ],
    ],
    [
      [
        [2, 1, 3],
        [1, 3, 2],
      ],
    ],
  ]);
});

test('Sort agrees with a stable sort that puts NaN last, at any length', async () => {
  const element = fc.constantFrom(-Infinity, -2, -1, 0, 1, 2, 3, Infinity, NaN);
  const property = fc.asyncProperty(
    fc.array(element, { minLength: 1, maxLength: 70, size: 'max' }),
    fc.boolean(),
    async (values, descending) => {
      const compare = (a, b) => Number.isNaN(a) - Number.isNaN(b) || (descending ? b - a : a - b) || 0;
      const places = values.map((_, i) => i + 1).sort((i, j) => compare(values[i - 1], values[j - 1]));
      const { index } = await runBlock(
        'Sort',
        { order: descending ? 'descending' : 'ascending' },
        { in: [[values]] },
      );
      expect(index.re.flat(2)).toEqual(places);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
