import { describe, expect, test } from 'vitest';
import { embeddedMatrix } from '../../src/engine/embedded-data.ts';
import { parseModel, serializeModel } from '../../src/engine/model/index.ts';
import { embed } from '../../src/formats/embed.ts';
import { diagram, errorsOf, faultsOf, simulateBoth } from '../support/models.ts';

const samples = (re, rest = {}) =>
  embed({ rows: 1, columns: 1, re: Float64Array.from(re), ...rest }, 'a.csv');
const player = (params) => diagram({ file: ['FileSource', params], y: ['Output'] }, ['file -> y']);
const play = async (params, steps) => (await simulateBoth(player(params), { steps })).outputs.y;

describe('embedded data', () => {
  test('is little-endian base64', () => {
    expect(samples([0.5, -(2 ** -15)])).toEqual({
      file: 'a.csv',
      shape: [1, 1],
      encoding: 'int16',
      fractionLength: 15,
      base64: btoa('\x00\x40\xff\xff'),
    });
  });

  test.each([
    [[-128, 127], 'int8'],
    [[128], 'int16'],
    [[-1, 2 ** -23], 'int24'],
    [[2 ** 31 - 1], 'int32'],
    [[-0, 1], 'single'],
    [[NaN, -Infinity], 'single'],
    [[0.1], 'double'],
  ])('keeps %j exactly, as %s', (values, encoding) => {
    const data = samples(values, { rows: values.length });
    expect([data.encoding, ...embeddedMatrix(data).re]).toEqual([encoding, ...values]);
  });

  test('gives the context a matrix, which an assignment does not spoil for the next run', async () => {
    const data = { H: samples([1, 2, 3, 4], { rows: 2, columns: 2 }) };
    const model = diagram({ c: ['Constant', { value: 'H' }], y: ['Output'] }, ['c -> y'], {
      data,
      context: ['H(1) = H(1) + 10'],
    });
    const saved = parseModel(serializeModel(model));
    for (const each of [model, model, saved])
      expect((await simulateBoth(each, { steps: 1 })).outputs.y.re).toEqual([
        [
          [11, 3],
          [2, 4],
        ],
      ]);
  });
});

describe('FileSource', () => {
  // The block decodes 4096 elements at a time, so these lengths lie on both sides of that.
  describe.each([3, 4096, 5000])('with %i samples', (length) => {
    const value = (n) => 70_000 + n;
    const data = samples(Array.from({ length }, (_, n) => value(n)));
    const after = { zeros: () => 0, repeat: (n) => value(n % length), hold: () => value(length - 1) };
    test.each(Object.keys(after))('%s after the end', async (afterEnd) => {
      const expected = Array.from({ length: 12_500 }, (_, n) => (n < length ? value(n) : after[afterEnd](n)));
      expect((await play({ data, afterEnd }, expected.length)).re).toEqual(expected);
    });
  });

  test('can stop the run at the end', async () => {
    const params = { data: samples([1, 2]), afterEnd: 'error' };
    expect((await play(params, 2)).re).toEqual([1, 2]);
    expect(await errorsOf(play(params, 3))).toMatchObject([{ block: 'file', step: 2 }]);
  });

  test('plays complex vectors, rounded and saturated', async () => {
    const data = samples([0.3, 2, 0.5, 0], { rows: 2, im: Float64Array.of(-0.3, 0, 0, -1) });
    expect(await play({ data, outputType: 'Q7', afterEnd: 'hold' }, 3)).toMatchObject({
      storedRe: [
        [['38'], ['127']],
        [['64'], ['0']],
        [['64'], ['0']],
      ],
      storedIm: [
        [['-38'], ['0']],
        [['0'], ['-128']],
        [['0'], ['-128']],
      ],
    });
  });

  test("warns when it does not play at its file's rate", async () => {
    const data = samples([1], { sampleRate: 8000 });
    const warnings = async (params) => (await simulateBoth(player(params), { steps: 1 })).diagnostics;
    expect(await warnings({ data })).toMatchObject([{ message: expect.stringContaining('8 kHz') }]);
    expect(await warnings({ data, sampleRate: 8000 })).toEqual([]);
  });

  test.each([
    [undefined, /Choose a file/],
    ['speech.wav', /not a path/],
    [{ ...samples([0.1]), base64: 'AAAA' }, /damaged/],
    [{ ...samples([1]), encoding: 'constructor' }, /damaged/],
  ])('refuses %j', (data, message) => {
    expect(faultsOf(player({ data }))).toMatchObject([
      { block: 'file', parameter: 'data', message: expect.stringMatching(message) },
    ]);
  });

  test('stops at text that is not base64', async () => {
    const errors = await errorsOf(play({ data: { ...samples([1, 2, 3]), base64: 'A*AA' } }, 3));
    expect(errors).toMatchObject([{ block: 'file', message: expect.stringContaining('damaged') }]);
  });
});
