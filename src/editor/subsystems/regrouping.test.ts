import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diagram } from '../../../test/support/models.ts';
import { randomDiagram } from '../../../test/support/random-diagram.ts';
import { standardBlocks } from '../../blocks/index.ts';
import { checkModel } from '../../engine/check/index.ts';
import { ModelError } from '../../engine/diagnostic.ts';
import { simulate } from '../../index.ts';
import { loadAllBlocks } from '../store/block-library.ts';
import { grouped } from './group.ts';
import { diagramAt } from './paths.ts';
import { ungrouped } from './ungroup.ts';

await loadAllBlocks();

const check = (model) => checkModel(model, standardBlocks);
const group = (model, ids, path = []) =>
  grouped(model, path, { blocks: new Set(ids), notes: new Set() }, check(model));
const ungroup = (model, ...path) => ungrouped(model, path, check(model));
const wiresOf = ({ wires }) => wires.map(({ from, to }) => `${from} > ${to}`).sort();

/** Every bit of the outputs, or else what stopped the run. */
async function outcome(model, options = {}) {
  try {
    return { outputs: (await simulate(model, options)).toJSON().outputs };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return { isRefused: true };
  }
}

function subsystemPaths({ blocks }, path = []) {
  return blocks.flatMap(({ id, diagram }) =>
    diagram ? [[...path, id], ...subsystemPaths(diagram, [...path, id])] : [],
  );
}

const selections = fc.array(
  fc.record({ level: fc.nat(9), picks: fc.array(fc.boolean(), { minLength: 13, maxLength: 13 }) }),
  { minLength: 1, maxLength: 3 },
);

/** Groups some blocks of one diagram after another, and gives each model on the way. */
function groupings(model, chosen) {
  const models = [model];
  for (const { level, picks } of chosen) {
    const last = models.at(-1);
    const paths = [[], ...subsystemPaths(last)];
    const path = paths[level % paths.length];
    const picked = diagramAt(last, path).blocks.filter((_, index) => picks[index % picks.length]);
    const ids = picked.map(({ id }) => id);
    if (picked.some(({ type }) => !/^(In|Out)(put|Port)$/.test(type)))
      models.push(group(last, ids, path).model);
  }
  return models.slice(1);
}

/** Ungroups every subsystem that can be, in an order that `pick` decides. */
function flattened(model, pick) {
  const paths = subsystemPaths(model).filter((path) => path.at(-1) !== 'gated');
  return paths.length === 0 ? model : flattened(ungroup(model, ...paths[pick % paths.length]).model, pick);
}

/** Two rates, a loop, tags, names that hide each other, an enabled subsystem, and blocks that are switched off. */
function mixedModel() {
  const stage = diagram(
    {
      in: ['InPort'],
      g: ['Gain', { gain: 'a / 2', outputType: 'fixdt(1, bits, 9)' }],
      send: ['Goto'],
      take: ['From'],
      out: ['OutPort'],
      same: ['OutPort'],
    },
    ['in -> g', 'g -> send', 'take -> out', 'in -> same'],
  );
  const gated = diagram({ in: ['InPort'], z: ['Delay', { initial: 'a' }], out: ['OutPort'] }, [
    'in -> z',
    'z -> out',
  ]);
  const model = diagram(
    {
      x: ['Noise', { outputType: 'Q15', amplitude: 0.3 }],
      add: ['Sum', { outputType: 'fixdt(1,16,12)' }],
      stage: ['Subsystem', { a: 'a + 0.25', bits: 14 }, stage],
      z: ['Delay'],
      send: ['Goto'],
      take: ['From'],
      g: ['Gain', { gain: 'a' }],
      down: ['Downsample'],
      offset: ['Constant', { value: 'a' }],
      slow: ['Sum'],
      gate: ['Pulse', { period: 3 }],
      gated: ['Subsystem', { externalActivation: true }, gated],
      skipped: ['Gain', { gain: 9 }],
      off: ['Gain'],
      y1: ['Output'],
      y2: ['Output'],
      y3: ['Output'],
    },
    [
      ...['x -> add.in1', 'add -> stage', 'stage -> z', 'z -> add.in2', 'stage.same -> send', 'take -> g'],
      ...['g -> down', 'down -> slow.in1', 'offset -> slow.in2', 'slow -> y1', 'gate -> gated.activation'],
      ...['z -> gated', 'gated -> skipped', 'skipped -> y2', 'x -> off', 'stage -> y3'],
    ],
    { context: ['a = 0.7'], simulation: { steps: 24 } },
  );
  model.blocks.find(({ id }) => id === 'skipped').mode = 'bypassed';
  model.blocks.find(({ id }) => id === 'off').mode = 'disabled';
  return model;
}

describe('grouping any selection, and ungrouping it, leaves every output bit-identical', () => {
  test('in random diagrams with feedback, of any data types', async () => {
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(
        randomDiagram({ most: 70, size: 6 }),
        selections,
        fc.nat(9),
        async ({ model, options }, chosen, pick) => {
          const nested = groupings(model, chosen).at(-1);
          fc.pre(nested !== undefined);
          const expected = await outcome(model, options);
          expect(await outcome(nested, options)).toEqual(expected);
          const flat = flattened(nested, pick);
          expect(await outcome(flat, options)).toEqual(expected);
          expect(flat.blocks).toHaveLength(model.blocks.length);
          if (expected.outputs) compared++;
        },
      ),
      { seed: 6, numRuns: 50 },
    );
    expect(compared).toBeGreaterThan(20);
  });

  test('with rates, tags, own parameters and an enabled subsystem', async () => {
    const model = mixedModel();
    const expected = await outcome(model);
    expect(new Set(expected.outputs.y1.re).size).toBe(12);
    await fc.assert(
      fc.asyncProperty(selections, fc.nat(9), async (chosen, pick) => {
        const nested = groupings(model, chosen).at(-1) ?? model;
        expect(await outcome(nested)).toEqual(expected);
        expect(await outcome(flattened(nested, pick))).toEqual(expected);
      }),
      { seed: 6, numRuns: 40 },
    );
  });
});

test('a signal that enters twice gets one port, named after its wire, and comes back as it was', () => {
  const model = diagram({ x: ['Sine'], a: ['Gain'], b: ['Sum'], y: ['Output'] }, [
    'x -> a',
    'x -> b.in1',
    'a -> b.in2',
    'b -> y',
  ]);
  Object.assign(model.wires[1], { name: 'tone', probe: true });
  const nested = group(model, ['a', 'b', 'y']).model;
  expect(wiresOf(nested)).toEqual(['Subsystem.out > y.in', 'x.out > Subsystem.tone']);
  expect(nested.wires[0]).toMatchObject({ name: 'tone', probe: true });
  expect(wiresOf(ungroup(nested, 'Subsystem').model)).toEqual(wiresOf(model));
});

test('ungrouping moves own parameters to the context, under names that hide nothing', () => {
  const { model, remarks } = ungroup(mixedModel(), 'stage');
  expect(model.context).toEqual(['a = 0.7', 'a2 = a + 0.25', 'bits = 14']);
  expect(model.blocks.find(({ id }) => id === 'g2').params.gain).toBe('a2 / 2');
  expect(remarks).toContain('a is now in the context, as a2.');
});

test('what would change the samples is refused, with the reason', () => {
  expect(() => ungroup(mixedModel(), 'gated')).toThrow(/would run at every step/);
  expect(() => group(mixedModel(), ['y1'])).toThrow(/Select some other blocks/);
});
