export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Rect = Point & Size;

/** Blocks, ports and wires all sit on this pitch, so that wires run straight. */
export const GRID = 10;

/** Right, down, left, up: each is a quarter turn clockwise from the one before. */
export type Direction = 0 | 1 | 2 | 3;
export const RIGHT = 0;
export const DOWN = 1;
export const LEFT = 2;
export const UP = 3;
export const STEPS: readonly Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
];

/** Where a wire meets a block, and the way that leads out of the block there. */
export interface Anchor extends Point {
  readonly facing: Direction;
}

export function turned(direction: Direction, quarters: number): Direction {
  return ((direction + quarters) & 3) as Direction;
}

export function isHorizontal(direction: Direction): boolean {
  return direction % 2 === 0;
}

export function directionBetween(from: Point, to: Point): Direction {
  if (Math.abs(to.x - from.x) >= Math.abs(to.y - from.y)) return to.x >= from.x ? RIGHT : LEFT;
  return to.y > from.y ? DOWN : UP;
}

export function stepped(point: Point, direction: Direction, distance: number): Point {
  return { x: point.x + STEPS[direction].x * distance, y: point.y + STEPS[direction].y * distance };
}

export function snap(value: number, pitch = GRID): number {
  // Adding 0 turns -0 into 0.
  return Math.round(value / pitch) * pitch + 0;
}

export function snapUp(value: number, pitch = GRID): number {
  return Math.ceil(value / pitch) * pitch;
}

export function snapPoint({ x, y }: Point): Point {
  return { x: snap(x), y: snap(y) };
}

export function plus(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function minus(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function samePoint(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

export function sameRect(a: Rect, b: Rect | undefined): boolean {
  return b !== undefined && samePoint(a, b) && a.width === b.width && a.height === b.height;
}

export function distanceBetween(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function inflated({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function contains(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

/** The smallest rectangle round some points and rectangles; empty, at the origin, for none. */
export function boundsOf(parts: readonly (Point & Partial<Size>)[]): Rect {
  if (parts.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of parts) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The first place on the grid, at or below a rectangle, where it keeps clear of others. */
export function clearOf(taken: readonly Rect[], wanted: Rect): Point {
  let rect = { ...wanted, ...snapPoint(wanted) };
  for (;;) {
    const clearance = inflated(rect, 2 * GRID);
    const obstacle = taken.find((other) => overlaps(other, clearance));
    if (!obstacle) return { x: rect.x, y: rect.y };
    rect = { ...rect, y: snapUp(obstacle.y + obstacle.height + 4 * GRID) };
  }
}
