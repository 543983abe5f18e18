import { produce } from 'immer';
import { expect, it } from 'vitest';
import { diagram } from '../../../test/support/models.ts';
import { standardBlocks } from '../../blocks/index.ts';
import { checkModel } from '../../engine/check/index.ts';
import { tuningsBetween } from './model-change.ts';

const inner = diagram({ level: ['Slider', {}], y: ['Display'] }, ['level -> y']);
const model = diagram(
  { knob: ['Slider', {}], gain: ['Gain', {}], scope: ['Scope', {}], box: ['Subsystem', undefined, inner] },
  ['knob -> gain', 'gain -> scope.in1'],
);

function tunings(change) {
  const edited = produce(model, (draft) => void change(draft));
  const found = tuningsBetween(model, edited, checkModel(edited, standardBlocks));
  return found && Object.fromEntries(found);
}

it('carries a run over a moved slider, at any depth, and over a restyled plot', () => {
  expect(tunings(({ blocks }) => (blocks[0].params.value = '1/4'))).toEqual({ knob: 0.25 });
  expect(tunings(({ blocks }) => (blocks[3].diagram.blocks[0].params.value = 1))).toEqual({ 'box/level': 1 });
  expect(tunings(({ blocks }) => (blocks[2].params.style = 'stem'))).toEqual({});
});

it('needs a new run after a slider moves a variable', () => {
  const [before, after] = [0, 1].map((value) => diagram({ knob: ['Slider', { variable: 'k', value }] }));
  expect(tuningsBetween(before, after, checkModel(after, standardBlocks))).toBeUndefined();
});

it.each([
  ({ blocks }) => (blocks[0].params.outputType = 'Q15'),
  ({ blocks }) => (blocks[0].params.value = 'nonsense'),
  ({ blocks }) => (blocks[1].params.gain = 2),
  ({ blocks }) => (blocks[1].mode = 'bypassed'),
  ({ blocks }) => (blocks[2].params.inputs = 2),
  ({ blocks }) => (blocks[3].diagram.blocks[0].params.outputType = 'Q15'),
  ({ wires }) => (wires[1].from = 'knob.out'),
  (draft) => (draft.simulation = { steps: 5 }),
])('needs a new run after %s', (change) => {
  expect(tunings(change)).toBeUndefined();
});
