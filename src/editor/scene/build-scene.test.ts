import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { diagram } from '../../../test/support/models.ts';
import { blemishesOf, sceneOf } from '../../../test/support/scenes.ts';
import { portAt } from './hit-testing.ts';
import { scenePorts } from './scene.ts';

function placed(blocks, wires) {
  const model = diagram(
    Object.fromEntries(Object.entries(blocks).map(([id, [type]]) => [id, [type]])),
    wires,
  );
  return {
    ...model,
    blocks: model.blocks.map((block) => ({
      ...block,
      position: { x: blocks[block.id][1], y: blocks[block.id][2] },
    })),
  };
}

const cornersOf = (scene, key) => scene.wires.get(key).points.map(({ x, y }) => [x, y]);

describe('wires', () => {
  it('run straight between level ports, and step midway between others', () => {
    const scene = sceneOf(
      placed({ a: ['Step', 0, 0], b: ['Delay', 150, 0], c: ['Delay', 300, 60] }, ['a -> b', 'b -> c']),
    );
    expect(cornersOf(scene, 'a.out → b.in')).toEqual([
      [40, 20],
      [150, 20],
    ]);
    expect(cornersOf(scene, 'b.out → c.in').map(([, y]) => y)).toEqual([20, 20, 80, 80]);
    expect(Math.abs(cornersOf(scene, 'b.out → c.in')[1][0] - 245)).toBeLessThanOrEqual(5);
  });

  it.each([
    ['left', -200, [10, 30]],
    ['right', 200, [30, 10]],
  ])('from two blocks below and %s of a sum come into it side by side, uncrossed', (_, x, columns) => {
    const model = placed(
      { a: ['Step', -200, 0], near: ['Step', x, 100], far: ['Step', x, 200], add: ['Sum', 0, 0] },
      ['a -> add.in1', 'near -> add.in2', 'far -> add.in3'],
    );
    model.blocks[3].params = { signs: '+++' };
    const scene = sceneOf(model);
    const ends = ['near.out → add.in2', 'far.out → add.in3'].map((key) => cornersOf(scene, key).at(-1));
    expect(ends).toEqual(columns.map((column) => [column, 40]));
    expect(blemishesOf(scene)).toEqual([]);
  });

  it('have one dot where they branch', () => {
    const scene = sceneOf(
      placed({ a: ['Step', 0, 0], b: ['Delay', 300, 0], c: ['Delay', 200, 100] }, ['a -> b', 'a -> c']),
    );
    const [, [x, y]] = cornersOf(scene, 'a.out → c.in');
    expect(y).toBe(20);
    expect(scene.nets.get('a.out').routed.junctions).toEqual([{ x, y }]);
  });

  it('keep their adjusted corners in line with a port that moved, but not through a block', () => {
    const adjusted = (others) => {
      const model = placed({ a: ['Step', 0, 10], b: ['Delay', 300, 200], ...others }, ['a -> b']);
      model.wires[0].via = [
        { x: 80, y: 20 },
        { x: 80, y: 220 },
      ];
      return sceneOf(model);
    };
    expect(cornersOf(adjusted({}), 'a.out → b.in')).toEqual([
      [40, 30],
      [80, 30],
      [80, 220],
      [300, 220],
    ]);
    expect(blemishesOf(adjusted({ wall: ['Step', 60, 100] }))).toEqual([]);
  });

  it('are redone only where a drag or an edit touches them', () => {
    const model = placed(
      {
        a: ['Step', 0, 0],
        b: ['Delay', 300, 0],
        c: ['Step', 0, 400],
        d: ['Delay', 300, 400],
        e: ['Step', 150, 200],
      },
      ['a -> b', 'c -> d'],
    );
    const before = sceneOf(model);
    const drag = (blocks, offset) =>
      sceneOf(model, before, { blocks: new Set(blocks), notes: new Set(), offset });
    const blocked = drag(['e'], { x: 0, y: -200 });
    expect(cornersOf(blocked, 'a.out → b.in')).toHaveLength(6);
    expect(blemishesOf(blocked)).toEqual([]);
    expect(blocked.nets.get('c.out')).toBe(before.nets.get('c.out'));
    expect(cornersOf(drag(['a', 'b'], { x: 10, y: 30 }), 'a.out → b.in')).toEqual([
      [50, 50],
      [310, 50],
    ]);

    const edited = sceneOf(
      { ...model, blocks: model.blocks.with(0, { ...model.blocks[0], params: { outputType: 'single' } }) },
      before,
    );
    expect(edited.nets.get('a.out').label.type).toBe('single');
    expect(edited.nets.get('c.out')).toBe(before.nets.get('c.out'));
  });

  it('are still drawn to blocks that lie on each other, or absurdly far apart', () => {
    const scene = sceneOf(
      placed({ a: ['Step', 0, 0], b: ['Delay', 10, 0], c: ['Delay', 1e300, -1e300] }, ['a -> b', 'b -> c']),
    );
    expect(cornersOf(scene, 'b.out → c.in').at(-1)).toEqual([200_000, -199_980]);
    expect(cornersOf(scene, 'a.out → b.in').at(-1)).toEqual([10, 20]);
  });

  it('join their ports, and avoid blocks and each other, however blocks are turned and wired', () => {
    const block = fc.record({
      type: fc.constantFrom('Gain', 'Sum', 'Delay', 'Step', 'Product', 'LeastSquares'),
      flipped: fc.boolean(),
      rotation: fc.constantFrom(0, 0, 90, 180, 270),
      jitter: fc.tuple(fc.nat(3), fc.nat(3)),
    });
    const property = fc.property(
      fc.array(block, { minLength: 2, maxLength: 9 }),
      fc.infiniteStream(fc.nat()),
      (specs, choices) => {
        const blocks = specs.map(({ jitter, ...rest }, n) => ({
          id: `b${n}`,
          ...rest,
          position: { x: (n % 3) * 240 + 10 * jitter[0], y: Math.floor(n / 3) * 180 + 10 * jitter[1] },
        }));
        const bare = { ...diagram({}), blocks };
        const [outputs, inputs] = ['output', 'input'].map((kind) =>
          [...sceneOf(bare).blocks.values()].flatMap((one) => scenePorts(one, kind)),
        );
        const wires = inputs.map(({ endpoint }) => ({
          from: outputs[choices.next().value % outputs.length].endpoint,
          to: endpoint,
        }));
        const scene = sceneOf({ ...bare, wires });
        expect(blemishesOf(scene)).toEqual([]);
        for (const { wire, points } of scene.wires.values()) {
          expect(portAt(scene, wire.from, 'output')).toMatchObject(points[0]);
          expect(portAt(scene, wire.to, 'input')).toMatchObject(points.at(-1));
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

it('labels a wire between two ports that touch', () => {
  const model = (x) => placed({ a: ['Sine', 0, 0], z: ['Delay', x, 0] }, ['a -> z']);
  const [wire] = sceneOf(model(sceneOf(model(200)).blocks.get('a').width)).wires.values();
  expect(wire.points.at(-1)).toEqual(wire.points[0]);
});
