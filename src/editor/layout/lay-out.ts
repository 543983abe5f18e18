import { Graph, layout } from '@dagrejs/dagre';
import { parseEndpoint, type Diagram } from '../../engine/model/index.ts';
import {
  boundsOf,
  clearOf,
  GRID,
  inflated,
  isHorizontal,
  overlaps,
  snap,
  snapUp,
  type Point,
  type Rect,
} from '../geometry/plane.ts';
import { portsOf, type PortKind } from '../scene/block-look.ts';
import { placeBlocks } from '../scene/place-blocks.ts';
import type { SceneBlock } from '../scene/scene.ts';
import type { CheckedBlock } from '../../engine/check/index.ts';
import { traceFlow, type Flow, type Link } from './flow.ts';

/** Leaves room for a wire's type. */
const COLUMN_GAP = 90;
const ROW_GAP = 50;
/** Layered layout takes too long beyond this, so larger diagrams are set in rows. */
const MOST_LAYERED = 300;

export interface Spot extends Point {
  readonly flipped: boolean;
}

type Placed = ReadonlyMap<string, SceneBlock>;

/** Pairs of blocks that should stand one above the other, because their only wires go to inputs in that order. */
function stackingOrder(placed: Placed, links: readonly Link[]): [string, string][] {
  const isOnlyWire = (link: Link): boolean =>
    links.every((other) => other === link || other.from !== link.from);
  const single = links.filter(isOnlyWire);
  return [...placed].flatMap(([id, { look }]) => {
    const feeders = look.ports.flatMap(
      ({ name }) => single.find(({ to, input }) => to === id && input === name)?.from ?? [],
    );
    return feeders.slice(1).map((lower, index): [string, string] => [feeders[index], lower]);
  });
}

/** Likewise for blocks that end a path, and whose only wires come from outputs in that order. */
function sinkOrder(placed: Placed, links: readonly Link[]): [string, string][] {
  const single = links.filter((link) =>
    links.every((other) => other === link || (other.to !== link.to && other.from !== link.to)),
  );
  return [...placed].flatMap(([id, { look }]) => {
    const sinks = portsOf(look, 'output').flatMap(({ name }) =>
      single.filter(({ from, output }) => from === id && output === name).map(({ to }) => to),
    );
    return sinks.slice(1).map((lower, index): [string, string] => [sinks[index], lower]);
  });
}

/** The forward path, in columns. */
function inLayers(placed: Placed, { order, links, feedback }: Flow): Map<string, Rect> {
  const graph = new Graph().setGraph({
    rankdir: 'LR',
    ranksep: COLUMN_GAP,
    nodesep: ROW_GAP,
    edgesep: 2 * GRID,
  });
  const forward = order.filter((id) => !feedback.has(id));
  const onward = links.filter(({ to, closesLoop }) => !closesLoop && !feedback.has(to));
  // Ids are the user's text, so the graph knows blocks by number.
  const names = new Map(forward.map((id, index) => [id, `n${index}`]));
  const name = (id: string): string => names.get(id) ?? '';
  for (const id of forward) {
    const { width = 0, height = 0 } = placed.get(id) ?? {};
    graph.setNode(name(id), { width, height });
  }
  for (const { from, to } of onward) graph.setEdge(name(from), name(to), {});
  layout(graph, {
    constraints: [...stackingOrder(placed, onward), ...sinkOrder(placed, onward)].map(([upper, lower]) => ({
      left: name(upper),
      right: name(lower),
    })),
  });
  return new Map(
    forward.map((id) => {
      const { x, y, width, height } = graph.node(name(id)) as Rect;
      return [id, { x: snap(x - width / 2), y: snap(y - height / 2), width, height }];
    }),
  );
}

/** Hangs each feedback path under the block that it returns to, last block first. */
function hangFeedback(rects: Map<string, Rect>, placed: Placed, { order, links, feedback }: Flow): void {
  for (const id of order.filter((candidate) => feedback.has(candidate)).toReversed()) {
    const { width = 0, height = 0 } = placed.get(id) ?? {};
    const targets = links.filter(({ from, to }) => from === id && rects.has(to)).map(({ to }) => to);
    const target = targets.find((to) => feedback.has(to)) ?? targets.at(0) ?? '';
    const after = rects.get(target) ?? boundsOf([...rects.values()]);
    const wanted = feedback.has(target)
      ? { x: after.x + after.width + COLUMN_GAP, y: after.y + (after.height - height) / 2 }
      : { x: after.x + after.width + ROW_GAP, y: after.y + after.height + ROW_GAP };
    rects.set(id, { ...clearOf([...rects.values()], { ...wanted, width, height }), width, height });
  }
}

function inRows(placed: Placed, { order }: Flow): Map<string, Rect> {
  const perRow = Math.ceil(Math.sqrt(order.length));
  const rects = new Map<string, Rect>();
  for (let start = 0, top = 0; start < order.length; start += perRow) {
    const row = order.slice(start, start + perRow).flatMap((id) => placed.get(id) ?? []);
    const rowHeight = Math.max(...row.map(({ height }) => height));
    let x = 0;
    for (const { block, width, height } of row) {
      rects.set(block.id, { x, y: top + (rowHeight - height) / 2, width, height });
      x += width + COLUMN_GAP;
    }
    top += snapUp(rowHeight + 1.5 * ROW_GAP);
  }
  return rects;
}

/** Slides blocks up or down, where there is room, so that wires run straight. */
function straighten(rects: Map<string, Rect>, placed: Placed, { order, links, feedback }: Flow): void {
  const portHeight = (id: string, name: string, kind: PortKind): number | undefined => {
    const port = placed
      .get(id)
      ?.look.ports.find((candidate) => candidate.name === name && candidate.kind === kind);
    return port && isHorizontal(port.facing) ? (rects.get(id)?.y ?? 0) + port.y : undefined;
  };
  const rise = ({ from, output, to, input }: Link): number =>
    (portHeight(from, output, 'output') ?? NaN) - (portHeight(to, input, 'input') ?? NaN);
  const slide = (id: string, distance: number): boolean => {
    const rect = rects.get(id);
    if (!rect || Number.isNaN(distance)) return false;
    const moved = { ...rect, y: rect.y + distance };
    const clearance = inflated(moved, 3 * GRID);
    if ([...rects].some(([other, taken]) => other !== id && overlaps(taken, clearance))) return false;
    rects.set(id, moved);
    return true;
  };
  const onward = links.filter(
    ({ from, to, closesLoop }) => !closesLoop && !feedback.has(from) && !feedback.has(to),
  );
  for (const id of order) onward.some((link) => link.to === id && slide(id, rise(link)));
  for (const id of order.filter((source) => !links.some(({ to }) => to === source))) {
    const outgoing = onward.filter(({ from }) => from === id);
    if (!outgoing.some((link) => rise(link) === 0)) outgoing.some((link) => slide(id, -rise(link)));
  }
}

/** Places every block so that signals flow left to right and feedback returns leftwards, from the origin. */
export function layOut(
  diagram: Diagram,
  checkedOf: (id: string) => CheckedBlock | undefined,
): Map<string, Spot> {
  const upright = diagram.blocks.map(({ id, type }) => ({ id, type }));
  const placed = placeBlocks({ blocks: upright, wires: diagram.wires }, checkedOf);
  const links = diagram.wires
    .map((wire) => [parseEndpoint(wire.from), parseEndpoint(wire.to)])
    .filter((ends) => ends.every(({ block }) => placed.has(block)))
    .map(([from, to]) => ({
      from: from.block,
      output: from.port,
      to: to.block,
      input: to.port,
      closesLoop: false,
    }));
  const flow = traceFlow([...placed.keys()], links);
  const isLayered = placed.size <= MOST_LAYERED && links.length <= 2 * MOST_LAYERED;
  const rects = isLayered ? inLayers(placed, flow) : inRows(placed, flow);
  if (isLayered) {
    straighten(rects, placed, flow);
    hangFeedback(rects, placed, flow);
  }
  const origin = boundsOf([...rects.values()]);
  return new Map(
    [...rects].map(([id, { x, y }]) => [
      id,
      { x: x - origin.x, y: y - origin.y, flipped: isLayered && flow.feedback.has(id) },
    ]),
  );
}
