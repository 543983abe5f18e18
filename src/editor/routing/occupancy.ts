import { directionBetween, GRID, isHorizontal, STEPS, type Point, type Rect } from '../geometry/plane.ts';
import { segmentsOf } from '../geometry/polyline.ts';

/** What it costs a wire to cross a cell, against 1 for open canvas. */
export const TERRAIN = { margin: 2, text: 14, block: 80 } as const;

const TILE_BITS = 5;
const TILE_MASK = (1 << TILE_BITS) - 1;

/** An unbounded grid of integers, 0 until set, kept in tiles. */
class Layer {
  private readonly tiles = new Map<number, Int32Array>();
  private lastKey = NaN;
  private lastTile: Int32Array | undefined;

  get(x: number, y: number): number {
    return this.tileAt(x, y)?.[((y & TILE_MASK) << TILE_BITS) | (x & TILE_MASK)] ?? 0;
  }

  set(x: number, y: number, value: number): void {
    let tile = this.tileAt(x, y);
    if (!tile) {
      tile = this.lastTile = new Int32Array(1 << (2 * TILE_BITS));
      this.tiles.set(this.lastKey, tile);
    }
    tile[((y & TILE_MASK) << TILE_BITS) | (x & TILE_MASK)] = value;
  }

  private tileAt(x: number, y: number): Int32Array | undefined {
    const key = cellKey(x >> TILE_BITS, y >> TILE_BITS);
    if (key !== this.lastKey) {
      this.lastKey = key;
      this.lastTile = this.tiles.get(key);
    }
    return this.lastTile;
  }
}

/** A small integer for a cell. Cells 16,384 apart share one, which costs at worst a detour. */
export function cellKey(x: number, y: number): number {
  return ((x & 0x3fff) << 14) | (y & 0x3fff);
}

/** Visits each grid cell along a right-angled line; a corner is visited once for each of its legs. */
export function walk(
  points: readonly Point[],
  visit: (x: number, y: number, direction: 0 | 1 | 2 | 3) => void,
): void {
  for (const [from, to] of segmentsOf(points)) {
    const direction = directionBetween(from, to);
    const step = STEPS[direction];
    const length = (Math.abs(to.x - from.x) + Math.abs(to.y - from.y)) / GRID;
    for (let index = 0; index <= length; index++) {
      visit(from.x / GRID + step.x * index, from.y / GRID + step.y * index, direction);
    }
  }
}

/** What lies in each cell of the grid: blocks, text, and the nets that run across or down it. */
export class Occupancy {
  readonly terrain = new Layer();
  readonly across = new Layer();
  readonly down = new Layer();

  cover(rect: Rect, cost: number): void {
    const right = Math.floor((rect.x + rect.width) / GRID);
    const bottom = Math.floor((rect.y + rect.height) / GRID);
    for (let y = Math.ceil(rect.y / GRID); y <= bottom; y++) {
      for (let x = Math.ceil(rect.x / GRID); x <= right; x++) {
        if (this.terrain.get(x, y) < cost) this.terrain.set(x, y, cost);
      }
    }
  }

  /** Nets are numbered from 1. */
  lay(points: readonly Point[], net: number): void {
    walk(points, (x, y, direction) => (isHorizontal(direction) ? this.across : this.down).set(x, y, net));
  }

  /** The total cost of the text and blocks that a wire crosses between its ends. */
  obstruction(points: readonly Point[]): number {
    let total = 0;
    walk(points, (x, y) => {
      const cost = this.terrain.get(x, y);
      if (cost > TERRAIN.margin) total += cost;
    });
    for (const end of [points[0], points[points.length - 1]]) {
      const cost = this.terrain.get(end.x / GRID, end.y / GRID);
      if (cost > TERRAIN.margin) total -= cost;
    }
    return total;
  }
}
