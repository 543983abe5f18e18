import { describe, expect, test } from 'vitest';
import { faultOf, runBlock } from '../../../test/support/models.ts';

const A = [
  [1, 2, 3],
  [4, 5, 6],
];

describe('FFT and WindowFcn', () => {
  const closeTo = (values) => values.map((value) => expect.closeTo(value, 12));

  test('FFT transforms a row, or each column', async () => {
    const row = (await runBlock('FFT', {}, { in: [[[1, 2, 3, 4]]] })).out;
    expect([row.re.flat(2), row.im.flat(2)]).toEqual([closeTo([10, -2, -2, -2]), closeTo([0, 2, 0, -2])]);
    const columns = (await runBlock('FFT', { inverse: true }, { in: { type: 'single', re: [A] } })).out;
    expect(columns).toMatchObject({
      type: 'single',
      re: [
        [
          [2.5, 3.5, 4.5],
          [-1.5, -1.5, -1.5],
        ],
      ],
    });
  });

  test('FFT refuses fixed point, and warns of a stream without frames', async () => {
    expect(faultOf('FFT', {}, { in: { type: 'Q15', re: [[[0, 0]]] } }).message).toMatch(
      /sfix16_En15.*Convert/,
    );
    expect((await runBlock('FFT', {}, { in: [1] })).diagnostics[0].message).toMatch(/Buffer/);
  });

  test('WindowFcn windows each column, symmetric or periodic', async () => {
    const columns = [Array(4).fill([1, 2])];
    expect((await runBlock('WindowFcn', {}, { in: columns })).out.re.flat(2)).toEqual(
      closeTo([0, 0, 0.75, 1.5, 0.75, 1.5, 0, 0]),
    );
    expect((await runBlock('WindowFcn', { sampling: 'periodic' }, { in: columns })).out.re.flat(2)).toEqual(
      closeTo([0, 0, 0.5, 1, 1, 2, 0.5, 1]),
    );
  });

  test('WindowFcn quantizes the window in fixed point', async () => {
    // The ends of a Hamming window are 0.08, which is 5/64 beside a peak of 1 in eight bits.
    const { out } = await runBlock(
      'WindowFcn',
      { window: 'hamming' },
      { in: { type: 'int8', re: [[[3, 3, -3]]] } },
    );
    expect(out).toMatchObject({ type: 'sfix16_En6', storedRe: [[['15', '192', '-15']]] });
  });
});
