import { describe, expect, test } from 'vitest';
import { bestPrecision, cast, toFloat } from './cast.ts';
import { BOOLEAN, DOUBLE, fixed, SINGLE, typeName } from './data-type.ts';

const INT8 = fixed(true, 8);

describe('rounding', () => {
  test.each([
    ['floor', [-3, -2, 0, 1, 2]],
    ['ceiling', [-2, -1, 1, 2, 3]],
    ['zero', [-2, -1, 0, 1, 2]],
    ['nearest', [-2, -2, 1, 2, 3]],
    ['round', [-3, -2, 1, 2, 3]],
    ['convergent', [-2, -2, 0, 2, 2]],
  ])('%s', (mode, expected) => {
    const values = [-2.5, -1.75, 0.5, 1.5, 2.5];
    expect(values.map((value) => Number(cast(value, DOUBLE, INT8, mode, 'wrap').value))).toEqual(expected);
    const quarters = values.map((value) => BigInt(4 * value));
    expect(
      quarters.map((stored) => Number(cast(stored, fixed(true, 8, 2), INT8, mode, 'wrap').value)),
    ).toEqual(expected);
  });
});

describe('overflow', () => {
  test.each([32, 53, 64, 128, 256])('one past the top of %i bits', (bits) => {
    const limit = 1n << BigInt(bits - 1);
    const to = (mode) => cast(limit, fixed(false, 256), fixed(true, bits), 'floor', mode);
    expect(to('wrap')).toEqual({ value: -limit, overflowed: true });
    expect(to('saturate')).toEqual({ value: limit - 1n, overflowed: true });
  });

  test('NaN and infinities', () => {
    const to = (mode) =>
      [NaN, Infinity, -Infinity].map((value) => cast(value, DOUBLE, INT8, 'floor', mode).value);
    expect(to('saturate')).toEqual([0n, 127n, -128n]);
    expect(to('wrap')).toEqual([0n, 0n, 0n]);
    expect(cast(NaN, DOUBLE, BOOLEAN, 'floor', 'wrap').value).toBe(1n);
  });
});

describe('to floating point', () => {
  test('rounds once where going through a double would round twice', () => {
    expect(toFloat((1n << 60n) + (1n << 36n) + 1n, 0, SINGLE)).toBe(2 ** 60 + 2 ** 37);
  });

  test('rounds subnormals to even, and overflows to infinity', () => {
    expect([1n, 2n, 3n, 6n].map((stored) => toFloat(stored, 1076))).toEqual([0, 0, 5e-324, 1e-323]);
    expect(toFloat(-1n, -1024)).toBe(-Infinity);
  });
});

test.each([
  [[1], 'sfix16_En14'],
  [[-1], 'sfix16_En15'],
  [[0.99999], 'sfix16_En14'],
  [[-1.00001], 'sfix16_En15'],
  [[0.001, -40000], 'sfix16_E1'],
  [[0], 'sfix16_En15'],
])('the best precision for %j is %s', (values, name) => {
  expect(typeName(bestPrecision(values, true, 16))).toBe(name);
});
