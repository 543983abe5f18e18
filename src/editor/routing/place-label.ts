import { GRID, type Point, type Rect } from '../geometry/plane.ts';
import { segmentsOf } from '../geometry/polyline.ts';
import { TERRAIN, type Occupancy } from './occupancy.ts';

const HEIGHT = 10;
const GAP = 3;
const MOST_SHIFTS = 12;

/** Places beside a net where a label could go, the most natural first: just after the output, above the wire. */
function* candidates(routes: Iterable<readonly Point[]>, width: number): Generator<Rect> {
  const at = (x: number, y: number): Rect => ({ x, y, width, height: HEIGHT });
  // Ports that touch are joined by a route of one point.
  const segments = [...routes]
    .slice(0, 4)
    .flatMap((route) => segmentsOf(route.length > 1 ? route : [...route, ...route]));
  for (const [a, b] of segments) {
    const length = Math.abs(b.x - a.x) + Math.abs(b.y - a.y);
    for (let shift = 0; shift < Math.min(length - GRID, MOST_SHIFTS * GRID) || shift === 0; shift += GRID) {
      if (a.y === b.y) {
        const x = b.x > a.x ? a.x + shift + 5 : a.x - shift - 5 - width;
        yield at(x, a.y - GAP - HEIGHT);
        yield at(x, a.y + GAP);
      } else {
        const y = b.y > a.y ? a.y + shift + 7 : a.y - shift - 7 - HEIGHT;
        yield at(a.x + 5, y);
        yield at(a.x - 5 - width, y);
      }
    }
  }
  // Between blocks that stand too close, the label rises over them.
  const [a, b] = segments[0];
  for (let rise = 1; rise <= 4; rise++) yield at((a.x + b.x - width) / 2, a.y - GAP - HEIGHT - rise * GRID);
}

function clutterUnder(grid: Occupancy, { x, y, width, height }: Rect): number {
  let clutter = 0;
  for (let row = Math.ceil(y / GRID); row * GRID <= y + height; row++) {
    for (let column = Math.ceil(x / GRID); column * GRID <= x + width; column++) {
      const terrain = grid.terrain.get(column, row);
      if (terrain > TERRAIN.margin) clutter += terrain;
      if (grid.across.get(column, row) !== 0 || grid.down.get(column, row) !== 0) clutter += 10;
    }
  }
  return clutter;
}

/** Finds the clearest place for a net's label, and takes it so that later labels go elsewhere. */
export function placeLabel(grid: Occupancy, routes: Iterable<readonly Point[]>, width: number): Rect {
  let best = { rect: { x: 0, y: 0, width, height: HEIGHT }, clutter: Infinity };
  for (const rect of candidates(routes, width)) {
    const clutter = clutterUnder(grid, rect);
    if (clutter < best.clutter) best = { rect, clutter };
    if (clutter === 0) break;
  }
  grid.cover(best.rect, TERRAIN.text);
  return best.rect;
}
