import { describe, expect, test } from 'vitest';
import { standardBlocks } from '../../src/blocks/index.ts';
import { checkModel } from '../../src/engine/check/index.ts';
import { specText } from '../../src/engine/signal-spec.ts';
import { diagram, faultsOf, simulateBoth } from '../support/models.ts';

function labelOf(model, id) {
  const { outputs } = checkModel(model, standardBlocks).blocks.get(id);
  return outputs && specText(outputs.out);
}

const loop = (input, add, gain) =>
  diagram({ x: ['Input', input], add: ['Sum', add], z: ['Delay'], g: ['Gain', gain] }, [
    'x -> add.in1',
    'add -> z',
    'z -> g',
    'g -> add.in2',
  ]);

describe('types and shapes go round loops', () => {
  test.each([
    [{ dataType: 'single' }, {}, {}, 'single'],
    [{ dataType: 'Q15', shape: '[3 2]', complex: true }, { outputType: 'input' }, {}, 'sfix16_En15 [3×2] c'],
    [{ dataType: 'int8' }, {}, { outputType: 'sfix12_En4' }, 'sfix13_En4'],
    [{}, {}, { gain: '[1i; 2]' }, 'double [2×1] c'],
  ])('case %#', (input, add, gain, label) => expect(labelOf(loop(input, add, gain), 'z')).toBe(label));

  test('a loop that nothing enters takes its shape from an initial value and its type from a cast', () => {
    const model = diagram({ z: ['Delay', { initial: '[1 2]' }], g: ['Gain', { outputType: 'int16' }] }, [
      'z -> g',
      'g -> z',
    ]);
    expect(labelOf(model, 'z')).toBe('int16 [1×2]');
  });

  test.each([[{}], [{ gain: 1, gainType: 'ufix1' }]])(
    'a word that grows for ever says where to set a type',
    (gain) => {
      const [fault, ...rest] = faultsOf(loop({ dataType: 'int8' }, {}, gain));
      expect(rest).toEqual([]);
      expect(fault).toMatchObject({
        code: 'growing-word-length',
        blocks: expect.arrayContaining(['add', 'z', 'g']),
      });
      expect(fault.message).toMatch(/Set outputType of (add|g) /);
    },
  );

  test('where two feedback paths meet, the type that it asks for settles both', () => {
    const biquad = (types) =>
      diagram(
        {
          x: ['Input', { dataType: 'Q15' }],
          a1: ['Gain', { gain: 0.5 }],
          a2: ['Gain', { gain: -0.25 }],
          add: ['Sum', { signs: '+++', ...types }],
          z1: ['Delay'],
          z2: ['Delay'],
        },
        ['x -> add.in1', 'add -> z1', 'z1 -> z2', 'z1 -> a1', 'z2 -> a2', 'a1 -> add.in2', 'a2 -> add.in3'],
      );
    expect(faultsOf(biquad({}))[0].message).toContain('Set outputType of add ');
    expect(faultsOf(biquad({ outputType: 'fixdt(1,32,16)' }))).toEqual([]);
  });
});

test('types go round a ladder of 500 loops that all touch', () => {
  const blocks = { s0: ['Input', { dataType: 'Q15', shape: '[2 1]' }] };
  const wires = [];
  for (let i = 1; i <= 500; i++) {
    Object.assign(blocks, { [`s${i}`]: ['Sum', { outputType: 'input' }], [`z${i}`]: ['Delay'] });
    wires.push(`s${i - 1} -> s${i}.in1`, `z${i} -> s${i}.in2`, `s${Math.min(i + 1, 500)} -> z${i}`);
  }
  expect(labelOf(diagram(blocks, wires), 'z500')).toBe('sfix16_En15 [2×1]');
});

test('an algebraic loop names its blocks and no others', () => {
  const model = loop({}, {}, {});
  model.blocks[2].params = { length: 0 };
  const [fault] = faultsOf(model);
  expect(fault.code).toBe('algebraic-loop');
  expect(fault.blocks.toSorted()).toEqual(['add', 'g', 'z']);
});

test('a half-built diagram has its known types and every fault', () => {
  const blocks = {
    c: ['Constant', { value: '[1 2]', outputType: 'int8' }],
    fine: ['Gain'],
    lonely: ['Sum'],
    typo: ['Gain', { gian: 2, rounding: 'up' }],
    bad: ['Gain', { gain: '1 + nobody' }],
    future: ['Wavelet'],
    after: ['Gain'],
  };
  const wires = [
    'c -> fine',
    'c -> lonely.in1',
    'c -> typo',
    'c -> bad',
    'c -> future.x',
    'future.y -> after',
    'c -> ghost',
  ];
  const model = diagram(blocks, wires, { context: ['a = 1', 'b = ('] });
  expect(labelOf(model, 'fine')).toBe('sfix16_En6 [1×2]');
  expect(labelOf(model, 'after')).toBeUndefined();
  expect(faultsOf(model)).toMatchObject([
    { code: 'bad-context', line: 2 },
    {
      code: 'unknown-parameter',
      block: 'typo',
      parameter: 'gian',
      message: expect.stringContaining('Did you mean gain?'),
    },
    { code: 'bad-parameter', block: 'typo', parameter: 'rounding' },
    { code: 'bad-parameter', block: 'bad', parameter: 'gain', position: 4 },
    { code: 'unknown-block', block: 'future' },
    { code: 'bad-wire', block: 'c' },
    { code: 'unwired-input', block: 'lonely', port: 'in2' },
  ]);
});

test('mismatched shapes and doubled wires name their ports', () => {
  const blocks = {
    a: ['Constant', { value: '[1 2]' }],
    b: ['Constant', { value: '[1; 2]' }],
    add: ['Sum'],
    y: ['Output'],
  };
  expect(
    faultsOf(diagram(blocks, ['a -> add.in1', 'b -> add.in2', 'a -> y', 'b -> y'])).map(
      ({ message }) => message,
    ),
  ).toEqual([
    'y: Input in has more than one wire. Keep one, or add the signals with a Sum.',
    'add: in1 is 1×2 but in2 is 2×1. Give them the same shape, or make one of them 1×1.',
  ]);
});

test('a bypassed block passes its input on, and a disabled one is left out', async () => {
  const model = diagram(
    { c: ['Constant', { value: 3 }], g: ['Gain', { gain: 2 }], y: ['Output'], spare: ['Sum'] },
    ['c -> g', 'g -> y'],
  );
  model.blocks[1].mode = 'bypassed';
  model.blocks[3].mode = 'disabled';
  expect((await simulateBoth(model, { steps: 1 })).outputs.y.re).toEqual([3]);
  model.blocks[1].mode = 'disabled';
  expect(faultsOf(model)).toMatchObject([
    { block: 'y', message: expect.stringContaining('g, which is disabled') },
  ]);
});

test('a chain of 10,000 blocks does not overflow the stack', () => {
  const ids = Array.from({ length: 10_000 }, (_, i) => `g${9999 - i}`);
  const blocks = Object.fromEntries(ids.map((id, i) => [id, [i === 0 ? 'Constant' : 'Gain']]));
  expect(
    labelOf(
      diagram(
        blocks,
        ids.slice(1).map((id, i) => `${ids[i]} -> ${id}`),
      ),
      'g0',
    ),
  ).toBe('double');
});
