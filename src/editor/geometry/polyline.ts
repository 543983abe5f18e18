import { directionBetween, distanceBetween, samePoint, type Point } from './plane.ts';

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

/** What is left of a right-angled line from where it parts from another, which has the same start. */
export function afterParting(points: readonly Point[], other: readonly Point[]): readonly Point[] {
  let next = 1;
  while (next < points.length && next < other.length && samePoint(points[next], other[next])) next++;
  if (next >= points.length || next >= other.length) return points;
  const [corner, own, others] = [points[next - 1], points[next], other[next]];
  if (directionBetween(corner, own) !== directionBetween(corner, others)) return points.slice(next - 1);
  const goesFurther = distanceBetween(corner, own) > distanceBetween(corner, others);
  if (goesFurther) return [others, ...points.slice(next)];
  return points.slice(Math.min(next, points.length - 2));
}

export function lengthOf(points: readonly Point[]): number {
  return segmentsOf(points).reduce((total, segment) => total + distanceBetween(...segment), 0);
}

export function pathData(points: readonly Point[]): string {
  return points.map(({ x, y }, index) => `${index === 0 ? 'M' : 'L'}${x} ${y}`).join('');
}
