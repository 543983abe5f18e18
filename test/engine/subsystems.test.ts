import { describe, expect, test } from 'vitest';
import { standardBlocks } from '../../src/blocks/index.ts';
import { checkModel } from '../../src/engine/check/index.ts';
import { parseModel, readModel, serializeModel } from '../../src/engine/model/index.ts';
import { collect } from '../../src/engine/run/result.ts';
import { startRun } from '../../src/engine/run/start.ts';
import { diagram, faultsOf, simulateBoth } from '../support/models.ts';

const count = ['Sequence', { values: '1:9' }];
const outputsOf = async (model, steps = 5) =>
  Object.fromEntries(
    Object.entries((await simulateBoth(model, { steps })).outputs).map(([id, { re }]) => [id, re]),
  );

const scaler = (gain = 'k') =>
  diagram({ in: ['InPort'], g: ['Gain', { gain }], out: ['OutPort'] }, ['in -> g', 'g -> out']);
const round = (inner, params) =>
  diagram({ x: count, s: ['Subsystem', params, inner], y: ['Output'] }, ['x -> s', 's -> y']);

test('own parameters are evaluated outside, seen inside, and shadow outer names', async () => {
  const middle = diagram(
    { in: ['InPort'], s: ['Subsystem', { k: 'k + 1' }, scaler('k * m')], out: ['OutPort'] },
    ['in -> s', 's -> out'],
  );
  const model = { ...round(middle, { k: '2 * k' }), context: ['k = 1', 'm = 10'] };
  expect(await outputsOf(model, 2)).toEqual({ y: [30, 60] });
  expect(parseModel(serializeModel(model))).toEqual(model);
});

test('a misspelt name inside is matched with own and outer names alike', () => {
  const messageFor = (gain) =>
    faultsOf({ ...round(scaler(gain), { inward: 2 }), context: ['outward = 3'] })[0].message;
  expect(messageFor('inwart')).toContain('inward');
  expect(messageFor('outwart')).toContain('outward');
});

test('20,000 subsystems share a context of 20,000 names, which copies would take over 10 GB for', () => {
  const numbers = [...Array(20_000).keys()];
  const blocks = Object.fromEntries(
    numbers.map((i) => [`s${i}`, ['Subsystem', { k: `v${i} + 1` }, diagram({})]]),
  );
  const model = diagram(blocks, [], { context: numbers.map((i) => `v${i} = ${i}`) });
  const { innerScope } = checkModel(readModel(model), standardBlocks).blocks.get('s77');
  expect(['k', 'v19999'].map((name) => innerScope.get(name).re[0])).toEqual([78, 19_999]);
});

test('a loop through a subsystem is algebraic only if it would be ungrouped', async () => {
  const inner = (length) =>
    diagram({ a: ['InPort'], b: ['InPort'], z: ['Delay', { length }], p: ['OutPort'], q: ['OutPort'] }, [
      'a -> p',
      'b -> z',
      'z -> q',
    ]);
  const model = (length) =>
    diagram({ x: count, s: ['Subsystem', {}, inner(length)], add: ['Sum'], y: ['Output'] }, [
      'x -> s.a',
      's.p -> add.in1',
      's.q -> add.in2',
      'add -> s.b',
      'add -> y',
    ]);
  expect(await outputsOf(model(1))).toEqual({ y: [1, 3, 6, 10, 15] });
  expect(faultsOf(model(0))[0].blocks.toSorted()).toEqual(['add', 's/z']);
});

test('a fault inside shows its path, once', () => {
  expect(faultsOf(round(scaler('nobody')))).toMatchObject([
    { block: 's/g', message: expect.stringMatching(/^s\/g, gain:/) },
  ]);
  expect(faultsOf(round(scaler(), { k: '1 +', '2x': 1 })).slice(0, 2)).toMatchObject([
    { block: 's', parameter: 'k' },
    { parameter: '2x' },
  ]);
  expect(faultsOf(round(diagram({ in: ['InPort'], out: ['OutPort'] })))).toMatchObject([
    { block: 's/out', code: 'unwired-input' },
  ]);
  expect(faultsOf(diagram({ p: ['InPort'] }))).toMatchObject([{ code: 'misplaced-port' }]);
});

test('a subsystem is bypassed whole, faults and all', async () => {
  const model = round(scaler('nobody'));
  model.blocks[1].mode = 'bypassed';
  expect(await outputsOf(model, 2)).toEqual({ y: [1, 2] });
});

test('wires at a subsystem have types, and can be probed', async () => {
  const model = round(scaler(3));
  expect(checkModel(model, standardBlocks).blocks.get('s/in').outputs.out.type.kind).toBe('double');
  const run = await startRun(model, standardBlocks, {
    steps: 2,
    probes: [
      { block: 's', port: 'out' },
      { block: 's/in', port: 'out' },
    ],
  });
  expect(collect(run).map(({ re }, i) => [run.channels[i].block, ...re])).toEqual([
    ['y', 3, 6],
    ['s', 3, 6],
    ['s/in', 1, 2],
  ]);
});

describe('an enabled subsystem', () => {
  const enabled = (inner, values, rest = {}, wires = []) =>
    diagram(
      {
        x: count,
        on: ['Sequence', { values }],
        s: ['Subsystem', { externalActivation: true }, inner],
        y: ['Output'],
        ...rest,
      },
      ['x -> s', 'on -> s.activation', 's -> y', ...wires],
    );

  test('holds a wire that goes straight through, and pauses a source', async () => {
    const inner = diagram({ in: ['InPort'], out: ['OutPort'], own: count, n: ['OutPort'] }, [
      'in -> out',
      'own -> n',
    ]);
    const model = enabled(inner, '[0 1 0 0 1]', { n: ['Output'] }, ['s.n -> n']);
    expect(await outputsOf(model)).toEqual({ y: [0, 2, 2, 2, 5], n: [0, 1, 1, 1, 2] });
  });

  test('runs only when every subsystem round it does', async () => {
    const blocks = {
      in: ['InPort'],
      on: ['Sequence', { values: '[1 0]' }],
      s: ['Subsystem', { externalActivation: true }, scaler(10)],
      out: ['OutPort'],
    };
    const middle = diagram(blocks, ['in -> s', 'on -> s.activation', 's -> out']);
    expect(await outputsOf(enabled(middle, '[0 1 1 0 1]'))).toEqual({ y: [0, 20, 20, 20, 50] });
  });

  test('may hold several rates', async () => {
    const inner = diagram({ in: ['InPort'], up: ['Upsample', { factor: 2 }], out: ['OutPort'] }, [
      'in -> up',
      'up -> out',
    ]);
    expect(await outputsOf(enabled(inner, '[1 0 1]'), 3)).toEqual({ y: [1, 0, 0, 0, 3, 0] });
  });
});

describe('tags', () => {
  const tagged = (gain) =>
    diagram({ in: ['InPort'], g: ['Gain', { gain }], go: ['Goto'], come: ['From'], out: ['OutPort'] }, [
      'in -> g',
      'g -> go',
      'come -> out',
    ]);

  test('each copy of a subsystem keeps to its own', async () => {
    const model = diagram(
      { x: count, a: ['Subsystem', {}, tagged(2)], b: ['Subsystem', {}, tagged(5)], y: ['Output'] },
      ['x -> a', 'a -> b', 'b -> y'],
    );
    expect(await outputsOf(model, 2)).toEqual({ y: [10, 20] });
    model.blocks.push({ id: 'which', type: 'From' });
    expect(faultsOf(model)).toMatchObject([
      { block: 'which', message: expect.stringContaining('a/go, b/go all have the tag') },
    ]);
  });

  test('reach into and out of subsystems', async () => {
    const inner = diagram({ come: ['From', { tag: 'x' }], go: ['Goto', { tag: 'y' }] }, ['come -> go']);
    const blocks = {
      x: count,
      go: ['Goto', { tag: 'x' }],
      s: ['Subsystem', {}, inner],
      come: ['From', { tag: 'y' }],
      y: ['Output'],
    };
    expect(await outputsOf(diagram(blocks, ['x -> go', 'come -> y']), 2)).toEqual({ y: [1, 2] });
  });

  test('a missing tag and a ring of tags are faults', () => {
    expect(faultsOf(diagram({ come: ['From'], y: ['Output'] }, ['come -> y']))).toMatchObject([
      { block: 'come', code: 'bad-tag' },
    ]);
    expect(faultsOf(diagram({ come: ['From'], go: ['Goto'] }, ['come -> go']))).toMatchObject([
      { code: 'algebraic-loop' },
    ]);
  });
});

describe('limits', () => {
  const nested = (depth) =>
    Array.from({ length: depth }).reduce((inner) => diagram({ s: ['Subsystem', {}, inner] }), diagram({}));

  test('subsystems nest 100 deep and no deeper', () => {
    expect(faultsOf(nested(100))).toEqual([]);
    expect(() => readModel(nested(101))).toThrow('100 levels of subsystems');
  });

  test('too many blocks or wires, or JSON that is too deep, is refused', () => {
    expect(() => readModel({ ...diagram({}), blocks: Array(100_001).fill({}) })).toThrow('100000 blocks');
    expect(() => readModel({ ...diagram({}), wires: Array(500_001).fill({}) })).toThrow('500000 wires');
    const deep = `{"format":"sigloom","version":1,"blocks":[],"wires":[],"x":${'['.repeat(5000)}${']'.repeat(5000)}}`;
    expect(() => parseModel(deep)).toThrow('400 levels');
  });
});
