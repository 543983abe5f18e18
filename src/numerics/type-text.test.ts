import { expect, test } from 'vitest';
import { typeName } from './data-type.ts';
import { scalarMatrix } from './matrix.ts';
import { parseType } from './type-text.ts';

test.each([
  ['fixdt(1,16,8)', 'sfix16_En8'],
  [' fixdt( false, max(W, 3), -(1+1) ) ', 'ufix12_E2'],
  ['sfix24', 'sfix24'],
  ['sfix16', 'int16'],
  ['uint64', 'uint64'],
  ['<+/-,16,3>', 'sfix16_En13'],
  ['<+, 12, 14>', 'ufix12_E2'],
  ['Q15', 'sfix16_En15'],
  ['boolean', 'boolean'],
])('%s is %s', (text, name) => {
  expect(typeName(parseType(text, new Map([['W', scalarMatrix(12)]])))).toBe(name);
});

test.each([
  ['fixdt(1,0,0)', '1 to 256'],
  ['sfix257', '1 to 256'],
  ['fixdt(2,8,0)', '1 for signed'],
  ['fixdt(1,8,0.5)', 'whole number'],
  ['fixdt(1)', 'such as'],
  ['fixdt(1,[8 9],0)', 'Argument 2'],
])('%s is refused', (text, advice) => expect(() => parseType(text)).toThrow(advice));

test('other text is no type', () =>
  expect(['constructor', 'int7', ''].map((text) => parseType(text))).toEqual([
    undefined,
    undefined,
    undefined,
  ]));
