import { parseEndpoint, type ModelBlock } from '../../engine/model/index.ts';
import {
  boundsOf,
  centreOf,
  isHorizontal,
  plus,
  snap,
  snapPoint,
  type Point,
  type Rect,
} from '../geometry/plane.ts';
import { appearanceOf, sharedLook } from '../scene/appearance.ts';
import type { BlockLook, Pose } from '../scene/block-look.ts';
import type { Drag } from '../scene/build-scene.ts';
import { currentScene } from '../scene/scene-store.ts';
import type { Scene, SceneBlock } from '../scene/scene.ts';
import { checkedBlock } from '../store/check-store.ts';
import type { EditOptions } from '../store/model-store.ts';
import { currentSelection } from '../store/selection.ts';
import { editDiagram, shownDiagram } from '../store/shown-diagram.ts';
import { spliceIn, wireBeneath, type Placement } from './adding.ts';
import { forgetAdjustments, idsOf, moveItems, moveTo, removeItems, setOptional } from './operations.ts';

export function selectedBlocks(): SceneBlock[] {
  const { blocks } = currentScene();
  return [...currentSelection().blocks].flatMap((id) => blocks.get(id) ?? []);
}

export function selectionBounds(): Rect {
  const { notes, wires } = currentScene();
  const selection = currentSelection();
  return boundsOf([
    ...selectedBlocks(),
    ...[...selection.notes].flatMap((id) => notes.get(id) ?? []),
    ...[...selection.wires].flatMap((key) => wires.get(key)?.points ?? []),
  ]);
}

export function deleteSelection(): void {
  editDiagram((diagram) => removeItems(diagram, currentSelection()));
}

/** Deletes the selected blocks, and feeds what they fed from what fed the first input of each. */
export function deleteAndRejoin(): void {
  const selection = currentSelection();
  const feeders = new Map(shownDiagram().wires.map(({ from, to }) => [to, from]));
  const upstreamOf = (output: string): string | undefined => {
    let from: string | undefined = output;
    // The count ends the walk round a loop of deleted blocks.
    for (let left = selection.blocks.size; from !== undefined && left >= 0; left--) {
      const { block } = parseEndpoint(from);
      if (!selection.blocks.has(block)) return from;
      from = feeders.get(`${block}.${checkedBlock(block)?.ports.inputs.at(0) ?? ''}`);
    }
    return undefined;
  };
  editDiagram((diagram) => {
    forgetAdjustments(diagram, selection.blocks);
    for (const wire of diagram.wires) wire.from = upstreamOf(wire.from) ?? wire.from;
    removeItems(diagram, selection);
  });
}

export function moveSelection(offset: Point, options?: EditOptions): void {
  editDiagram((diagram) => moveItems(diagram, currentSelection(), offset), options);
}

function lookWith({ id, type }: ModelBlock, pose: Pose): BlockLook {
  return sharedLook(appearanceOf(type, checkedBlock(id)), pose);
}

/** A block with no wires, dragged on its own, goes into a wire that it is dropped on. */
export function insertionFor(
  before: Scene,
  { blocks, notes, offset }: Drag,
): Extract<Placement, { kind: 'wire' }> | undefined {
  const placed = blocks.size === 1 && notes.size === 0 ? before.blocks.get([...blocks][0]) : undefined;
  return placed && !placed.wired.includes('1') ? wireBeneath(placed.look, plus(placed, offset)) : undefined;
}

/** Ends a drag that began in the scene `before`. */
export function dropItems(before: Scene, drag: Drag): void {
  const insertion = insertionFor(before, drag);
  const block = before.blocks.get([...drag.blocks][0])?.block;
  editDiagram((diagram) => {
    moveItems(diagram, drag, drag.offset);
    if (block && insertion) {
      spliceIn(
        diagram,
        block.id,
        (flipped) => lookWith(block, { ...block, flipped }),
        insertion.wire,
        insertion.at,
      );
    }
  });
}

function changeSelected(
  change: (block: ModelBlock, placed: SceneBlock, index: number) => void,
  order = selectedBlocks(),
): void {
  const ids = idsOf(order.map(({ block }) => block));
  editDiagram((diagram) => {
    const drafts = new Map(diagram.blocks.filter(({ id }) => ids.has(id)).map((block) => [block.id, block]));
    order.forEach((placed, index) => {
      const block = drafts.get(placed.block.id);
      if (block) change(block, placed, index);
    });
    forgetAdjustments(diagram, ids);
  });
}

/** Reverses the way signals pass through each block. Several blocks are mirrored as a group. */
export function flipSelection(): void {
  const bounds = boundsOf(selectedBlocks());
  changeSelected((block, { x, y, width, look }) => {
    setOptional(block, 'flipped', block.flipped ? undefined : true);
    if (isHorizontal(look.flow)) moveTo(block, { x: 2 * bounds.x + bounds.width - x - width, y });
  });
}

/** Turns each block a quarter turn clockwise, where it stands. */
export function rotateSelection(): void {
  changeSelected((block, placed) => {
    const rotation = ([90, 180, 270, undefined] as const)[(block.rotation ?? 0) / 90];
    setOptional(block, 'rotation', rotation);
    const look = lookWith(block, { flipped: block.flipped, rotation });
    // Rounding the shift towards zero, rather than the position, brings four turns back to the start.
    const shift = (difference: number): number => Math.trunc(difference / 20) * 10;
    moveTo(
      block,
      plus(placed, { x: shift(placed.width - look.width), y: shift(placed.height - look.height) }),
    );
  });
}

export type Axis = 'x' | 'y';
const EXTENT = { x: 'width', y: 'height' } as const;

/** Lines blocks up at a fraction of the way across them: 0 for their near edges, 1 for their far ones. */
export function alignSelection(axis: Axis, fraction: 0 | 0.5 | 1): void {
  const bounds = boundsOf(selectedBlocks());
  const line = snap(bounds[axis] + fraction * bounds[EXTENT[axis]]);
  changeSelected((block, placed) => {
    moveTo(block, snapPoint({ x: placed.x, y: placed.y, [axis]: line - fraction * placed[EXTENT[axis]] }));
  });
}

/** Makes the gaps between blocks equal, keeping the outer two where they are. */
export function distributeSelection(axis: Axis): void {
  const order = selectedBlocks().sort((a, b) => centreOf(a)[axis] - centreOf(b)[axis]);
  const bounds = boundsOf(order);
  const filled = order.reduce((total, placed) => total + placed[EXTENT[axis]], 0);
  const gap = (bounds[EXTENT[axis]] - filled) / Math.max(1, order.length - 1);
  let next = bounds[axis];
  changeSelected((block, placed) => {
    moveTo(block, snapPoint({ x: placed.x, y: placed.y, [axis]: next }));
    next += placed[EXTENT[axis]] + gap;
  }, order);
}
