// A* on the grid. Coordinates here count cells, and a state is a cell with the heading that reached it.
import {
  boundsOf,
  contains,
  GRID,
  inflated,
  isHorizontal,
  stepped,
  STEPS,
  turned,
  type Anchor,
  type Direction,
  type Point,
  type Rect,
} from '../geometry/plane.ts';
import { Frontier } from './frontier.ts';
import { TERRAIN, type Occupancy } from './occupancy.ts';

const BEND = 5;
const CROSSING = 4;
/** Two nets on one line would read as one, so this costs far more than a detour. */
const OVERLAP = 40;
/** Breaks ties, so that a wire first steps up or down midway between its ends, and after that as late as it can. */
const OFF_CENTRE = 0.004;
/** How far a wire may stray from the box round its ends. */
export const DETOUR = 30;
const MOST_STATES = 1 << 22;

/** An exact search first; where that is slow, greedier ones that may miss the best route. */
const ATTEMPTS = [
  { greed: 1, limit: 4000 },
  { greed: 1.5, limit: 8000 },
  { greed: 4, limit: 30_000 },
];

/** A cell where a wire may start, its heading there, and the way that leads to it. */
export interface Trail extends Point {
  readonly heading: Direction;
  readonly cost: number;
  readonly previous?: Trail;
}

const [HEADING, IS_START, HAS_TURNED, IS_SETTLED] = [3, 4, 8, 16];

/** Shared by all searches. An entry counts only if its stamp is the current search's, so none needs clearing. */
let stamps = new Uint32Array(0);
let costs = new Float32Array(0);
/** The heading of the state before, and flags. */
let marks = new Uint8Array(0);
let stamp = 0;

function beginSearch(states: number): void {
  stamp++;
  if (stamps.length >= states) return;
  const size = 2 ** Math.ceil(Math.log2(states));
  [stamps, costs, marks] = [new Uint32Array(size), new Float32Array(size), new Uint8Array(size)];
}

/** The fewest bends that lead to a cell, arriving with a given heading, on an empty canvas. */
function fewestBends(heading: Direction, dx: number, dy: number, arrival: Direction): number {
  const step = STEPS[heading];
  const ahead = dx * step.x + dy * step.y;
  const aside = dy * step.x - dx * step.y;
  const turn = turned(arrival, -heading);
  if (turn === 0) return ahead < 0 ? 4 : aside === 0 ? 0 : 2;
  if (turn === 2) return aside === 0 ? 4 : 2;
  return ahead >= 0 && (turn === 1 ? aside >= 0 : aside <= 0) ? 1 : 3;
}

function costOfEntering(grid: Occupancy, net: number, x: number, y: number, horizontal: boolean): number {
  const along = (horizontal ? grid.across : grid.down).get(x, y);
  const athwart = (horizontal ? grid.down : grid.across).get(x, y);
  return (
    1 +
    grid.terrain.get(x, y) +
    (along !== 0 && along !== net ? OVERLAP : 0) +
    (athwart !== 0 && athwart !== net ? CROSSING : 0)
  );
}

interface Quest {
  readonly grid: Occupancy;
  readonly net: number;
  readonly starts: readonly Trail[];
  /** The cell in front of the port. */
  readonly doorstep: Anchor;
  readonly area: Rect;
}

function stateAt({ x: left, y: top, width }: Rect, x: number, y: number, heading: number): number {
  return ((y - top) * (width + 1) + x - left) * 4 + heading;
}

/** The cells from the net's output to one that the last search reached. */
function cellsTo({ area, starts }: Quest, end: Point, lastHeading: Direction): Point[] {
  const cells: Point[] = [];
  let [cell, heading] = [end, lastHeading];
  for (let mark; !((mark = marks[stateAt(area, cell.x, cell.y, heading)]) & IS_START);) {
    cells.push(cell);
    [cell, heading] = [stepped(cell, heading, -1), (mark & HEADING) as Direction];
  }
  let trail = starts.find(({ x, y }) => x === cell.x && y === cell.y);
  for (; trail; trail = trail.previous) cells.push(trail);
  return cells.reverse();
}

function search(quest: Quest, greed: number, limit: number): Point[] | undefined {
  const { grid, net, starts, doorstep, area } = quest;
  const arrival = turned(doorstep.facing, 2);
  const firstStep = (starts[0].x + doorstep.x) / 2;
  const laterSteps = stepped(doorstep, doorstep.facing, 2).x;
  const frontier = new Frontier();
  beginSearch((area.width + 1) * (area.height + 1) * 4);

  const offer = (x: number, y: number, heading: Direction, cost: number, mark: number): void => {
    const state = stateAt(area, x, y, heading);
    if (stamps[state] === stamp && (marks[state] & IS_SETTLED || costs[state] <= cost)) return;
    stamps[state] = stamp;
    costs[state] = cost;
    marks[state] = mark;
    const dx = doorstep.x - x;
    const dy = doorstep.y - y;
    const remaining = Math.abs(dx) + Math.abs(dy) + BEND * fewestBends(heading, dx, dy, arrival);
    // Every route pays for the margin at the doorstep. Of equal ranks, the one that is further on goes first.
    frontier.push(state, cost + remaining * (greed + 1e-4) + (dx === 0 && dy === 0 ? 0 : TERRAIN.margin));
  };
  for (const start of starts)
    if (contains(area, start)) offer(start.x, start.y, start.heading, start.cost, IS_START);

  for (
    let state = frontier.pop(), settled = 0;
    state !== undefined && settled < limit;
    state = frontier.pop()
  ) {
    if (marks[state] & IS_SETTLED) continue;
    marks[state] |= IS_SETTLED;
    settled++;
    const heading = (state & HEADING) as Direction;
    const x = area.x + ((state >> 2) % (area.width + 1));
    const y = area.y + Math.floor((state >> 2) / (area.width + 1));
    if (x === doorstep.x && y === doorstep.y && heading !== doorstep.facing)
      return cellsTo(quest, { x, y }, heading);

    for (let turn = -1; turn <= 1; turn++) {
      const onward = turned(heading, turn);
      const next = stepped({ x, y }, onward, 1);
      if (!contains(area, next)) continue;
      const hasTurned = marks[state] & HAS_TURNED;
      let cost = costs[state] + costOfEntering(grid, net, next.x, next.y, isHorizontal(onward));
      if (turn !== 0) cost += BEND;
      if (turn !== 0 && !isHorizontal(onward))
        cost += Math.min(0.9, OFF_CENTRE * Math.abs(x - (hasTurned ? laterSteps : firstStep)));
      offer(next.x, next.y, onward, cost, heading | (turn === 0 ? hasTurned : HAS_TURNED));
    }
  }
  return undefined;
}

/** The cheapest way from any of the starts into a port, or undefined if that is buried or too hard to reach. */
export function findRoute(
  grid: Occupancy,
  net: number,
  starts: readonly Trail[],
  port: Anchor,
): Point[] | undefined {
  const goal = { x: port.x / GRID, y: port.y / GRID };
  const doorstep = { ...stepped(goal, port.facing, 1), facing: port.facing };
  const distance = ({ x, y }: Point): number => Math.abs(x - goal.x) + Math.abs(y - goal.y);
  const nearest = starts.reduce((best, start) => (distance(start) < distance(best) ? start : best));
  const area = inflated(boundsOf([goal, nearest]), DETOUR);
  const isBuried = grid.terrain.get(doorstep.x, doorstep.y) >= TERRAIN.block;
  if (isBuried || (area.width + 1) * (area.height + 1) * 4 > MOST_STATES) return undefined;
  for (const { greed, limit } of ATTEMPTS) {
    const cells = search({ grid, net, starts, doorstep, area }, greed, limit);
    if (cells) return [...cells, goal].map(({ x, y }) => ({ x: x * GRID, y: y * GRID }));
  }
  return undefined;
}
