import fc from 'fast-check';
import { randomBytes } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { MAX_LINK_BYTES, packModel, unpackModel } from './link.ts';

const modelNamed = (name) => ({ format: 'sigloom', version: 1, name, blocks: [], wires: [] });

/** A link made with Node's zlib, which may misstate its size. */
function linkOf(text, bytes = Buffer.byteLength(text)) {
  const data = deflateSync(text).toString('base64url');
  return `1.${bytes}.${data.length}.${data}`;
}

const MODEL = modelNamed('Tiefpaß 低通 🎛');
const LINK = linkOf(JSON.stringify(MODEL));

test('links are zlib in base64url, both ways', async () => {
  expect(await unpackModel(LINK)).toEqual(MODEL);
  const [version, bytes, characters, data] = (await packModel(MODEL)).split('.');
  const json = inflateSync(Buffer.from(data, 'base64url'));
  expect([version, bytes, characters].map(Number)).toEqual([1, json.length, data.length]);
  expect(JSON.parse(json.toString())).toEqual(MODEL);
});

test('any text survives, at any length', async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: 'binary' }), fc.nat(20_000), async (text, repeats) => {
      const model = modelNamed(text.repeat(repeats));
      const link = await packModel(model);
      expect(link).toMatch(/^[\w.-]+$/);
      expect((await unpackModel(link)).name === model.name).toBe(true);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('a link cut off anywhere says so', async () => {
  for (let length = 0; length < LINK.length; length++)
    await expect(unpackModel(LINK.slice(0, length))).rejects.toThrow('The link is cut off');
  await expect(unpackModel(LINK.slice(0, -7))).rejects.toThrow('the last 7 of its');
});

test('a changed character never gives another model', async () => {
  for (let index = 2; index < LINK.length; index++) {
    const changed = LINK.slice(0, index) + (LINK[index] === '7' ? '8' : '7') + LINK.slice(index + 1);
    // Some bits of a deflate stream, and of the last character, are padding.
    await unpackModel(changed).then(
      (model) => expect(model).toEqual(MODEL),
      (error) => expect(error.message).toMatch(/^The link is (damaged|cut off)/),
    );
  }
});

test('a link that was wrapped, or took in the punctuation after it, opens', async () => {
  expect(await unpackModel(`${LINK.slice(0, 30)}\r\n ${LINK.slice(30)}).`)).toEqual(MODEL);
});

test('a newer link, and one that holds no model, are told apart', async () => {
  await expect(unpackModel('2.anything')).rejects.toThrow('made by a newer Sigloom');
  await expect(unpackModel(linkOf('{}'))).rejects.toThrow('not a Sigloom model');
});

test('the limit on unpacked size holds to the byte, both ways', async () => {
  const room = MAX_LINK_BYTES - JSON.stringify(modelNamed('')).length;
  expect((await unpackModel(await packModel(modelNamed('a'.repeat(room))))).name).toHaveLength(room);
  const tooLarge = modelNamed('a'.repeat(room + 1));
  await expect(packModel(tooLarge)).rejects.toThrow('16 MiB, which is the limit');
  await expect(unpackModel(linkOf(JSON.stringify(tooLarge)))).rejects.toThrow('16 MiB, which is the limit');
});

test('no more is unpacked than a link states', async () => {
  const decode = vi.spyOn(TextDecoder.prototype, 'decode');
  await expect(unpackModel(linkOf(' '.repeat(3 * MAX_LINK_BYTES), 100_000))).rejects.toThrow('damaged');
  const decoded = decode.mock.calls.reduce((total, [piece]) => total + piece.byteLength, 0);
  decode.mockRestore();
  expect(decoded).toBeLessThanOrEqual(100_000);
});

test('a link that a browser could not open is not made', async () => {
  const model = modelNamed(randomBytes(800_000).toString('base64'));
  await expect(packModel(model)).rejects.toThrow('1,000,000 characters');
});
