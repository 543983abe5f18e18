import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceBetween,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalSpaceBetween,
  FlipHorizontal2,
  RotateCw,
  Workflow,
} from 'lucide-react';
import { fitView, reveal, viewCentre } from '../canvas/viewport.ts';
import {
  alignSelection,
  distributeSelection,
  flipSelection,
  moveSelection,
  rotateSelection,
  selectedBlocks,
  selectionBounds,
} from '../edits/arranging.ts';
import { hasCopyable } from '../edits/copying.ts';
import { adjustWires } from '../edits/wiring.ts';
import { centreOf, distanceBetween, GRID, minus, stepped, STEPS, type Direction } from '../geometry/plane.ts';
import { leastBy } from '../scene/hit-testing.ts';
import { currentScene } from '../scene/scene-store.ts';
import type { SceneBlock } from '../scene/scene.ts';
import { currentSelection, select, selectionSize } from '../store/selection.ts';
import { commandGroup, type Command } from './command.ts';

const hasBlocks = (least: number) => (): boolean => currentSelection().blocks.size >= least;

/** Several selected blocks are laid out by themselves; otherwise the whole diagram is. */
async function layOutAutomatically(): Promise<void> {
  const { layOutBlocks } = await import('../layout/apply-layout.ts');
  const isPartial = hasBlocks(2)() && currentSelection().blocks.size < currentScene().blocks.size;
  layOutBlocks(isPartial ? currentSelection().blocks : new Set(currentScene().blocks.keys()));
  if (!isPartial) fitView();
}

function nudge(direction: Direction): void {
  const { blocks, notes } = currentSelection();
  moveSelection(stepped({ x: 0, y: 0 }, direction, GRID), { merge: `nudge ${[...blocks, ...notes].join()}` });
  reveal(selectionBounds());
}

/** With nothing selected, starts at the block nearest the middle of the view. */
function selectNeighbour(direction: Direction): void {
  const step = STEPS[direction];
  const isFresh = selectionSize() === 0;
  const from = isFresh ? viewCentre() : centreOf(selectionBounds());
  const own = new Set(selectedBlocks());
  const remoteness = (block: SceneBlock): number => {
    if (isFresh) return distanceBetween(centreOf(block), from);
    const { x, y } = minus(centreOf(block), from);
    const [ahead, aside] = [x * step.x + y * step.y, Math.abs(x * step.y + y * step.x)];
    return ahead > 0 && !own.has(block) ? ahead + 3 * aside : Infinity;
  };
  const next = leastBy(currentScene().blocks.values(), remoteness);
  if (!next) return;
  select({ blocks: [next.block.id] });
  reveal(next);
}

export const ORIENT_COMMANDS = commandGroup(
  { menu: 'Arrange', section: 'orient', contextMenus: ['block'], enabled: hasBlocks(1) },
  [
    { id: 'flip', label: 'Flip', icon: FlipHorizontal2, keys: ['Mod+I'], run: flipSelection },
    { id: 'rotate', label: 'Rotate', icon: RotateCw, keys: ['Alt+R'], run: rotateSelection },
    {
      id: 'lay-out',
      label: 'Automatic layout',
      icon: Workflow,
      keys: ['Alt+L'],
      contextMenus: ['canvas'],
      enabled: () => currentScene().blocks.size > 0,
      run: layOutAutomatically,
    },
  ],
);

export const ALIGN_COMMANDS = commandGroup({ menu: 'Arrange', section: 'align', enabled: hasBlocks(2) }, [
  { id: 'align-left', label: 'Align left', icon: AlignStartVertical, run: () => alignSelection('x', 0) },
  {
    id: 'align-centres',
    label: 'Align centres',
    icon: AlignCenterVertical,
    run: () => alignSelection('x', 0.5),
  },
  { id: 'align-right', label: 'Align right', icon: AlignEndVertical, run: () => alignSelection('x', 1) },
  { id: 'align-top', label: 'Align top', icon: AlignStartHorizontal, run: () => alignSelection('y', 0) },
  {
    id: 'align-middles',
    label: 'Align middles',
    icon: AlignCenterHorizontal,
    run: () => alignSelection('y', 0.5),
  },
  { id: 'align-bottom', label: 'Align bottom', icon: AlignEndHorizontal, run: () => alignSelection('y', 1) },
  {
    id: 'space-across',
    label: 'Space evenly across',
    icon: AlignHorizontalSpaceBetween,
    enabled: hasBlocks(3),
    run: () => distributeSelection('x'),
  },
  {
    id: 'space-down',
    label: 'Space evenly down',
    icon: AlignVerticalSpaceBetween,
    enabled: hasBlocks(3),
    run: () => distributeSelection('y'),
  },
]);

const ARROWS = (['Right', 'Down', 'Left', 'Up'] as const).map((name, index) => ({
  key: `Arrow${name}`,
  word: name.toLowerCase(),
  direction: index as Direction,
}));

export const ARRANGE_COMMANDS: readonly Command[] = [
  ...ORIENT_COMMANDS,
  {
    id: 'reroute',
    label: 'Route wire automatically',
    menu: 'Arrange',
    section: 'orient',
    contextMenus: ['wire'],
    enabled: () => [...currentSelection().wires].some((key) => currentScene().wires.get(key)?.wire.via),
    run: () => adjustWires(currentSelection().wires),
  },
  ...ALIGN_COMMANDS,
  ...commandGroup({ menu: 'Arrange', unlisted: true, keyScope: 'canvas' }, [
    ...ARROWS.map(({ key, word, direction }) => ({
      id: `move-${word}`,
      label: `Move ${word}`,
      keys: [key],
      enabled: hasCopyable,
      run: () => nudge(direction),
    })),
    ...ARROWS.map(({ key, word, direction }) => ({
      id: `select-${word}`,
      label: `Select the next block ${word}`,
      keys: [`Alt+${key}`],
      run: () => selectNeighbour(direction),
    })),
  ]),
];
