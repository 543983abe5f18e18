import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { diagram } from '../../../test/support/models.ts';
import { parseModel, serializeModel } from '../../engine/model/index.ts';
import { layOutBlocks } from '../layout/apply-layout.ts';
import { positioned } from '../layout/positioned.ts';
import { currentScene } from '../scene/scene-store.ts';
import { scenePorts } from '../scene/scene.ts';
import { loadAllBlocks } from '../store/block-library.ts';
import { useCheckStore } from '../store/check-store.ts';
import {
  canUndo,
  clearHistory,
  currentModel,
  endMerge,
  redo,
  replaceModel,
  undo,
} from '../store/model-store.ts';
import { currentSelection, select } from '../store/selection.ts';
import { addBlock, addNote } from './adding.ts';
import {
  alignSelection,
  deleteAndRejoin,
  deleteSelection,
  distributeSelection,
  dropItems,
  flipSelection,
  moveSelection,
  rotateSelection,
} from './arranging.ts';
import { copySelectionBy, duplicateSelection, paste, selectionText } from './copying.ts';
import { rename, setNoteText, setParameters, toggleMode } from './properties.ts';
import { extraInputOf } from './extra-input.ts';
import { adjustWires, connectPorts, connectToExtraInput, nameWire } from './wiring.ts';

const LOOP = diagram(
  { x: ['Noise'], add: ['Sum', { signs: '+++' }], z: ['Delay'], g: ['Gain', { gain: 0.5 }], y: ['Output'] },
  ['x -> add.in1', 'add -> z', 'z -> g', 'g -> add.in2', 'x -> add.in3', 'add -> y'],
);
const TYPES = ['Gain', 'Sum', 'Noise', 'Scope', 'SVD'];

const text = () => serializeModel(currentModel());
const portsOf = (kind) => [...currentScene().blocks.values()].flatMap((block) => scenePorts(block, kind));

/** Each takes `pick`, which chooses from a list or gives up on the edit if that is empty, and a point. */
const EDITS = {
  add: (pick, at) => addBlock(pick(TYPES), { kind: 'free', at }),
  addConnected: (pick) =>
    addBlock(pick(TYPES), { kind: 'port', port: pick(portsOf(pick(['input', 'output']))) }),
  insert: (pick, at) =>
    addBlock(pick(TYPES), { kind: 'wire', wire: pick(currentScene().wires.values()), at }),
  connect: (pick) =>
    connectPorts({ from: pick(portsOf('output')).endpoint, to: pick(portsOf('input')).endpoint }),
  growInput(pick) {
    const extras = [...currentScene().blocks.values()].flatMap(({ block }) => extraInputOf(block) ?? []);
    connectToExtraInput(pick(portsOf('output')).endpoint, pick(extras));
  },
  moveEnd(pick) {
    const { wire } = pick(currentScene().wires.values());
    connectPorts({ from: wire.from, to: pick(portsOf('input')).endpoint }, wire);
  },
  adjust: (pick, at) => adjustWires([pick(currentScene().wires.keys())], [at, { x: at.x, y: at.y + 50 }]),
  nameWire: (pick) => nameWire(pick(currentScene().wires.keys()), pick(['', 'error'])),
  note: (pick, at) => setNoteText(addNote(at), pick(['one', 'two\nlines'])),
  parameter: (pick) =>
    setParameters(
      pick(currentScene().blocks.keys()),
      pick([{ signs: '+' }, { signs: '+-+-' }, { gain: '1 +' }, { signs: undefined }, { vectors: 'none' }]),
    ),
  rename: (pick) => rename(pick(currentScene().blocks.keys()), pick(['x', 'a.b', '__proto__', 'Gain2'])),
  mode: (pick) => toggleMode(currentSelection().blocks, pick(['bypassed', 'disabled'])),
  rejoin: deleteAndRejoin,
  dragCopy: (_, at) => copySelectionBy(at),
  addWithValue: (pick) =>
    addBlock('Constant', { kind: 'port', port: pick(portsOf('input')) }, { value: '[1 2 3 4 5]' }),
  move: (_, at) => moveSelection(at),
  drop: (_, offset) => dropItems(currentScene(), { ...currentSelection(), offset }),
  align: (pick) => alignSelection(pick(['x', 'y']), pick([0, 0.5, 1])),
  distribute: (pick) => distributeSelection(pick(['x', 'y'])),
  layOut: () => layOutBlocks(currentSelection().blocks),
  paste: (_, at) => paste(parseModel(selectionText()), at),
  flip: flipSelection,
  rotate: rotateSelection,
  duplicate: duplicateSelection,
  delete: deleteSelection,
};

const NOTHING_TO_PICK = new Error('nothing to pick');

function perform(name, at, numbers) {
  const next = () => numbers.next().value;
  const some = (items) => [...items.keys()].filter(() => next() % 3 === 0);
  const { blocks, wires, notes } = currentScene();
  select({ blocks: some(blocks), wires: some(wires), notes: some(notes) });
  try {
    EDITS[name]((items) => {
      const list = [...items];
      if (list.length === 0) throw NOTHING_TO_PICK;
      return list[next() % list.length];
    }, at);
  } catch (error) {
    if (error !== NOTHING_TO_PICK) throw error;
  }
  endMerge();
}

async function startFrom(model) {
  replaceModel(await positioned(model));
  clearHistory();
}

beforeAll(loadAllBlocks);

it('undoes any sequence of edits, one step each, back to the same JSON, and redoes it', async () => {
  const coordinate = fc.integer({ min: -20, max: 50 }).map((cells) => cells * 10);
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(EDITS)),
    fc.record({ x: coordinate, y: coordinate }, { noNullPrototype: true }),
  );
  const effective = new Set();
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 4, maxLength: 14 }),
    fc.infiniteStream(fc.noBias(fc.nat())),
    async (steps, numbers) => {
      await startFrom(LOOP);
      const versions = [text()];
      for (const [name, at] of steps) {
        const before = currentModel();
        perform(name, at, numbers);
        if (currentModel() === before) continue;
        effective.add(name);
        versions.push(text());
        // Whatever was done, the file opens again, and no wire is left hanging or doubled.
        expect(serializeModel(parseModel(text()))).toBe(text());
        expect(
          useCheckStore.getState().checked.diagnostics.filter(({ code }) => code === 'internal'),
        ).toEqual([]);
        expect(new Set(currentModel().wires.map(({ to }) => to)).size).toBe(currentScene().wires.size);
      }
      for (const version of versions.slice(0, -1).toReversed()) {
        undo();
        expect(text()).toBe(version);
      }
      expect(canUndo()).toBe(false);
      for (const version of versions.slice(1)) {
        redo();
        expect(text()).toBe(version);
      }
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 40 });
  expect([...effective].sort()).toEqual(Object.keys(EDITS).sort());
});

it('brings blocks back with four turns or two flips', async () => {
  await startFrom(diagram({ x: ['Noise'], svd: ['SVD'], mac: ['MAC'] }, ['x -> svd']));
  select({ blocks: ['x', 'svd', 'mac'] });
  const before = text();
  for (const change of [
    rotateSelection,
    rotateSelection,
    rotateSelection,
    rotateSelection,
    flipSelection,
    flipSelection,
  ])
    change();
  expect(text()).toBe(before);
});

it('does not check again after an edit that only moves things', async () => {
  await startFrom(LOOP);
  const { checked } = useCheckStore.getState();
  select({ blocks: ['g'] });
  moveSelection({ x: 10, y: 0 });
  flipSelection();
  expect(useCheckStore.getState().checked).toBe(checked);
  setParameters('g', { gain: 0.25 });
  expect(useCheckStore.getState().checked).not.toBe(checked);
});
