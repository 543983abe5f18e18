import { parseEndpoint } from '../../engine/model/index.ts';
import { clearOf, contains, distanceBetween, inflated, type Point, type Rect } from '../geometry/plane.ts';
import { nearestOn } from '../geometry/polyline.ts';
import type { PortKind } from './block-look.ts';
import { scenePorts, type Scene, type SceneBlock, type ScenePort, type SceneWire } from './scene.ts';

const PORT_REACH = 16;
const PORT_REACH_INSIDE = 10;

export function leastBy<Item>(
  items: Iterable<Item>,
  measure: (item: Item) => number,
  below = Infinity,
): Item | undefined {
  let best: Item | undefined;
  for (const item of items) {
    const value = measure(item);
    if (value < below) [best, below] = [item, value];
  }
  return best;
}

export function portAt(scene: Scene, endpoint: string, kind: PortKind): ScenePort | undefined {
  const block = scene.blocks.get(parseEndpoint(endpoint).block);
  return block && scenePorts(block, kind).find((port) => port.endpoint === endpoint);
}

/** The port that a wire let go here is meant for: one close by, or else a free one of the block beneath. */
export function portNear(scene: Scene, point: Point, kind: PortKind, origin: string): ScenePort | undefined {
  const near = [...scene.blocks.values()].filter((block) => contains(inflated(block, PORT_REACH), point));
  const distance = (port: ScenePort): number => distanceBetween(port, point);
  const beneath = near.filter((block) => contains(block, point) && block.block.id !== origin);
  const free = beneath
    .flatMap((block) => scenePorts(block, kind))
    .filter((port) => kind === 'output' || !port.wired);
  return (
    leastBy(
      near.flatMap((block) => scenePorts(block, kind)),
      distance,
      beneath.length > 0 ? PORT_REACH_INSIDE : PORT_REACH,
    ) ??
    leastBy(
      free.filter((port) => !port.optional),
      distance,
    ) ??
    leastBy(free, distance)
  );
}

export function wireNear(scene: Scene, point: Point, reach: number): SceneWire | undefined {
  return leastBy(
    scene.wires.values(),
    ({ points }) => distanceBetween(nearestOn(points, point), point),
    reach,
  );
}

export function blockAt(scene: Scene, point: Point): SceneBlock | undefined {
  return [...scene.blocks.values()].findLast((block) => contains(block, point));
}

/** The first place at or below a rectangle where it keeps clear of blocks and notes. */
export function freePlace(scene: Scene, wanted: Rect): Point {
  return clearOf([...scene.blocks.values(), ...scene.notes.values()], wanted);
}
