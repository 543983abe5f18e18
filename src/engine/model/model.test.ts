import { describe, expect, test } from 'vitest';
import { parseEndpoint, parseModel, serializeModel } from './index.ts';
import { migrate, MIGRATIONS } from './migrations.ts';
import { FORMAT_VERSION } from './schema.ts';

const empty = { format: 'sigloom', version: 1, blocks: [], wires: [] };
const textOf = (changes) => JSON.stringify({ ...empty, ...changes });

describe('a file is refused with its cause', () => {
  test.each([
    ['', 'empty'],
    ['{\n  "format": "sigloom"\n  "version": 1\n}', 'comma expected at line 3, column 3'],
    ['{"format": "sigloom", "blocks": [', 'cut short'],
    ['['.repeat(100_000), 'not valid JSON'],
    ['[1, 2]', 'not a Sigloom model'],
    ['{"name": "a package"}', 'not a Sigloom model'],
    [textOf({ version: 2 }), 'format version 2, which is newer'],
    [textOf({ version: '1' }), 'version is the text "1"'],
    [textOf({ blocks: [{ id: 'a' }] }), 'blocks[0].type'],
    [textOf({ wires: [{ from: 'a', to: 'b.in' }] }), 'wires[0].from is the text "a": expected "block.port"'],
    [
      textOf({
        blocks: [
          { id: 'a', type: 'Gain' },
          { id: 'a', type: 'Sum' },
        ],
      }),
      'Several blocks are named "a"',
    ],
  ])('case %#', (text, cause) => expect(() => parseModel(text)).toThrow(cause));
});

test('unknown blocks, parameters and keys are saved back whole', () => {
  const text = `{"format":"sigloom","version":1,"later":{"b":1},"wires":[{"from":"a.out","to":"b.in","colour":"red"}],
    "blocks":[{"id":"a","type":"Future","params":{"__proto__":[1,{"x":2}]},"tag":7}]}`;
  expect(JSON.parse(serializeModel(parseModel(`\uFEFF${text}`)))).toEqual(JSON.parse(text));
});

test('keys are saved in one order, whatever order they came in', () => {
  const block = { position: { y: 2, x: 1 }, params: { rounding: 'zero', gain: 2 }, type: 'Gain', id: 'g' };
  const saved = serializeModel({
    wires: [{ to: 'g.in', from: 'g.out' }],
    blocks: [block],
    name: 'n',
    version: 1,
    format: 'sigloom',
  });
  expect(saved.match(/\w+(?=":)/g).join(' ')).toBe(
    'format version name blocks id type params gain rounding position x y wires from to',
  );
});

test('an id may hold dots', () => expect(parseEndpoint('v1.2.out')).toEqual({ block: 'v1.2', port: 'out' }));

test('migrations run in turn from the version of the file', () => {
  const steps = [
    (file) => ({ ...file, path: `${file.path}a` }),
    (file) => ({ ...file, path: `${file.path}b` }),
  ];
  expect(migrate({ path: '' }, 1, steps)).toEqual({ path: 'ab', version: 3 });
  expect(migrate({ path: '' }, 2, steps)).toEqual({ path: 'b', version: 3 });
  expect(MIGRATIONS).toHaveLength(FORMAT_VERSION - 1);
});
