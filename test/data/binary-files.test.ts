import { describe, expect, test } from 'vitest';
import { readDataFile } from '../../src/formats/data-file.ts';
import { fixture, SCALAR_INPUT, signalOf } from '../support/data-files.ts';

// make-fixtures.py wrote these values.
const TABLE = { rows: 2, columns: 1, length: 3, re: [1.5, -2, 3, 4.25, -5, 6] };
const PAGES = { rows: 2, columns: 3, length: 2, re: [0, 3, 1, 4, 2, 5, 6, 9, 7, 10, 8, 11] };
const TONE = { length: 3, re: [1, -0, 3], im: [2, -0.5, 0] };
const WIDE = { exact: BigInt64Array.of(2n ** 63n - 1n, -(2n ** 63n), 2n ** 53n + 1n) };
const SOUND = { rows: 2, length: 3, sampleRate: 8000, re: [0.5, -1, -0.25, 0.125, 0, 0.75] };
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const file = (name, ...pieces) => ({ name, bytes: Buffer.concat(pieces.map((piece) => Buffer.from(piece))) });

describe('what NumPy and SciPy wrote', () => {
  test.each([
    ...['rows', 'fortran', 'big-endian', 'half', 'version2'].map((name) => [`${name}.npy`, TABLE]),
    ['complex.npy', TONE],
    ['tone.cf32', TONE],
    ['pages.npy', PAGES],
    ['wide.npy', WIDE],
    ['bool.npy', { re: [1, 0, 1] }],
    ['plain.npz', { ...TABLE, sampleRate: 8000 }],
    ...['pcm8', 'pcm16', 'pcm24', 'pcm32', 'float32', 'float64'].map((name) => [`${name}.wav`, SOUND]),
  ])('%s', (name, expected) => expect(signalOf(fixture(name))).toMatchObject(expected));

  describe.each(['plain.mat', 'packed.mat'])('%s', (name) => {
    const variables = {
      table: TABLE,
      tone: TONE,
      pages: PAGES,
      wide: WIDE,
      small: { re: [-128, 5, 127] },
      flags: { re: [1, 0, 1] },
      'log.inner.x': TABLE,
    };
    test.each(Object.entries(variables))('%s', (variable, expected) => {
      expect(signalOf(fixture(name), { variable })).toMatchObject({ ...expected, sampleRate: 8000 });
    });
  });

  test("the variable with the Input's name is taken unasked", () => {
    expect(signalOf(fixture('packed.npz'), {}, { ...SCALAR_INPUT, name: 'tone' })).toMatchObject(TONE);
  });

  test("time runs the way that fits the Input's shape", () => {
    const input = (rows, columns) => signalOf(fixture('rows.npy'), {}, { ...SCALAR_INPUT, rows, columns });
    expect(input(3, 1)).toMatchObject({ length: 2, re: [1.5, 3, -5, -2, 4.25, 6] });
    expect(input(3, 2)).toMatchObject({ length: 1, re: [1.5, 3, -5, -2, 4.25, 6] });
    expect(() => input(4, 1)).toThrow('The Input is 4×1, but there are 2 columns');
  });

  test.each(['a-law', 'mu-law'])('every %s code', (name) => {
    expect(signalOf(fixture(`${name}.wav`)).re.map((value) => value * 2 ** 15)).toEqual(
      signalOf(fixture(`${name}.npy`)).re,
    );
  });
});

describe('files spelled out byte by byte', () => {
  const extensible = [
    'RIFF',
    hex('ffffffff'),
    'WAVEJUNK',
    hex('03000000 010203 00'),
    'fmt ',
    hex(
      '28000000 feff 0300 80bb0000 00ca0800 0c00 2000 1600 1800 07000000 01000000 00001000800000aa00389b71',
    ),
    'LIST',
    hex('04000000'),
    'INFOdata',
  ];
  const frame = hex('00000040 00000080 00010000');

  test('an extensible WAV with 24 bits in 32, three channels and extra chunks', () => {
    const wav = file('a.wav', ...extensible, hex('0c000000'), frame, 'id3 ', hex('0c000000'), frame);
    expect(signalOf(wav)).toMatchObject({
      length: 1,
      rows: 3,
      sampleRate: 48000,
      re: [0.5, -1, 2 ** -23],
      warnings: [],
    });
  });

  test('a WAV from a pipe has no length, and one that is cut short says so', () => {
    expect(signalOf(file('a.wav', ...extensible, hex('ffffffff'), frame, frame))).toMatchObject({
      length: 2,
      warnings: [],
    });
    expect(signalOf(file('a.wav', ...extensible, hex('18000000'), frame, 'ab')).warnings).toEqual([
      expect.stringContaining('cut short'),
    ]);
  });

  test('a big-endian MAT file, with doubles stored as bytes', () => {
    const mat = file(
      'a.mat',
      'MATLAB 5.0 MAT-file'.padEnd(124),
      hex('0100'),
      'MI',
      hex(
        '0000000e 00000030  00000006 00000008 00000006 00000000  00000005 00000008 00000001 00000003  00010001 78000000  00030002 0102ff00',
      ),
    );
    expect(signalOf(mat).re).toEqual([1, 2, 255]);
  });

  test('raw I/Q', () => {
    expect(signalOf(file('a.CS16', hex('0040 0080')))).toMatchObject({ re: [0.5], im: [-1] });
    expect(signalOf(file('a.bin', hex('ff 7f')), { raw: 'cu8' })).toMatchObject({
      re: [127.5 / 128],
      im: [-0.5 / 128],
    });
  });
});

test.each([
  [fixture('plain.mat'), {}, /several variables. Choose from table, tone/],
  [fixture('plain.mat'), { variable: 'cell' }, /cell is a cell array/],
  [fixture('plain.mat'), { variable: 'thin' }, /thin is sparse/],
  [fixture('version4.mat'), {}, /version 4.*'-v7'/],
  [file('a.mat', 'MATLAB 7.3 MAT-file'.padEnd(512), '\x89HDF'), {}, /version 7.3.*save\('data.mat', '-v7'\)/],
  [file('a.mat', '# Created by Octave 8\n# name: x\n1\n'), {}, /Octave's own format/],
  [file('a.mat', fixture('packed.mat').bytes.subarray(0, 300)), {}, /cut short/],
  [fixture('objects.npy'), {}, /Python objects/],
  [fixture('records.npy'), {}, /records/],
  [file('a.npy', fixture('rows.npy').bytes.subarray(0, -1)), {}, /cut short/],
  [file('a.iq', hex('00010203')), {}, /raw samples, choose their format/],
  [file('a.cf32', hex('000102')), {}, /no whole number of cf32 samples/],
  [file('a.wav', 'ID3', hex('04000000')), {}, /Save it as WAV/],
])('refusal %#', (data, options, message) => expect(() => readDataFile(data, options)).toThrow(message));
