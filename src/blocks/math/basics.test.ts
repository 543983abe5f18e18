import { describe, expect, test } from 'vitest';
import { errorsOf, runBlock } from '../../../test/support/models.ts';

const int8 = (re, im) => ({ type: 'int8', re, im });

describe('Product', () => {
  test('divides by zero as ±Inf and NaN cast', async () => {
    const params = { operators: '*/', outputType: 'int8', overflow: 'saturate' };
    const { out, diagnostics } = await runBlock('Product', params, {
      in1: int8([5, -5, 0, 7]),
      in2: int8([0, 0, 0, -2]),
    });
    expect(out.re).toEqual([127, -128, 0, -4]);
    expect(diagnostics).toMatchObject([{ code: 'overflow', count: 3 }]);
  });

  test('divides complex numbers: (11 + 2i) / (3 − 4i) = 1 + 2i', async () => {
    const params = { operators: '*/', outputType: 'input' };
    const { out } = await runBlock('Product', params, { in1: int8([11], [2]), in2: int8([3], [-4]) });
    expect([out.re, out.im]).toEqual([[1], [2]]);
  });

  test('divides complex numbers whose squares are out of range', async () => {
    const scale = 2 ** 1000;
    const inputs = { in1: { re: [11 * scale], im: [2 * scale] }, in2: { re: [3 * scale], im: [-4 * scale] } };
    const { out } = await runBlock('Product', { operators: '*/' }, inputs);
    expect([out.re, out.im]).toEqual([[1], [2]]);
  });

  test('rounds a fixed-point quotient to floating point once', async () => {
    const { out } = await runBlock(
      'Product',
      { operators: '*/', outputType: 'double' },
      { in1: int8([1, -100, 3, 0]), in2: int8([3, 7, 0, 0]) },
    );
    expect(out.re).toEqual([1 / 3, -100 / 7, 'Inf', 'NaN']);
  });

  test('asks for a type to divide in', async () => {
    const errors = await errorsOf(runBlock('Product', { operators: '/' }, { in1: int8([1]) }));
    expect(errors).toMatchObject([{ block: 'dut', parameter: 'outputType' }]);
  });

  test('says when full precision is too wide', async () => {
    const wide = { type: 'sfix200', re: [1] };
    const [error] = await errorsOf(runBlock('Product', {}, { in1: wide, in2: wide }));
    expect(error.message).toContain('outputType: Full precision needs 400 bits');
  });
});

test('Sum expands a scalar, and a floating input overrides the accumulator type', async () => {
  const { out } = await runBlock(
    'Sum',
    { signs: '-+', accumulatorType: 'int8' },
    { in1: [[[1, 2]]], in2: { type: 'single', re: [300.5] } },
  );
  expect(out).toMatchObject({ type: 'single', re: [[[299.5, 298.5]]] });
});

test('Gain gives a boolean input a useful coefficient', async () => {
  expect((await runBlock('Gain', { gain: 2.5 }, { in: { type: 'boolean', re: [0, 1] } })).out.re).toEqual([
    0, 2.5,
  ]);
});

test('Delay starts from a matrix, and keeps order in a ring', async () => {
  const { out } = await runBlock(
    'Delay',
    { length: 3, initial: '[7 8]' },
    { in: [1, 2, 3, 4, 5].map((x) => [[x, -x]]) },
  );
  expect(out.re.flat()).toEqual([
    [7, 8],
    [7, 8],
    [7, 8],
    [1, -1],
    [2, -2],
  ]);
});
