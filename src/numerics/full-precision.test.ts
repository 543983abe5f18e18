import { expect, test } from 'vitest';
import { DOUBLE, fixed, SINGLE, typeName } from './data-type.ts';
import { commonType, complexSumType, productType, sumType } from './full-precision.ts';

const [INT8, UINT8, Q15] = [fixed(true, 8), fixed(false, 8), fixed(true, 16, 15)];
const plus = (type, count = 1) => ({ type, count });
const minus = (type) => ({ type, negated: true });

test.each([
  ['a + b', [plus(INT8), plus(INT8)], 'sfix9'],
  ['a − b', [plus(INT8), minus(INT8)], 'sfix9'],
  ['−a − b, which reaches 256', [minus(INT8), minus(INT8)], 'sfix10'],
  ['−a', [minus(INT8)], 'sfix9'],
  ['−a for one signed bit', [minus(fixed(true, 1))], 'sfix2'],
  ['unsigned a + b', [plus(UINT8), plus(UINT8)], 'ufix9'],
  ['unsigned a − b', [plus(UINT8), minus(UINT8)], 'sfix9'],
  ['unsigned a + signed b', [plus(UINT8), plus(INT8)], 'sfix10'],
  ['different scalings', [plus(INT8), plus(Q15)], 'sfix24_En15'],
  ['64 Q31 products', [plus(fixed(true, 64, 62), 64)], 'sfix70_En62'],
  ['fixed and double', [plus(Q15), plus(DOUBLE)], 'double'],
  ['double and single', [plus(DOUBLE), plus(SINGLE)], 'single'],
])('the sum %s', (_, terms, name) => expect(typeName(sumType(terms))).toBe(name));

test('products add word and fraction lengths, and complex ones take a bit more', () => {
  expect(typeName(productType(Q15, UINT8))).toBe('sfix24_En15');
  expect(typeName(complexSumType(productType(Q15, Q15)))).toBe('sfix33_En30');
  expect(typeName(complexSumType(productType(UINT8, UINT8)))).toBe('sfix18');
});

test('a common type holds both', () => expect(typeName(commonType([UINT8, Q15]))).toBe('sfix24_En15'));
