import { describe, expect, it } from 'vitest';
import { diagram, faultsOf, runBlock, simulateBoth } from '../../../test/support/models.ts';
import { checkModel } from '../../engine/check/index.ts';
import { compile } from '../../engine/compile/index.ts';
import { startRun } from '../../engine/run/start.ts';
import { standardBlocks } from '../index.ts';

it('rounds its value to its type', async () => {
  const { out } = await runBlock('Slider', { value: 0.3, outputType: 'fixdt(1,8,3)' }, {}, { steps: 2 });
  expect(out.re).toEqual([0.25, 0.25]);
});

it('takes a new value in the middle of a run, through the blocks after it', async () => {
  const model = diagram({ knob: ['Slider'], twice: ['Gain', { gain: 2 }], y: ['Output'] }, [
    'knob -> twice',
    'twice -> y',
  ]);
  const run = await startRun(model, standardBlocks);
  expect([...run.advance(1)[0].re]).toEqual([1]);
  run.tune('knob', 0.125);
  expect([...run.advance(2)[0].re]).toEqual([0.25]);
});

it('refuses an empty range', () => {
  expect(faultsOf(diagram({ knob: ['Slider', { minimum: 1 }] }))).toMatchObject([
    { block: 'knob', parameter: 'maximum' },
  ]);
});

describe('with a variable', () => {
  const modelWith = (knob, context = ['twice = 2*k']) => ({
    ...diagram(
      {
        knob: ['Slider', { variable: 'k', maximum: 9, ...knob }],
        c: ['Constant', { value: 'twice + k' }],
        y: ['Output'],
      },
      ['c -> y'],
    ),
    context,
  });
  const resultOf = async (model, variables) =>
    (await simulateBoth(model, { steps: 1, variables })).outputs.y.re[0];

  it('sets the name for the context and the parameters, over any assignment', async () => {
    expect(await resultOf(modelWith({ value: 3 }))).toBe(9);
    expect(await resultOf(modelWith({ value: 3 }, ['k = 1', 'twice = 2*k']))).toBe(9);
  });

  it('gives way to the caller, and to the context while it is disabled', async () => {
    expect(await resultOf(modelWith({ value: 3 }), { k: 5 })).toBe(15);
    const model = modelWith({ value: 3 }, ['k = 1', 'twice = 2*k']);
    model.blocks[0].mode = 'disabled';
    expect(await resultOf(model)).toBe(3);
  });

  it('leaves nothing to tune in the program', () => {
    expect(compile(checkModel(modelWith({}), standardBlocks)).tunables.size).toBe(0);
  });

  it('works from inside a subsystem', async () => {
    const model = modelWith({ value: 2 });
    model.blocks[0] = { id: 'panel', type: 'Subsystem', diagram: { blocks: [model.blocks[0]], wires: [] } };
    expect(await resultOf(model)).toBe(6);
  });

  it('refuses a bad name, a value that uses names, and a second slider of one name', () => {
    const knobFaults = (model) => faultsOf(model).filter(({ block }) => block?.startsWith('knob'));
    expect(knobFaults(modelWith({ variable: '2k' }))).toMatchObject([{ parameter: 'variable' }]);
    expect(knobFaults(modelWith({ value: 'twice' }, ['twice = 2']))).toMatchObject([{ parameter: 'value' }]);
    const model = modelWith({});
    model.blocks.push({ ...model.blocks[0], id: 'knob2' });
    expect(knobFaults(model)).toMatchObject([
      { block: 'knob2', message: expect.stringContaining('knob sets k too') },
    ]);
  });
});
