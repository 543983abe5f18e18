import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readDataFile } from '../../src/formats/data-file.ts';
import { embed, embeddedBytes } from '../../src/formats/embed.ts';
import { readModelFile } from '../../src/formats/model-file.ts';
import { fixture } from '../support/data-files.ts';
import { diagram } from '../support/models.ts';

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const mat = (...elements) => ({
  name: 'a.mat',
  bytes: Buffer.concat([fixture('plain.mat').bytes.subarray(0, 128), ...elements]),
});
const compressed = (content) => Buffer.concat([words(15, deflateSync(content).length), deflateSync(content)]);

test('the size of a file', () => {
  const bytes = new Uint8Array(2 ** 28 + 1);
  expect(() => readDataFile({ name: 'a.csv', bytes })).toThrow('has 257 MiB, and the limit is 256 MiB');
  expect(() => readModelFile(bytes)).toThrow('the limit is 256 MiB');
});

test('the unpacked size of a MAT file counts every variable, before any is unpacked', () => {
  const claim = compressed(words(14, 300 * 2 ** 20));
  expect(() => readDataFile(mat(claim, claim))).toThrow('at least 601 MiB, and the limit is 512 MiB');
});

test('a MAT variable is unpacked no further than it claims', () => {
  expect(() =>
    readDataFile(mat(compressed(Buffer.concat([words(14, 8), Buffer.alloc(2 ** 24, 1)])))),
  ).toThrow('damaged');
});

test('the variables of a MAT file', () => {
  expect(() => readDataFile(mat(...Array(10_001).fill(words(14, 0))))).toThrow('more than 10000 variables');
});

test('the unpacked size of an NPZ file', () => {
  const { name, bytes } = fixture('packed.npz');
  bytes.writeUInt32LE(2 ** 30, bytes.indexOf('PK\x01\x02') + 24);
  expect(() => readDataFile({ name, bytes })).toThrow('the limit is 512 MiB');
});

test('the numbers in an array', () => {
  const npy = Buffer.from(
    fixture('rows.npy').bytes.toString('latin1').replace('(3, 2), }      ', '(9999, 9999), }'),
    'latin1',
  );
  expect(() => readDataFile({ name: 'a.npy', bytes: npy })).toThrow('more than 67,108,864 numbers');
  expect(() => readDataFile({ name: 'a.cu8', bytes: new Uint8Array(2 ** 26 + 2) })).toThrow(
    'more than 67,108,864 numbers',
  );
});

test('the samples that a model carries, in subsystems too', () => {
  const matrix = { rows: 3, columns: 1, re: Float64Array.of(0.1, 0.2, 0.3) };
  const data = embed(matrix, 'a.csv');
  const model = diagram({ inner: ['Subsystem', {}, diagram({ file: ['FileSource', { data }] })] }, [], {
    data: { H: data },
  });
  expect([embeddedBytes(model), embeddedBytes(model, data)]).toEqual([48, 24]);
  expect(() => embed(matrix, 'a.csv', 2 ** 27 - 23)).toThrow('the limit is 128 MiB');
});
