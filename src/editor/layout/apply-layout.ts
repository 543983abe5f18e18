import { produce } from 'immer';
import { checkModel, type CheckedBlock } from '../../engine/check/index.ts';
import { pathId, type Diagram, type Model } from '../../engine/model/index.ts';
import { withLapack } from '../../numerics/lapack/index.ts';
import { fragmentOf } from '../edits/fragment.ts';
import { forgetAdjustments, idsOf, moveTo, setOptional } from '../edits/operations.ts';
import { boundsOf, GRID, plus, type Point } from '../geometry/plane.ts';
import { placeBlocks } from '../scene/place-blocks.ts';
import { blockLibrary } from '../store/block-library.ts';
import { checkedBlock } from '../store/check-store.ts';
import { editDiagram, shownDiagram } from '../store/shown-diagram.ts';
import { passageOf } from '../subsystems/ports.ts';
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

/** A subsystem's ports come in the order of their heights, so the spots go to them in the order of the file. */
function keepPortOrder({ blocks }: Diagram, spots: Map<string, Spot>): void {
  for (const passage of ['entry', 'exit']) {
    const ports = blocks.filter((block) => passageOf(block) === passage && spots.has(block.id));
    const sorted = ports.flatMap(({ id }) => spots.get(id) ?? []).sort((a, b) => a.y - b.y);
    for (const [index, { id }] of ports.entries()) spots.set(id, sorted[index]);
  }
}

/** Lays out the blocks that have no position, under those that have, in subsystems too. */
export async function withPositions(model: Model): Promise<Model> {
  const { blocks } = await withLapack(() => checkModel(model, blockLibrary().blocks));
  function fill(diagram: Diagram, draft: Diagram, owner?: string): void {
    for (const [index, { id, diagram: inner }] of diagram.blocks.entries()) {
      const innerDraft = inner && draft.blocks[index].diagram;
      if (innerDraft) fill(inner, innerDraft, pathId(owner, id));
    }
    const unplaced = idsOf(diagram.blocks.filter(({ position }) => !position));
    if (unplaced.size === 0) return;
    const checkedOf: Lookup = (id) => blocks.get(pathId(owner, id));
    const placed = [...placeBlocks(diagram, checkedOf).values()].filter(({ block }) => block.position);
    const taken = boundsOf(placed);
    const origin = { x: taken.x, y: placed.length > 0 ? taken.y + taken.height + 8 * GRID : 0 };
    const spots = spotsFor(diagram, unplaced, checkedOf);
    keepPortOrder(diagram, spots);
    moveToSpots(draft, spots, origin);
  }
  return produce(model, (draft) => fill(model, draft));
}
