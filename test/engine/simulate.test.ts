import { describe, expect, test } from 'vitest';
import { ModelError, simulate } from '../../src/index.ts';
import { diagram, errorsOf, runBlock, simulateBoth } from '../support/models.ts';

const through = (params) => diagram({ x: ['Input', params], y: ['Output'] }, ['x -> y']);

test('a result holds typed arrays, and exact stored integers at any width', async () => {
  const storedRe = [
    [
      ['1', '2'],
      [String(-(2n ** 99n)), '4'],
    ],
  ];
  const { outputs } = await simulate(through({ dataType: 'sfix100_En1', shape: '[2 2]' }), {
    steps: 1,
    inputs: { x: { storedRe } },
  });
  expect(outputs.y.re).toEqual(Float64Array.of(0.5, -(2 ** 98), 1, 2));
  expect(outputs.y.stored(1)).toBe(-(2n ** 99n));
  expect(outputs.y.toJSON().storedRe).toEqual(storedRe);
});

test('samples cross chunk boundaries unharmed', async () => {
  const re = Float64Array.from({ length: 200_000 }, (_, i) => i);
  const model = diagram({ x: ['Input'], z: ['Delay', { length: 7 }], y: ['Output'] }, ['x -> z', 'z -> y']);
  const { outputs } = await simulate(model, { steps: re.length, inputs: { x: { re } } });
  expect(outputs.y.re.findIndex((value, i) => value !== Math.max(i - 7, 0))).toBe(-1);
});

test('a block that overflowed gives one warning, with the count and first step', async () => {
  const { diagnostics } = await runBlock(
    'Convert',
    { outputType: 'int8' },
    { in: [1, 2, 300, 4, -300, 1e9] },
  );
  expect(diagnostics).toMatchObject([
    { severity: 'warning', code: 'overflow', block: 'dut', count: 3, step: 2 },
  ]);
  expect(diagnostics[0].message).toContain('3 times, first at step 2');
});

test('overflow: error stops at its step', async () => {
  const errors = await errorsOf(
    runBlock('Convert', { outputType: 'int8', overflow: 'error' }, { in: [1, 2, 3, 128, 500] }),
  );
  expect(errors).toMatchObject([{ code: 'overflow', block: 'dut', step: 3 }]);
});

test('external activation holds state and outputs', async () => {
  const inputs = { in: [1, 2, 3, 4, 5], activation: { type: 'boolean', re: [0, 1, 0, 1, 1] } };
  const { out } = await runBlock('Delay', { externalActivation: true, initial: 9 }, inputs);
  expect(out.re).toEqual([0, 9, 9, 2, 4]);
});

test('variables override the context, as numbers or expressions', async () => {
  const model = diagram({ c: ['Constant', { value: 'b' }], y: ['Output'] }, ['c -> y'], {
    context: ['k = 3', 'a = 1', 'b = 2 * a'],
  });
  expect((await simulateBoth(model, { steps: 1, variables: { a: 'k + 1' } })).outputs.y.re).toEqual([8]);
  await expect(simulate(model, { variables: { typo: 1 } })).rejects.toThrow('It assigns k, a, b');
});

test('ids are only names', async () => {
  const model = { ...diagram({}), simulation: { steps: 1 } };
  model.blocks.push({ id: 'constructor', type: 'Input' }, { id: '__proto__', type: 'Output' });
  model.wires.push({ from: 'constructor.out', to: '__proto__.in' });
  const result = await simulate(model, { inputs: { constructor: { re: [5] } } });
  expect(JSON.stringify(result)).toContain('"outputs":{"__proto__":{"type":"double"');
  await expect(simulate(model)).rejects.toThrow('No samples were given');
});

describe('bad samples are refused by name', () => {
  test.each([
    [{}, { re: [1] }, 're has 1 samples, and the run needs 2'],
    [{}, { re: [1, null] }, 're[1] is null'],
    [{}, { re: [1, ''] }, 're[1] is ""'],
    [{}, { re: [1, 2], im: [1, 2] }, 'Switch complex on'],
    [{ shape: '[2 2]' }, { re: [1, 2] }, 're[0] is not 2×2'],
    [{ dataType: 'int8' }, { storedRe: ['1', '128'] }, 'storedRe[1] is 128, which int8 cannot store'],
    [{}, { storedRe: ['1', '2'] }, 'has no stored integers'],
  ])('case %#', async (params, x, message) => {
    const errors = await errorsOf(simulate(through(params), { steps: 2, inputs: { x } }));
    expect(errors).toMatchObject([{ block: 'x', message: expect.stringContaining(message) }]);
  });
});

test('too much state or too long a log is refused before it is allocated', async () => {
  const model = (length) =>
    diagram({ c: ['Constant'], z: ['Delay', { length }], y: ['Output'] }, ['c -> z', 'z -> y']);
  expect(await errorsOf(simulate(model(1e12)))).toMatchObject([{ code: 'limit', block: 'z' }]);
  expect(await errorsOf(simulate(model(1), { steps: 1e12 }))).toMatchObject([{ code: 'limit', block: 'y' }]);
});

test('what is not a model rejects with a ModelError', () =>
  expect(simulate(null)).rejects.toBeInstanceOf(ModelError));
