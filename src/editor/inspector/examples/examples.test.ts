import { expect, test } from 'vitest';
import { standardBlocks } from '../../../blocks/index.ts';
import { readModel } from '../../../engine/model/index.ts';
import { simulate } from '../../../index.ts';
import { blocksWithin } from '../../subsystems/paths.ts';
import { blockExample } from './index.ts';

/** Its result, with an Output named `block.port` on every signal that an instrument shows. */
async function run(type) {
  const model = readModel(structuredClone(blockExample(standardBlocks.find((each) => each.type === type))));
  const sinks = model.blocks.filter(
    (block) => standardBlocks.find((each) => each.type === block.type).category === 'Instruments',
  );
  for (const { from, to } of model.wires.filter((wire) =>
    sinks.some(({ id }) => wire.to.startsWith(`${id}.`)),
  )) {
    model.blocks.push({ id: to, type: 'Output' });
    model.wires.push({ from, to: `${to}.in` });
  }
  return { model, ...(await simulate(model)).toJSON() };
}

test.each(standardBlocks.map((block) => [block.type, block]))(
  '%s has help, and an example that runs',
  async (type, block) => {
    expect(block.help.length).toBeGreaterThan(20);
    for (const { help } of Object.values(block.params)) expect(help).not.toBe('');
    const { model, outputs, diagnostics } = await run(type);
    expect(blocksWithin(model.blocks).map((each) => each.type)).toContain(type);
    expect(diagnostics.map(({ code }) => code)).toEqual(type === 'Convert' ? ['overflow'] : []);
    expect(Object.keys(outputs)).not.toEqual([]);
    for (const [name, { re, im = [] }] of Object.entries(outputs)) {
      const numbers = [re, im].flat(3);
      expect(numbers.every(Number.isFinite), `${name} is finite`).toBe(true);
      expect(numbers.some(Boolean), `${name} is not all zeros`).toBe(true);
    }
  },
);

test.each([
  ['ConstrainedLeastSquares', 'x', [0, 1]],
  ['CumulativeSum', 'result', [1, 4, 9, 16]],
  ['Determinant', 'result', [-2]],
  ['LMS', 'weights', [0.5, -0.3, 0.2]],
  ['MatrixDivision', 'result', [1, 2]],
  ['Reinterpret', 'result', [-0.5]],
  ['SVD', 'S', [5, 3]],
  ['Sylvester', 'X', [1, 1, 1, 1]],
  ['TappedDelay', 'taps', [9, 8, 7, 6]],
  ['ZeroToCoef', 'result', [1, -5, 6]],
])('the example of %s shows what it says', async (type, display, expected) => {
  const { outputs } = await run(type);
  expect([outputs[`${display}.in`].re.at(-1)].flat(2)).toEqual(
    expected.map((value) => expect.closeTo(value, 3)),
  );
});

test('a block with no recipe gets a tone at each input and a scope', () => {
  const { blocks, wires } = blockExample({
    ...standardBlocks.find(({ type }) => type === 'Sum'),
    type: 'Blend',
  });
  expect(blocks.map(({ type }) => type)).toEqual(['Sine', 'Blend', 'Scope']);
  expect(wires.map(({ from, to }) => `${from} ${to}`)).toEqual([
    'tone.out Blend.in1',
    'tone.out Blend.in2',
    'Blend.out scope.in1',
  ]);
});
