import { describe, expect, test } from 'vitest';
import { evaluate, evaluateContext } from '../../numerics/expression/index.ts';
import { parseType } from '../../numerics/type-text.ts';
import { offerAt, signatureAt } from './expression/completion.ts';
import { valueNote } from './expression/value-note.ts';
import { cellsOf, matrixText, pastedCells, writtenCells } from './matrix/matrix-text.ts';
import { withBlock } from './matrix/table.ts';
import { bitRuns, rangeText, resolutionText } from './types/type-facts.ts';

const { scope } = evaluateContext(['cutoff = 0.25', 'b = 1:20'], new Map(), new Map());

describe('expressions', () => {
  const offered = (text) => offerAt(text, text.length, scope)?.completions.map(({ name }) => name);

  test('names come before functions, whatever their case', () => {
    expect(offered('2 * CU')[0]).toBe('cutoff');
    expect(offered("b' * cu")).toContain('cumsum');
    expect(offerAt('b', 1, scope).isKnown).toBe(true);
  });

  test.each(['1e', '4i', "butter(2, 0.1, 'h", 'x = 1 % cu', '0xc'])('nothing is offered after %s', (text) => {
    expect(offered(text)).toBeUndefined();
  });

  test('the signature is that of the innermost open call', () => {
    const at = (text) => signatureAt(text, text.length, scope);
    expect(at('fir1(round(3.2), (b(')).toMatch(/fir1\(/);
    expect(at('fir1(8, 0.2)')).toBeUndefined();
  });

  test.each([
    ['cutoff * pi', '= 0.785398'],
    ['b', '= 1×20 [1 2 3 4 …]'],
    ['0x1F', '= 31'],
    ['1e3', undefined],
    ['[1 2]', undefined],
    ['1 +', undefined],
  ])('the value of %s is shown as %s', (text, note) => {
    expect(valueNote(text, scope)).toBe(note);
  });
});

describe('matrices', () => {
  test.each([
    ['1\t2\r\n3\t4\r\n', false, '[1 2; 3 4]'],
    ['1,5\t2,25\n', false, '[1.5 2.25]'],
    ['1,500\t2,000.5', false, '[1500 2000.5]'],
    ['1,500\n2,250', true, '[1.500; 2.250]'],
    ['1,2\n3,4', false, '[1 2; 3 4]'],
    ['1.234,5;-2\n3;4E-3', false, '[1234.5 -2; 3 4E-3]'],
    ['1 - cutoff\t2', false, '[(1 - cutoff) 2]'],
  ])('%j is pasted', (text, prefersDecimalComma, expected) => {
    expect(matrixText(pastedCells(text, prefersDecimalComma))).toBe(expected);
  });

  test('an expression is pasted as the text that it is', () => {
    expect(pastedCells('fir1(8, 0.2)', false)).toBeUndefined();
    expect(pastedCells('[1 2\n3 4]', false)).toBeUndefined();
  });

  test('a value passes through the grid with every bit', () => {
    const value = evaluate('[pi -1/3i 1e-300; Inf 0.1+0.2 exp(1i)]', scope);
    const again = evaluate(matrixText(cellsOf(value)), scope);
    expect([...again.re, ...again.im].map((x) => x + 0)).toEqual(
      [...value.re, ...value.im].map((x) => x + 0),
    );
  });

  test('cells keep their expressions, where the text lists them', () => {
    const cells = (text) => writtenCells(text, evaluate(text, scope), scope);
    expect(cells('[cutoff, -max(1, 2)]')).toEqual([['cutoff', '-max(1, 2)']]);
    for (const text of ['[1 - 2]', '[b 1]', "[1 2]'", '[1 2] + [3 4]']) expect(cells(text)).toBeUndefined();
  });

  test('a pasted block grows the table, up to a limit', () => {
    expect(matrixText(withBlock([['1']], { row: 1, column: 0 }, [['2', '3']]))).toBe('[1 0; 2 3]');
    expect(withBlock([['1']], { row: 300, column: 300 }, [['2']])).toBeUndefined();
  });
});

test.each([
  ['Q15', '−1 to 0.999969', '2⁻¹⁵ = 3.05176e-5', 'sign 1, point 0, fraction 15'],
  ['Q31', '−1 to 0.99999999953', '2⁻³¹ = 4.65661e-10', 'sign 1, point 0, fraction 31'],
  ['uint8', '0 to 255', '1', 'integer 8, point 0'],
  ['fixdt(1,8,4)', '−8 to 7.9375', '2⁻⁴ = 0.0625', 'sign 1, integer 3, point 0, fraction 4'],
  ['ufix4_E2', '0 to 60', '2² = 4', 'integer 4, gap 2, point 0'],
  ['sfix4_En6', '−0.125 to 0.109375', '2⁻⁶ = 0.015625', 'point 0, gap 2, sign 1, fraction 3'],
  ['int64', '−2⁶³ to 2⁶³ − 1', '1', 'sign 1, integer 63, point 0'],
  ['single', '±3.40282e38', 'about 7 digits', 'sign 1, exponent 8, fraction 23'],
])('%s has its range, resolution and bits', (name, range, resolution, runs) => {
  const type = parseType(name);
  const bits = bitRuns(type).map(({ kind, bits }) => `${kind} ${bits}`);
  expect([rangeText(type), resolutionText(type), bits.join(', ')]).toEqual([range, resolution, runs]);
});
