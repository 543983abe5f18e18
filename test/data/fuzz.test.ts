import fc from 'fast-check';
import { expect, test } from 'vitest';
import { standardBlocks } from '../../src/blocks/index.ts';
import { checkModel } from '../../src/engine/check/index.ts';
import { ModelError } from '../../src/engine/diagnostic.ts';
import { parseModel, readModel, serializeModel } from '../../src/engine/model/index.ts';
import { asMatrix, asSignal } from '../../src/formats/arrange.ts';
import { readDataFile } from '../../src/formats/data-file.ts';
import { embed } from '../../src/formats/embed.ts';
import { readModelFile } from '../../src/formats/model-file.ts';
import { simulate } from '../../src/index.ts';
import { InputError } from '../../src/numerics/input-error.ts';
import { withLapack } from '../../src/numerics/lapack/index.ts';
import { parseType } from '../../src/numerics/type-text.ts';
import { fixture, SCALAR_INPUT, signalOf, textFile } from '../support/data-files.ts';
import { diagram } from '../support/models.ts';

/** FUZZ_RUNS=50 makes each search fifty times as long, and FUZZ_SEED makes it another. */
const runs = (count) => ({
  seed: Number(process.env.FUZZ_SEED ?? 8),
  numRuns: count * Number(process.env.FUZZ_RUNS ?? 1),
});

/** Whatever the input, the work ends with a result or with a message for the user. */
async function expectNoCrash(work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof ModelError)) throw error;
    expect(error.message).toMatch(/\w/);
  }
}

function spoilt(original) {
  const place = fc.integer({ min: 0, max: original.length - 1 });
  const byte = fc.oneof(fc.constantFrom(0, 1, 2, 14, 15, 0x39, 0x7f, 0x80, 0xff), fc.nat(255));
  return fc
    .tuple(fc.array(fc.tuple(place, byte), { minLength: 1, maxLength: 4 }), fc.option(place, { freq: 2 }))
    .map(([changes, end]) => {
      const bytes = Uint8Array.from(original);
      for (const [at, value] of changes) bytes[at] = value;
      return end !== null && end % 3 === 0 ? bytes.subarray(0, end) : bytes;
    });
}

function readEveryWay(file, options) {
  return expectNoCrash(async () => {
    const array = readDataFile(file, options);
    for (const wanted of [undefined, SCALAR_INPUT])
      await expectNoCrash(() => asSignal(array, options, wanted));
    asMatrix(array, options);
  });
}

test.each([
  ['plain.mat', 'tone'],
  ['plain.mat', 'log.inner.x'],
  ['packed.mat', 'pages'],
  ['packed.npz', 'table'],
  ['pages.npy'],
  ['wide.npy'],
  ['pcm24.wav'],
])('a spoilt %s', async (name, variable = undefined) => {
  const check = async (bytes) => void (await readEveryWay({ name, bytes }, { variable }));
  await fc.assert(fc.asyncProperty(spoilt(fixture(name).bytes), check), runs(400));
});

test.each(['packed.mat', 'packed.npz'])('a spoilt %s never gives other numbers', async (name) => {
  const check = (bytes) =>
    expectNoCrash(() =>
      expect(signalOf({ name, bytes }, { variable: 'table' }).re).toEqual([1.5, -2, 3, 4.25, -5, 6]),
    );
  await fc.assert(fc.asyncProperty(spoilt(fixture(name).bytes), check), runs(400));
});

const textOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((all) => all.join(''));

test('tables', async () => {
  const text = textOf(
    '1',
    '0',
    '234',
    '-',
    '.',
    ',',
    ';',
    '\t',
    ' ',
    '\n',
    '\n',
    '\r',
    '"',
    '#',
    'e',
    'i',
    'time',
    'x',
    'NaN',
    'sep=',
    '(',
    '```',
  );
  const options = fc.record(
    {
      skip: fc.constantFrom('0', '1', '9'),
      columns: fc.constantFrom('2', '2:1', 'x', ''),
      gaps: fc.constantFrom('skip', 'nan'),
      complex: fc.constant('pairs'),
      samples: fc.constant('columns'),
    },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.asyncProperty(
      text,
      fc.oneof(fc.constant({}), options),
      async (content, chosen) => void (await readEveryWay(textFile(content), chosen)),
    ),
    runs(1500),
  );
});

// Work that grew with the square of a line's length would outlast the test.
test.each([',"', ' ', '1', '#', 'a/'])('a line of half a million %j', (piece) =>
  readEveryWay(textFile(`1${piece.repeat(5e5)}x`), {}),
);

test('types', async () => {
  const number = fc.constantFrom(
    '0',
    '1',
    '16',
    '-3',
    '256',
    '257',
    '1e9',
    '99999999999999999999',
    '0.5',
    'NaN',
    '[]',
    '[1 2]',
    '1i',
    "'a'",
    'w',
    '',
    '(',
  );
  const text = fc.oneof(
    textOf(
      'fixdt',
      '(',
      ')',
      ',',
      '<',
      '>',
      '+/-',
      'sfix',
      'ufix',
      '_En',
      '_E',
      'Q',
      'int',
      '1',
      '16',
      '.',
      '−',
      ' ',
    ),
    fc
      .tuple(
        fc.constantFrom(
          'fixdt(#,#,#)',
          'fixdt(#,#)',
          'fixdt(1,#,#)',
          '<+/-,#,#>',
          'sfix#_En#',
          'ufix#_E#',
          'Q#',
          'Q#.#',
        ),
        fc.array(number, { minLength: 3 }),
      )
      .map(([form, numbers]) => {
        const rest = [...numbers];
        return form.replaceAll('#', () => rest.pop());
      }),
  );
  const check = (written) =>
    expectNoCrash(() => {
      const { wordLength = 1, fractionLength = 0 } = parseType(written) ?? {};
      expect(Number.isInteger(wordLength) && wordLength >= 1 && wordLength <= 256).toBe(true);
      expect(Number.isInteger(fractionLength) && Math.abs(fractionLength) <= 4096).toBe(true);
    });
  await fc.assert(fc.asyncProperty(text, check), runs(2000));
});

const data = embed({ rows: 1, columns: 1, re: Float64Array.of(0.5) }, 'a.csv');
const inner = diagram({ in: ['InPort'], gain: ['Gain', { gain: 'k' }], out: ['OutPort'] }, [
  'in -> gain',
  'gain -> out',
]);
const MODEL = diagram(
  {
    file: ['FileSource', { data, outputType: 'Q15' }],
    add: ['Sum', { signs: '+-', accumulatorType: 'input' }],
    z: ['Delay', { length: 2 }],
    sub: ['Subsystem', { k: 'a' }, inner],
    y: ['Output'],
  },
  ['file -> add.in1', 'add -> z', 'z -> sub', 'sub -> add.in2', 'add -> y'],
  {
    context: ['a = H'],
    simulation: { sampleRate: 8, steps: 4 },
    data: { H: data },
    notes: [{ id: 'n', text: 'a', position: { x: 0, y: 0 } }],
  },
);

function pathsIn(value) {
  return typeof value === 'object'
    ? Object.entries(value).flatMap(([key, item]) => [[key], ...pathsIn(item).map((rest) => [key, ...rest])])
    : [];
}

test('models with odd values', async () => {
  expect((await simulate(MODEL)).outputs.y.re).toEqual(Float64Array.of(0.5, 0, -0.25, 0));
  const odd = fc.oneof(
    fc.constantFrom(
      undefined,
      null,
      '',
      '__proto__',
      'constructor',
      '__proto__.out',
      'z.constructor',
      'sub/gain',
      'z',
      'z.out',
      'Goto',
      'Subsystem',
      -1,
      0,
      1e308,
      0.5,
      [],
      {},
      '<b>',
    ),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const changes = fc.array(fc.tuple(fc.constantFrom(...pathsIn(MODEL)), odd), { minLength: 1, maxLength: 2 });
  const check = (list) => {
    const model = JSON.parse(JSON.stringify(MODEL));
    for (const [path, value] of list)
      Reflect.set(
        Object(path.slice(0, -1).reduce((part, key) => part?.[key], model)),
        path.at(-1),
        structuredClone(value),
      );
    return expectNoCrash(() =>
      simulate(JSON.parse(serializeModel(parseModel(JSON.stringify(model)))), { steps: 4 }),
    );
  };
  await fc.assert(fc.asyncProperty(changes, check), runs(600));
});

test("an id that is also an inner block's path", async () => {
  const model = { ...MODEL, blocks: [...MODEL.blocks, { id: 'sub/gain', type: 'Constant' }] };
  await expect(simulate(model)).rejects.toMatchObject({ diagnostics: [{ code: 'duplicate-id' }] });
});

test('spoilt model files', async () => {
  const check = (bytes) =>
    expectNoCrash(() => withLapack(() => checkModel(readModelFile(bytes).model, standardBlocks)));
  await fc.assert(fc.asyncProperty(spoilt(Buffer.from(serializeModel(readModel(MODEL)))), check), runs(600));
});
