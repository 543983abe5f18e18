import { randomBytes } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { packModel, unpackModel } from '../../src/editor/documents/link.ts';
import { parseModel } from '../../src/engine/model/index.ts';
import { readDataFile } from '../../src/formats/data-file.ts';
import { embed, embeddedBytes } from '../../src/formats/embed.ts';
import { readModelFile } from '../../src/formats/model-file.ts';
import { WavWriter } from '../../src/formats/wav-writer.ts';
import { simulate } from '../../src/index.ts';
import { evaluate } from '../../src/numerics/expression/index.ts';
import { withLapack } from '../../src/numerics/lapack/index.ts';
import { workspaceOf } from '../../src/numerics/lapack/workspace.ts';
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

test('the values in a model file, where marks inside text do not count', () => {
  const withExtra = (extra) => `{"format":"sigloom","version":1,"blocks":[],"wires":[],"extra":${extra}}`;
  expect(() => parseModel(withExtra(`[${'0,'.repeat(5e6)}0]`))).toThrow('more than 5000000 JSON values');
  expect(parseModel(withExtra(`"\\"${','.repeat(5e6)}"`)).extra).toHaveLength(5e6 + 1);
});

test('the length of an expression', () => {
  expect(() => evaluate(`[${'1,'.repeat(1e6)}1]`, new Map())).toThrow('2,000,000 numbers, names and symbols');
});

test.each([
  ['butter(501, 0.2)', '500'],
  ['firpm(2050, [0 0.4 0.5 1], [1 1 0 0])', '2048'],
  ['roots(ones(1, 514))', '512'],
])('the order in %s', (source, limit) => expect(() => evaluate(source, new Map())).toThrow(limit));

test("the work in all the blocks' parameters together", async () => {
  // Each is within the limit for one expression: 2^24 elements, at 16 steps each.
  const blocks = Array.from({ length: 8 }, (_, i) => [
    `c${i}`,
    ['Constant', { value: 'numel(zeros(4096))' }],
  ]);
  await expect(simulate(diagram(Object.fromEntries(blocks)))).rejects.toMatchObject({
    diagnostics: [{ block: 'c7', message: expect.stringContaining('2,000,000,000 steps') }],
  });
});

test.each([
  ['elements of a signal', { x: ['Input', { shape: '[4097 4096]' }] }, 'at most 16777216 elements'],
  ['inputs of a block', { s: ['Sum', { signs: '+'.repeat(257) }] }, 'at most 256 inputs'],
  ['bits of a word', { c: ['Constant', { outputType: 'sfix257' }] }, 'from 1 to 256'],
  ['bits of a fraction', { c: ['Constant', { outputType: 'sfix8_En4097' }] }, 'within ±4096'],
])('the %s', (_, blocks, limit) => expect(simulate(diagram(blocks))).rejects.toThrow(limit));

test('the length of a run', async () => {
  const model = diagram({ c: ['Clock'], up: ['Upsample', { factor: 4 }] }, ['c -> up']);
  await expect(simulate(model, { steps: 2 ** 52 })).rejects.toThrow('53 bits');
});

test('the size of a WAV file, before the run', () => {
  expect(() => new WavWriter(2, 2 ** 30, 8000, 'pcm16')).toThrow('at most 4 GiB');
});

test('the size of a link, packed and unpacked', async () => {
  const described = (description) => diagram({}, [], { description });
  await expect(packModel(described('a'.repeat(2 ** 24)))).rejects.toThrow('16 MiB');
  await expect(packModel(described(randomBytes(800_000).toString('base64')))).rejects.toThrow(
    '1,000,000 characters',
  );
  const text = JSON.stringify(described('a'.repeat(2 ** 24)));
  const packed = deflateSync(text).toString('base64url');
  await expect(unpackModel(`1.${text.length}.${packed.length}.${packed}`)).rejects.toThrow('16 MiB');
  await expect(unpackModel(`1.1000.${packed.length}.${packed}`)).rejects.toThrow('damaged');
});

test("LAPACK's memory", () =>
  expect(withLapack(() => workspaceOf(false, true).matrix(8192, 8192))).rejects.toThrow(
    'more than the 1 GB',
  ));
