import { distanceBetween, samePoint, type Point } from './plane.ts';

export type Segment = readonly [Point, Point];

export function segmentsOf(points: readonly Point[]): Segment[] {
  return points.slice(1).map((point, index) => [points[index], point]);
}

/** Keeps only the ends and corners of a right-angled line. */
export function cornersOf(points: readonly Point[]): Point[] {
  const corners: Point[] = [];
  for (const point of points) {
    const [before, last] = [corners.at(-2), corners.at(-1)];
    if (before && last) {
      const inLine =
        (before.x === last.x && last.x === point.x) || (before.y === last.y && last.y === point.y);
      if (inLine) corners.pop();
    }
    const end = corners.at(-1);
    if (!end || !samePoint(end, point)) corners.push(point);
  }
  return corners;
}

/** The point of a right-angled line that is nearest to another. */
export function nearestOn(points: readonly Point[], target: Point): Point {
  const between = (value: number, a: number, b: number): number =>
    Math.min(Math.max(value, Math.min(a, b)), Math.max(a, b));
  let nearest = points[0];
  for (const [a, b] of segmentsOf(points)) {
    const point = { x: between(target.x, a.x, b.x), y: between(target.y, a.y, b.y) };
    if (distanceBetween(point, target) < distanceBetween(nearest, target)) nearest = point;
  }
  return nearest;
}

export function pathData(points: readonly Point[]): string {
  return points.map(({ x, y }, index) => `${index === 0 ? 'M' : 'L'}${x} ${y}`).join('');
}
