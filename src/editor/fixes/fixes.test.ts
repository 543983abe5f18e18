import { expect, test } from 'vitest';
import { diagram, faultsOf } from '../../../test/support/models.ts';
import { standardBlocks } from '../../blocks/index.ts';
import { checkModel } from '../../engine/check/index.ts';
import { loadAllBlocks } from '../store/block-library.ts';
import { withInsertion } from './fix.ts';
import { fixesFor } from './fixes-for.ts';

await loadAllBlocks();

const loop = (source, ...more) =>
  diagram({ x: ['Sine', source], add: ['Sum'], g: ['Gain', { gain: 0.5 }], ...Object.fromEntries(more) }, [
    'x -> add.in1',
    'add -> g',
    ...(more.length > 0 ? [`g -> ${more[0][0]}`, `${more[0][0]} -> add.in2`] : ['g -> add.in2']),
  ]);
const pair = (a, b, block, rest) => diagram({ a, b, it: block }, ['a -> it.in1', 'b -> it.in2'], rest);
const through = diagram({ in: ['InPort'], abs: ['Abs'], out: ['OutPort'] }, ['in -> abs', 'abs -> out']);
const wide = ['Sine', { outputType: 'fixdt(1,200,190)' }];

test.each([
  ['a loop with no delay', loop({}), ['Insert a Delay']],
  ['a loop through a subsystem', loop({}, ['sub', ['Subsystem', {}, through]]), ['Insert a Delay']],
  ['a loop inside a subsystem', diagram({ sub: ['Subsystem', {}, loop({})] }), ['Insert a Delay']],
  ['a word that grows', loop({ outputType: 'Q15' }, ['z', ['Delay']]), ['Insert a Convert to sfix32_En23']],
  ['a word that is too long', pair(wide, wide, ['Product']), ['Insert a Convert to sfix32_En22 at in1']],
  [
    'fixed point at a floating-point block',
    diagram({ x: ['Constant', { outputType: 'int8' }], inv: ['MatrixInverse'] }, ['x -> inv']),
    ['Insert a Convert to double at in'],
  ],
  [
    'floating point at a fixed-point block',
    pair(['Sine', { outputType: 'Q15' }], ['Sine'], ['Bitwise']),
    ['Insert a Convert to sfix16_En15 at in2'],
  ],
  [
    'rates in a whole ratio',
    pair(['Sine'], ['Sine', { sampleRate: 2000 }], ['Sum'], { simulation: { sampleRate: 8000 } }),
    ['Insert a Hold: in2 to 8 kHz', 'Insert a Downsample: in1 to 2 kHz'],
  ],
  [
    'rates in the ratio 3 to 2',
    pair(['Sine'], ['Sine', { sampleRate: 4000 }], ['Sum'], { simulation: { sampleRate: 6000 } }),
    ['Insert a Hold and a Downsample: in2 to 6 kHz', 'Insert a Hold and a Downsample: in1 to 4 kHz'],
  ],
])('each fix for %s mends the model', (_, model, labels) => {
  const checked = checkModel(model, standardBlocks);
  const fixes = fixesFor(checked.diagnostics[0], model, checked);
  expect(fixes.map(({ label }) => label)).toEqual(labels);
  for (const fix of fixes) expect(faultsOf(withInsertion(model, fix.plan()))).toEqual([]);
});

test('the Delay goes into the feedback, and leaves the forward path as it was', () => {
  const model = loop({});
  const checked = checkModel(model, standardBlocks);
  const { block, port } = fixesFor(checked.diagnostics[0], model, checked)[0].plan();
  expect([block.id, port]).toEqual(['add', 'in2']);
});

test('a fault that no inserted block would mend offers nothing', () => {
  const model = pair(['Constant', { value: '[1 2]' }], ['Constant', { value: '[1 2 3]' }], ['Sum']);
  const checked = checkModel(model, standardBlocks);
  expect(fixesFor(checked.diagnostics[0], model, checked)).toEqual([]);
});
