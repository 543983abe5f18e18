import { describe, expect, test } from 'vitest';
import { bits, randomWords, series, words } from '../../../test/support/hardware.ts';
import { errorsOf, runBlock } from '../../../test/support/models.ts';

test.each([
  ['and', '00000001'],
  ['or', '01111111'],
  ['xor', '01101001'],
  ['nand', '11111110'],
  ['nor', '10000000'],
  ['xnor', '10010110'],
])('Logic %s', async (operator, table) => {
  const inputs = { in1: bits('00001111'), in2: [0, 0, -2, 0.1, 0, 0, 'NaN', 5], in3: bits('01010101') };
  const { out } = await runBlock('Logic', { operator, inputs: 3 }, inputs);
  expect([out.type, out.re.join('')]).toEqual(['boolean', table]);
});

test('Logic not has one input', async () => {
  expect((await runBlock('Logic', { operator: 'not' }, { in1: [0, 3] })).out.re).toEqual([1, 0]);
});

describe('Compare', () => {
  test.each([
    ['==', '0100'],
    ['~=', '1011'],
    ['<', '1000'],
    ['<=', '1100'],
    ['>', '0010'],
    ['>=', '0110'],
  ])('%s', async (operator, table) => {
    const in1 = [1, 2, 3, 'NaN'];
    expect((await runBlock('Compare', { operator }, { in1, in2: [2, 2, 2, 2] })).out.re.join('')).toBe(table);
    expect(
      (await runBlock('Compare', { operator, against: 'constant', constant: 2 }, { in1 })).out.re.join(''),
    ).toBe(table);
  });

  test('is exact in fixed point', async () => {
    const inputs = {
      in1: words('uint64', [2n ** 63n, 2n ** 63n - 1n]),
      in2: words('int64', [-(2n ** 63n), 2n ** 63n - 1n]),
    };
    expect((await runBlock('Compare', { operator: '>' }, inputs)).out.re).toEqual([1, 0]);
    for (const [constant, expected] of [
      [2.1, [1, 0]],
      [1e300, [1, 1]],
    ]) {
      const { out } = await runBlock(
        'Compare',
        { operator: '<', against: 'constant', constant },
        { in1: { type: 'int8', re: [2, 3] } },
      );
      expect(out.re).toEqual(expected);
    }
  });

  test('does not order complex numbers', async () => {
    const inputs = { in1: { re: [1, 1], im: [0, 1] }, in2: [1, 1] };
    expect((await runBlock('Compare', {}, inputs)).out.re).toEqual([1, 0]);
    expect(await errorsOf(runBlock('Compare', { operator: '<' }, inputs))).toMatchObject([{ port: 'in1' }]);
  });
});

test('Switch holds both types, and casts only what passes', async () => {
  const inputs = {
    ifTrue: { type: 'uint8', re: [100, 200] },
    condition: [[[1, 0]], [[0, 0]]],
    ifFalse: { type: 'sfix4_En2', re: [-0.25, 1] },
  };
  expect((await runBlock('Switch', {}, inputs)).out).toMatchObject({
    type: 'sfix11_En2',
    re: [[[100, -0.25]], [[1, 1]]],
  });
  expect((await runBlock('Switch', { outputType: 'int8' }, inputs)).diagnostics).toEqual([]);
});

describe.each([
  [true, 1],
  [true, 7],
  [false, 12],
  [true, 64],
  [false, 64],
  [true, 130],
])('words that are signed %s, of %i bits', (signed, width) => {
  const type = `fixdt(${Number(signed)},${width},3)`;
  const [a, b] = [randomWords(30, signed, width, 1), randomWords(30, signed, width, 2)];
  const digits = (value) => BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0');

  test.each([
    ['left', (word, n) => word.slice(n) + '0'.repeat(n)],
    ['right', (word, n) => (signed ? word[0] : '0').repeat(n) + word.slice(0, width - n)],
    ['logical-right', (word, n) => '0'.repeat(n) + word.slice(0, width - n)],
    ['rotate-left', (word, n) => word.slice(n) + word.slice(0, n)],
    ['rotate-right', (word, n) => word.slice(width - n) + word.slice(0, width - n)],
  ])('Shift %s', async (direction, moved) => {
    const amount = series(30, (n) => (n === 20 ? width : (n * 11) % (width + 1)));
    const barrel = await runBlock('Shift', { direction, amountPort: true }, { in: words(type, a), amount });
    expect(barrel.out.storedRe.map(digits)).toEqual(a.map((word, n) => moved(digits(word), amount[n])));
    const wired = await runBlock('Shift', { direction }, { in: words(type, a) });
    expect(wired.out.storedRe.map(digits)).toEqual(a.map((word) => moved(digits(word), 1)));
    expect(wired.diagnostics).toEqual([]);
  });

  test.each([
    ['and', (x, y) => x & y],
    ['nor', (x, y) => ~(x | y)],
    ['xor', (x, y) => x ^ y],
  ])('Bitwise %s', async (operator, joined) => {
    const pair = await runBlock(
      'Bitwise',
      { operator },
      { in1: words(type, a), in2: words(`fixdt(${Number(signed)},${width},0)`, b) },
    );
    expect(pair.out.storedRe.map(digits)).toEqual(a.map((word, n) => digits(joined(word, b[n]))));
    const masked = await runBlock(
      'Bitwise',
      { operator, inputs: 1, mask: `0b${digits(b[25])}` },
      { in1: words(type, a) },
    );
    expect(masked.out.storedRe.map(digits)).toEqual(a.map((word) => digits(joined(word, b[25]))));
  });

  test('BitSlice, BitConcatenation and Reinterpret', async () => {
    const low = Math.floor(width / 3);
    const slice = await runBlock('BitSlice', { high: width - 1, low }, { in: words(type, a) });
    expect(slice.out.storedRe).toEqual(
      a.map((word) => String(BigInt(`0b${digits(word).slice(0, width - low)}`))),
    );
    const joined = await runBlock(
      'BitConcatenation',
      { inputs: 3 },
      {
        in1: bits(series(30, () => 1)),
        in2: words(type, a),
        in3: words(
          'sfix2',
          series(30, () => -2),
        ),
      },
    );
    expect(joined.out.storedRe).toEqual(a.map((word) => String(BigInt(`0b1${digits(word)}10`))));
    const other = await runBlock(
      'Reinterpret',
      { outputType: `fixdt(${Number(!signed)},${width},-2)` },
      { in: words(type, a) },
    );
    expect(other.out.storedRe).toEqual(
      a.map((word) => String(signed ? BigInt.asUintN(width, word) : BigInt.asIntN(width, word))),
    );
  });
});

test('a signed slice, a boolean complement and a stored integer', async () => {
  expect(
    (await runBlock('BitSlice', { high: 4, low: 2, signed: true }, { in: words('uint8', [0b10110100]) })).out
      .re,
  ).toEqual([-3]);
  expect((await runBlock('Bitwise', { operator: 'not' }, { in1: bits('01') })).out).toMatchObject({
    type: 'boolean',
    re: [1, 0],
  });
  expect((await runBlock('Reinterpret', {}, { in: { type: 'Q15', re: [-0.5] } })).out).toMatchObject({
    type: 'int16',
    re: [-16384],
  });
});

const byte = { type: 'int8', re: [1] };
test.each([
  ['Shift', {}, { in: [1] }, 'no stored integer'],
  ['Shift', { amount: 9 }, { in: byte }, 'at most 8'],
  ['Shift', { amountPort: true }, { in: byte, amount: [9] }, 'amount is not a whole number from 0 to 8'],
  ['Bitwise', {}, { in1: byte, in2: { type: 'int16', re: [1] } }, 'in1 has 8 bits but in2 has 16'],
  ['Bitwise', { inputs: 1, mask: '0x100' }, { in1: byte }, 'more bits'],
  ['BitSlice', { high: 8 }, { in: byte }, 'from 0 to 7'],
  ['BitSlice', { low: 1 }, { in: byte }, 'high ≥ low'],
  ['Reinterpret', { outputType: 'int16' }, { in: byte }, 'fixdt(1,8,0)'],
])('%s refuses %j', async (type, params, inputs, message) => {
  expect((await errorsOf(runBlock(type, params, inputs)))[0].message).toContain(message);
});
