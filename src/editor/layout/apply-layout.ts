import { produce } from 'immer';
import { checkModel, type CheckedBlock } from '../../engine/check/index.ts';
import type { Diagram, Model } from '../../engine/model/index.ts';
import { withLapack } from '../../numerics/lapack/index.ts';
import { fragmentOf } from '../edits/fragment.ts';
import { forgetAdjustments, idsOf, moveTo, setOptional } from '../edits/operations.ts';
import { boundsOf, GRID, plus, type Point } from '../geometry/plane.ts';
import { placeBlocks } from '../scene/place-blocks.ts';
import { blockLibrary } from '../store/block-library.ts';
import { checkedBlock } from '../store/check-store.ts';
import { editDiagram, shownDiagram } from '../store/shown-diagram.ts';
import { layOut, type Spot } from './lay-out.ts';

type Lookup = (id: string) => CheckedBlock | undefined;

function spotsFor(diagram: Diagram, blocks: ReadonlySet<string>, checkedOf: Lookup): Map<string, Spot> {
  return layOut(fragmentOf(diagram, { blocks, notes: new Set() }), checkedOf);
}

function moveToSpots(diagram: Diagram, spots: ReadonlyMap<string, Spot>, origin: Point): void {
  for (const block of diagram.blocks) {
    const spot = spots.get(block.id);
    if (!spot) continue;
    moveTo(block, plus(spot, origin));
    setOptional(block, 'flipped', spot.flipped || undefined);
    delete block.rotation;
  }
  forgetAdjustments(diagram, new Set(spots.keys()));
}

/** Lays out some blocks of the shown diagram, from the corner that they now start at. */
export function layOutBlocks(ids: ReadonlySet<string>): void {
  const diagram = shownDiagram();
  const placed = [...placeBlocks(diagram, checkedBlock).values()].filter(({ block }) => ids.has(block.id));
  const spots = spotsFor(diagram, ids, checkedBlock);
  editDiagram((draft) => moveToSpots(draft, spots, boundsOf(placed)));
}

/** Lays out the blocks that have no position, under those that have. */
export async function withPositions(model: Model): Promise<Model> {
  const { blocks } = await withLapack(() => checkModel(model, blockLibrary().blocks));
  const checkedOf: Lookup = (id) => blocks.get(id);
  const placed = [...placeBlocks(model, checkedOf).values()].filter(({ block }) => block.position);
  const taken = boundsOf(placed);
  const origin = { x: taken.x, y: placed.length > 0 ? taken.y + taken.height + 8 * GRID : 0 };
  const spots = spotsFor(model, idsOf(model.blocks.filter(({ position }) => !position)), checkedOf);
  return produce(model, (draft) => moveToSpots(draft, spots, origin));
}
