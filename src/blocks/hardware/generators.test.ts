import { describe, expect, test } from 'vitest';
import { bits, series } from '../../../test/support/hardware.ts';
import { errorsOf, runBlock } from '../../../test/support/models.ts';

describe('Counter', () => {
  test('counts round, holds without enable, and resets', async () => {
    const { out, last } = await runBlock(
      'Counter',
      { modulus: 3, initial: 1 },
      { enable: bits('1011100'), reset: bits('0000010') },
    );
    expect(out).toMatchObject({ type: 'ufix2', re: [1, 2, 2, 0, 1, 2, 1] });
    expect(last.re.join('')).toBe('0110010');
  });

  test('counts down, in a 64-bit word too', async () => {
    expect((await runBlock('Counter', { modulus: 5, step: -2 }, {}, { steps: 6 })).out.re).toEqual([
      0, 3, 1, 4, 2, 0,
    ]);
    const { out } = await runBlock('Counter', { modulus: '2^64', step: -1 }, {}, { steps: 2 });
    expect(out).toMatchObject({ type: 'uint64', storedRe: ['0', '18446744073709551615'] });
  });

  test.each(['initial', 'step'])('refuses %s beyond the modulus', async (parameter) => {
    expect(await errorsOf(runBlock('Counter', { [parameter]: 17 }))).toMatchObject([{ parameter }]);
  });
});

test('Pulse waits for its delay, and then repeats', async () => {
  const { out } = await runBlock('Pulse', { period: 3, width: 2, delay: 4 }, {}, { steps: 11 });
  expect([out.type, out.re.join('')]).toEqual(['boolean', '00001101101']);
  expect((await runBlock('Pulse', { outputType: 'double' }, {}, { steps: 2 })).out.re).toEqual([1, 0]);
  expect(await errorsOf(runBlock('Pulse', { width: 5 }))).toMatchObject([{ parameter: 'width' }]);
});

describe('NCO', () => {
  test.each([20, 64])('looks up the top bits of a %i-bit accumulator', async (accumulatorBits) => {
    const { sin, cos } = await runBlock(
      'NCO',
      { frequency: -997, accumulatorBits, tableBits: 8 },
      {},
      { sampleRate: 8000, steps: 100 },
    );
    const word = ((997n << BigInt(accumulatorBits)) + 4000n) / 8000n;
    const angles = series(
      100,
      (n) => (2 * Math.PI * Number((-word * BigInt(n)) >> BigInt(accumulatorBits - 8))) / 256,
    );
    expect(sin.storedRe).toEqual(angles.map((angle) => String(Math.round(16384 * Math.sin(angle)))));
    expect(cos.storedRe).toEqual(angles.map((angle) => String(Math.round(16384 * Math.cos(angle)))));
  });

  test('adds tuning after the step, and offset within it', async () => {
    const { phase } = await runBlock(
      'NCO',
      { frequency: 1 / 16, accumulatorBits: 4, tableBits: 4 },
      {
        tuning: [0, 2, 0, 0, 0, 0],
        offset: [0, 0, 0, 0.5, 0, 0],
        enable: bits('111011'),
        reset: bits('000010'),
      },
    );
    expect(phase.re).toEqual([0, 1, 4, -7, 5, 0].map((eighths) => eighths / 8));
  });

  test('warns of aliasing, and refuses NaN', async () => {
    expect((await runBlock('NCO', { frequency: 0.7 })).diagnostics[0].message).toContain('aliases');
    expect((await errorsOf(runBlock('NCO', {}, { offset: ['NaN'] })))[0].message).toContain('offset is NaN');
  });
});

describe('LookupTable', () => {
  describe.each(['double', 'sfix12_En4'])('with %s input', (type) => {
    test.each([
      ['below', [0, 0, 0, 1, 4, 9, 9]],
      ['nearest', [0, 0, 1, 1, 9, 9, 9]],
      ['linear', [0, 0, 0.5, 1.75, 7.75, 9, 9]],
    ])('%s', async (method, expected) => {
      for (const spacing of [2, 3]) {
        const re = [-5, 0, 0.5, 1.25, 2.75, 3, 8].map((position) => position * spacing - 1);
        const { out } = await runBlock(
          'LookupTable',
          { method, first: -1, spacing, outputType: 'fixdt(1,16)' },
          { in: { type, re } },
        );
        expect(out).toMatchObject({ type: 'sfix16_En11', re: expected });
      }
    });
  });

  test.each(['double', 'sfix16_En8'])(
    'a %s input on an entry finds it, though the spacing is not binary',
    async (type) => {
      const { out } = await runBlock(
        'LookupTable',
        { table: '0:30', first: -0.2, spacing: 0.1 },
        { in: { type, re: [0, 0.5, 1, 1.5, 2.5] } },
      );
      expect(out.re).toEqual([2, 7, 12, 17, 27]);
    },
  );

  test('stops on NaN, and out of range if told to', async () => {
    expect(await errorsOf(runBlock('LookupTable', {}, { in: [0, 'NaN'] }))).toMatchObject([{ step: 1 }]);
    expect(await errorsOf(runBlock('LookupTable', { outOfRange: 'error' }, { in: [0, 3, 4] }))).toMatchObject(
      [{ step: 2 }],
    );
    expect(await errorsOf(runBlock('LookupTable', { table: 'eye(2)' }, { in: [0] }))).toMatchObject([
      { parameter: 'table' },
    ]);
  });
});
