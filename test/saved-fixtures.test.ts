import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unpackModel } from '../src/editor/documents/link.ts';
import { parseModel, serializeModel } from '../src/engine/model/index.ts';
import { simulate } from '../src/index.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/version-1/${name}`, import.meta.url), 'utf8');

test.each([
  ['model file', async () => parseModel(fixture('model.sigloom.json'))],
  ['share link', () => unpackModel(fixture('link.txt').split('#model=')[1])],
])('the %s of version 1 opens whole, and gives the same samples', async (_, open) => {
  const model = await open();
  expect(JSON.parse(serializeModel(model))).toEqual(JSON.parse(fixture('model.sigloom.json')));
  // The delay starts at -1. Then 3 × 2.1 is 100.8 sixteenths, which rounds to 101.
  expect((await simulate(model)).toJSON().outputs.y).toMatchObject({
    type: 'sfix12_En4',
    sampleRate: 8000,
    storedRe: ['-16', '101', '101', '101'],
  });
});
