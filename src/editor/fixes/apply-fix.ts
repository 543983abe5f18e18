import { focusCanvas, releaseView, reveal } from '../canvas/viewport.ts';
import { spliceIn } from '../edits/adding.ts';
import { selectionBounds } from '../edits/arranging.ts';
import { findBlock, moveTo } from '../edits/operations.ts';
import { setParameters } from '../edits/properties.ts';
import {
  boundsOf,
  centreOf,
  clearOf,
  distanceBetween,
  GRID,
  inflated,
  overlaps,
  plus,
  type Point,
  type Rect,
} from '../geometry/plane.ts';
import { nearestOn, segmentsOf, type Segment } from '../geometry/polyline.ts';
import { defaultLook } from '../scene/appearance.ts';
import { leastBy } from '../scene/hit-testing.ts';
import { currentScene } from '../scene/scene-store.ts';
import type { SceneWire } from '../scene/scene.ts';
import { select } from '../store/selection.ts';
import { editDiagram } from '../store/shown-diagram.ts';
import { showBlock } from '../subsystems/navigation.ts';
import { pathOf } from '../subsystems/paths.ts';
import { addUnplaced, endpointOf, type Fix, type Insertion } from './fix.ts';

const SEARCH_STEPS = 16;

/** The middle of a wire's best run for a block: long, level, and not shared with another branch. */
function roomiestPoint(wire: SceneWire): Point {
  const siblings =
    currentScene()
      .nets.get(wire.wire.from)
      ?.wires.filter(({ key }) => key !== wire.key) ?? [];
  const middle = (segment: Segment): Point => centreOf(boundsOf(segment));
  const room = (segment: Segment): number => {
    const point = middle(segment);
    const isShared = siblings.some(({ points }) => distanceBetween(nearestOn(points, point), point) === 0);
    return distanceBetween(...segment) / (isShared ? 100 : 1) / (segment[0].y === segment[1].y ? 1 : 10);
  };
  const best = leastBy(segmentsOf(wire.points), (segment) => -room(segment));
  return best ? middle(best) : wire.points[0];
}

/** The nearest place to a block's that is clear of the others. */
function nearestClear(others: readonly Rect[], wanted: Rect): Point {
  const steps = Array.from({ length: 2 * SEARCH_STEPS + 1 }, (_, index) => (index - SEARCH_STEPS) * GRID);
  const nearby = others.filter((other) => overlaps(other, inflated(wanted, (SEARCH_STEPS + 3) * GRID)));
  const clear = steps
    .flatMap((x) => steps.map((y) => plus(wanted, { x, y })))
    .filter(
      (corner) => !nearby.some((other) => overlaps(other, inflated({ ...wanted, ...corner }, 3 * GRID))),
    );
  return leastBy(clear, (corner) => distanceBetween(corner, wanted)) ?? clearOf(others, wanted);
}

/** A short wire has no room for a block. */
function moveClear(id: string): void {
  const { blocks } = currentScene();
  const placed = blocks.get(id);
  if (!placed) return;
  const position = nearestClear(
    [...blocks.values()].filter((other) => other !== placed),
    placed,
  );
  editDiagram((diagram) => moveTo(findBlock(diagram, id) ?? {}, position), { amend: true });
}

function insert(insertion: Insertion): void {
  const ids: string[] = [];
  for (const block of insertion.added) {
    const wire = [...currentScene().wires.values()].find((each) => each.wire.to === endpointOf(insertion));
    if (!wire) return;
    editDiagram(
      (diagram) => {
        const id = addUnplaced(diagram, block);
        spliceIn(diagram, id, (flipped) => defaultLook(block.type, { flipped }), wire, roomiestPoint(wire));
        ids.push(id);
      },
      { amend: ids.length > 0 },
    );
    moveClear(ids[ids.length - 1]);
  }
  select({ blocks: ids });
  releaseView();
  reveal(selectionBounds());
}

/** Goes to the fault and mends it, in one undo step. */
export function applyFix(fix: Fix): void {
  const plan = fix.plan();
  showBlock(plan.block.id);
  if ('added' in plan) insert(plan);
  else setParameters(pathOf(plan.block).at(-1) ?? '', plan.values);
  focusCanvas();
}
