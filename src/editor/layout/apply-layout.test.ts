import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { diagram } from '../../../test/support/models.ts';
import { blemishesOf, sceneOf } from '../../../test/support/scenes.ts';
import { loadAllBlocks } from '../store/block-library.ts';
import { positioned } from './positioned.ts';

beforeAll(loadAllBlocks);

it('stacks sources in the order of the ports that they feed', async () => {
  const model = diagram({ b: ['Step'], c: ['Step'], a: ['Step'], scope: ['Scope', { inputs: 3 }] }, [
    'c -> scope.in3',
    'a -> scope.in1',
    'b -> scope.in2',
  ]);
  const { blocks } = await positioned(model);
  const sources = blocks.slice(0, 3).toSorted((one, other) => one.position.y - other.position.y);
  expect(sources.map(({ id }) => id)).toEqual(['a', 'b', 'c']);
});

it('stacks sinks in the order of the ports that feed them', async () => {
  const model = diagram({ S: ['Output'], U: ['Output'], V: ['Output'], svd: ['SVD'] }, [
    'svd.S -> S',
    'svd.U -> U',
    'svd.V -> V',
  ]);
  const sinks = (await positioned(model)).blocks
    .slice(0, 3)
    .toSorted((one, other) => one.position.y - other.position.y);
  expect(sinks.map(({ id }) => id)).toEqual(['S', 'U', 'V']);
});

it('leaves placed blocks alone, and puts the others under them', async () => {
  const model = diagram({ x: ['Step'], constructor: ['Gain'] }, ['x -> constructor']);
  model.blocks[0].position = { x: 13, y: 507 };
  const { blocks } = await positioned(model);
  expect(blocks[0].position).toEqual({ x: 13, y: 507 });
  expect(blocks[1].position.y).toBeGreaterThan(560);
});

it('sets a long chain in rows', async () => {
  const ids = Array.from({ length: 2500 }, (_, n) => `g${n}`);
  const { blocks } = await positioned(
    diagram(
      Object.fromEntries(ids.map((id) => [id, ['Gain']])),
      ids.slice(1).map((id, n) => `g${n} -> ${id}`),
    ),
  );
  expect(new Set(blocks.map(({ position }) => JSON.stringify(position))).size).toBe(2500);
  expect(new Set(blocks.map(({ position }) => position.y)).size).toBe(50);
});

it('gives a clean picture of any wiring, loops included', async () => {
  const PORTS = { Step: [], Gain: ['in'], Delay: ['in'], Sum: ['in1', 'in2'] };
  const types = fc.array(fc.constantFrom(...Object.keys(PORTS)), { minLength: 1, maxLength: 10 });
  const property = fc.asyncProperty(types, fc.infiniteStream(fc.nat()), async (list, choices) => {
    const wires = list.flatMap((type, n) =>
      PORTS[type].map((port) => `b${choices.next().value % list.length} -> b${n}.${port}`),
    );
    const model = await positioned(
      diagram(Object.fromEntries(list.map((type, n) => [`b${n}`, [type]])), wires),
    );
    expect(blemishesOf(sceneOf(model))).toEqual([]);
  });
  await fc.assert(property, { seed: 2, numRuns: 60 });
});
