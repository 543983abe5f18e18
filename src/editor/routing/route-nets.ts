import { GRID, inflated, stepped, turned, type Anchor, type Point, type Rect } from '../geometry/plane.ts';
import { cornersOf } from '../geometry/polyline.ts';
import { cellKey, Occupancy, TERRAIN, walk } from './occupancy.ts';
import { adjustedRoute, directRoute } from './plain-routes.ts';
import { findRoute, type Trail } from './search.ts';

export interface Branch {
  readonly key: string;
  readonly to: Anchor;
  readonly via?: readonly Point[];
}

/** One output and every input that it feeds. */
export interface Net {
  readonly key: string;
  readonly from: Anchor;
  readonly branches: readonly Branch[];
}

export interface RoutedNet {
  /** Each branch's corners, from the output to its input. */
  readonly routes: ReadonlyMap<string, readonly Point[]>;
  readonly junctions: readonly Point[];
  /** What the routes were made for, so that they can be kept while it holds. */
  readonly signature: string;
  readonly obstruction: number;
}

export interface Obstacles {
  readonly blocks: readonly Rect[];
  readonly texts: readonly Rect[];
  readonly nets: readonly RoutedNet[];
}

export interface Routing {
  readonly nets: ReadonlyMap<string, RoutedNet>;
  readonly grid: Occupancy;
}

/** The share of its length that a branch pays for riding on wire already laid. */
const SHARED_LENGTH = 0.2;

function signatureOf({ from, branches }: Net): string {
  let text = `${from.x},${from.y},${from.facing}`;
  for (const { key, to, via } of branches)
    text += `|${key},${to.x},${to.y},${to.facing}${via ? JSON.stringify(via) : ''}`;
  return text;
}

function reach(from: Anchor, to: Anchor): number {
  // Weighing height more lets the straight branch become the trunk.
  return Math.abs(to.x - from.x) + 8 * Math.abs(to.y - from.y);
}

function obstructionOf(grid: Occupancy, routes: RoutedNet['routes']): number {
  let total = 0;
  for (const route of routes.values()) total += grid.obstruction(route);
  return total;
}

/** Every cell of a route where another branch could leave it. */
function trailsAlong(route: readonly Point[]): Trail[] {
  const trails: Trail[] = [];
  walk(route, (x, y, heading) => {
    const previous = trails.at(-1);
    if (previous?.x === x && previous.y === y) return;
    trails.push({ x, y, heading, cost: trails.length * SHARED_LENGTH, previous });
  });
  // A dot must keep clear of the arrowhead.
  return trails.slice(1, trails.length > 8 ? -3 : -2);
}

function junctionsOf(routes: Iterable<readonly Point[]>): Point[] {
  const cells = new Map<number, { point: Point; arms: Set<number> }>();
  for (const route of routes) {
    let last: { point: Point; arms: Set<number> } | undefined;
    walk(route, (x, y, direction) => {
      const cell = cells.get(cellKey(x, y)) ?? { point: { x: x * GRID, y: y * GRID }, arms: new Set() };
      cells.set(cellKey(x, y), cell);
      if (last && last !== cell) {
        last.arms.add(direction);
        cell.arms.add(turned(direction, 2));
      }
      last = cell;
    });
  }
  return [...cells.values()].filter(({ arms }) => arms.size > 2).map(({ point }) => point);
}

function routeNet(grid: Occupancy, net: Net, number: number, quickly: boolean): RoutedNet {
  const { from } = net;
  const port: Trail = { x: from.x / GRID, y: from.y / GRID, heading: from.facing, cost: 0 };
  let starts: Trail[] = [{ ...port, ...stepped(port, from.facing, 1), previous: port }];
  const routes = new Map<string, readonly Point[]>();
  const order = ({ to, via }: Branch): number => (via?.length ? -1 : reach(from, to));

  for (const { key, to, via } of net.branches.toSorted((a, b) => order(a) - order(b))) {
    let route = via?.length ? adjustedRoute(from, to, via) : undefined;
    if (!route || grid.obstruction(route) >= TERRAIN.block) {
      const found = quickly ? undefined : findRoute(grid, number, starts, to);
      route = found ? cornersOf(found) : directRoute(from, to);
    }
    routes.set(key, route);
    grid.lay(route, number);
    if (routes.size < net.branches.length && !quickly) {
      const known = new Set(starts.map(({ x, y }) => cellKey(x, y)));
      starts = starts.concat(trailsAlong(route).filter(({ x, y }) => !known.has(cellKey(x, y))));
    }
  }
  return {
    routes,
    junctions: routes.size > 1 ? junctionsOf(routes.values()) : [],
    signature: signatureOf(net),
    obstruction: obstructionOf(grid, routes),
  };
}

/** Searching stops after this many wires, so that a huge diagram still opens. The rest are drawn directly. */
const MOST_SEARCHES = 4000;

/**
 * Finds right-angled routes that avoid blocks, text and each other.
 * A net in `kept` stays as it is unless one of its ends moved or something now lies on it.
 */
export function routeNets(obstacles: Obstacles, nets: readonly Net[], kept?: Routing['nets']): Routing {
  const grid = new Occupancy();
  for (const block of obstacles.blocks) {
    grid.cover(inflated(block, GRID), TERRAIN.margin);
    grid.cover(block, TERRAIN.block);
  }
  for (const text of obstacles.texts) grid.cover(inflated(text, 3), TERRAIN.text);

  obstacles.nets.forEach(({ routes }, index) =>
    routes.forEach((route) => grid.lay(route, nets.length + index + 1)),
  );

  const routed = new Map<string, RoutedNet>();
  const pending: { net: Net; number: number; length: number }[] = [];
  nets.forEach((net, index) => {
    const number = index + 1;
    const old = kept?.get(net.key);
    if (old?.signature === signatureOf(net) && old.obstruction === obstructionOf(grid, old.routes)) {
      routed.set(net.key, old);
      for (const route of old.routes.values()) grid.lay(route, number);
      return;
    }
    const ends = net.branches.map(({ to }) => to);
    // Keep the way into each port free for its own net.
    for (const end of [net.from, ...ends]) grid.lay([end, stepped(end, end.facing, 2 * GRID)], number);
    pending.push({
      net,
      number,
      length: ends.reduce((least, to) => Math.min(least, reach(net.from, to)), Infinity),
    });
  });

  let searches = 0;
  for (const { net, number } of pending.sort((a, b) => a.length - b.length)) {
    searches += net.branches.length;
    routed.set(net.key, routeNet(grid, net, number, searches > MOST_SEARCHES));
  }
  return { nets: routed, grid };
}
