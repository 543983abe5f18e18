import {
  boundsOf,
  GRID,
  inflated,
  overlaps,
  plus,
  samePoint,
  sameRect,
  type Point,
  type Rect,
} from '../geometry/plane.ts';
import { segmentsOf } from '../geometry/polyline.ts';
import { nameRect, type Scene, type SceneNet } from './scene.ts';

/** Beyond this many, testing each net against each area costs more than it saves. */
const MOST_AREAS = 40;

export interface Changes {
  /** The blocks that are new, gone, moved or of another shape. */
  readonly blocks: ReadonlySet<string>;
  /** Where a block or note has come or gone. */
  readonly areas: readonly Rect[];
}

type Things = Pick<Scene, 'blocks' | 'notes'>;

export function changesBetween(before: Things, after: Things): Changes {
  const blocks = new Set<string>();
  const areas: Rect[] = [];
  for (const [these, those] of [
    [before, after],
    [after, before],
  ]) {
    these.blocks.forEach((block, id) => {
      const other = those.blocks.get(id);
      if (other?.look === block.look && samePoint(block, other)) return;
      blocks.add(id);
      areas.push(inflated(boundsOf([block, nameRect(block)]), GRID));
    });
    for (const [id, note] of these.notes) if (!sameRect(note, those.notes.get(id))) areas.push(note);
  }
  return { blocks, areas: areas.length > MOST_AREAS ? [boundsOf(areas)] : areas };
}

/** Whether a net's wires or label pass through an area. Its bounds alone would take in far more, if it is long. */
export function touches({ bounds, wires, label }: SceneNet, area: Rect): boolean {
  if (!overlaps(area, bounds)) return false;
  if (label && overlaps(area, label)) return true;
  return wires.some(({ points }) =>
    segmentsOf(points).some((ends) => overlaps(area, inflated(boundsOf(ends), 1))),
  );
}

/** A net that is carried along with all of its blocks. */
export function shiftedNet(net: SceneNet, offset: Point): SceneNet {
  const shifted = <Placed extends Point>(placed: Placed): Placed => ({ ...placed, ...plus(placed, offset) });
  const wires = net.wires.map((wire) => ({ ...wire, points: wire.points.map(shifted) }));
  const routes = new Map(wires.map(({ key, points }) => [key, points]));
  const routed = { ...net.routed, routes, junctions: net.routed.junctions.map(shifted) };
  return { ...net, wires, routed, label: net.label && shifted(net.label), bounds: shifted(net.bounds) };
}
