import {
  GRID,
  isHorizontal,
  LEFT,
  RIGHT,
  snap,
  snapPoint,
  stepped,
  STEPS,
  turned,
  type Anchor,
  type Point,
} from '../geometry/plane.ts';
import { cornersOf, segmentsOf } from '../geometry/polyline.ts';

const STUB = 2 * GRID;

/** Joins points with right angles, adding a corner wherever two are not in line. */
function squared(points: readonly Point[]): Point[] {
  return cornersOf([points[0], ...segmentsOf(points).flatMap(([a, b]) => [{ x: b.x, y: a.y }, b])]);
}

/** A right-angled line between two ports that takes no notice of blocks. */
export function directRoute(from: Anchor, to: Anchor): Point[] {
  const start = stepped(from, from.facing, STUB);
  const end = stepped(to, to.facing, STUB);
  const middle = { x: snap((start.x + end.x) / 2), y: snap((start.y + end.y) / 2) };
  const isAhead =
    (end.x - start.x) * STEPS[from.facing].x + (end.y - start.y) * STEPS[from.facing].y >= -2 * STUB;
  const corners =
    isHorizontal(from.facing) === isAhead
      ? [
          { x: middle.x, y: start.y },
          { x: middle.x, y: end.y },
        ]
      : [
          { x: start.x, y: middle.y },
          { x: end.x, y: middle.y },
        ];
  return squared([{ x: from.x, y: from.y }, start, ...corners, end, { x: to.x, y: to.y }]);
}

/** A wire on its way to the pointer. It ends heading the way that a block added there would face. */
export function looseRoute(from: Anchor, to: Point): Point[] {
  const [across, down] = [to.x - from.x, to.y - from.y];
  if (!isHorizontal(from.facing) && down * STEPS[from.facing].y > 0)
    return cornersOf([from, { x: from.x, y: to.y }, ...(Math.abs(across) > STUB ? [to] : [])]);
  const isClear = Math.abs(down) >= STUB || !isHorizontal(from.facing);
  return directRoute(from, { ...to, facing: isClear ? (across < 0 ? RIGHT : LEFT) : turned(from.facing, 2) });
}

/** The line through corners that the user placed. The first and last slide to stay in line with their ports. */
export function adjustedRoute(from: Anchor, to: Anchor, via: readonly Point[]): Point[] {
  const inLine = (point: Point, port: Anchor): Point =>
    isHorizontal(port.facing) ? { x: point.x, y: port.y } : { x: port.x, y: point.y };
  const corners = via.map(snapPoint);
  corners[0] = inLine(corners[0], from);
  corners[corners.length - 1] = inLine(corners[corners.length - 1], to);
  return squared([{ x: from.x, y: from.y }, ...corners, { x: to.x, y: to.y }]);
}

/** The corners of a route after one of its segments is dragged sideways to pass through a point. */
export function withSegmentMoved(route: readonly Point[], index: number, through: Point): Point[] {
  const [a, b] = [route[index], route[index + 1]];
  const target = snapPoint(through);
  const towards = (from: Point, to: Point): Point => ({
    x: from.x + Math.sign(to.x - from.x) * STUB,
    y: from.y + Math.sign(to.y - from.y) * STUB,
  });
  // A port cannot move, so a segment that ends at one leaves a stub behind.
  const start = index === 0 ? towards(a, b) : a;
  const end = index === route.length - 2 ? towards(b, a) : b;
  const moved = (point: Point): Point =>
    a.y === b.y ? { x: point.x, y: target.y } : { x: target.x, y: point.y };
  const points = [
    ...route.slice(0, index + 1),
    start,
    moved(start),
    moved(end),
    end,
    ...route.slice(index + 1),
  ];
  return cornersOf(points).slice(1, -1);
}
