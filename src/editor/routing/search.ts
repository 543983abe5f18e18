import {
  GRID,
  isHorizontal,
  stepped,
  STEPS,
  turned,
  type Anchor,
  type Direction,
  type Point,
} from '../geometry/plane.ts';
import { cellKey, type Occupancy } from './occupancy.ts';

const BEND = 5;
const CROSSING = 4;
/** Two nets on one line would read as one, so this costs far more than a detour. */
const OVERLAP = 40;
/** Breaks ties, so that a wire first steps up or down midway between its ends, and after that as late as it can. */
const OFF_CENTRE = 0.004;

/** An exact search first; where that is slow, greedier ones that may miss the best route. */
const ATTEMPTS = [
  { greed: 1, limit: 6000 },
  { greed: 1.6, limit: 6000 },
  { greed: 4, limit: 20000 },
];

/** A cell that a wire has reached, the way it is heading, and how it came there. */
export interface Trail {
  readonly x: number;
  readonly y: number;
  readonly heading: Direction;
  readonly cost: number;
  readonly hasTurned?: boolean;
  readonly previous?: Trail;
}

/** A binary heap that gives the lowest rank first. */
class Frontier {
  private readonly entries: { rank: number; trail: Trail }[] = [];

  push(trail: Trail, rank: number): void {
    const { entries } = this;
    let index = entries.length;
    while (index > 0 && entries[(index - 1) >> 1].rank > rank) {
      entries[index] = entries[(index - 1) >> 1];
      index = (index - 1) >> 1;
    }
    entries[index] = { rank, trail };
  }

  pop(): Trail | undefined {
    const { entries } = this;
    const first = entries.at(0);
    const last = entries.pop();
    if (!last || last === first) return first?.trail;
    let index = 0;
    for (let child = 1; child < entries.length; child = 2 * index + 1) {
      if (child + 1 < entries.length && entries[child + 1].rank < entries[child].rank) child++;
      if (entries[child].rank >= last.rank) break;
      entries[index] = entries[child];
      index = child;
    }
    entries[index] = last;
    return first?.trail;
  }
}

/** The fewest bends that bring a trail to a cell with a given heading, on an empty canvas. */
function fewestBends({ heading }: Trail, dx: number, dy: number, arrival: Direction): number {
  const step = STEPS[heading];
  const ahead = dx * step.x + dy * step.y;
  const aside = dy * step.x - dx * step.y;
  const turn = turned(arrival, -heading);
  if (turn === 0) return ahead < 0 ? 4 : aside === 0 ? 0 : 2;
  if (turn === 2) return aside === 0 ? 4 : 2;
  return ahead >= 0 && (turn === 1 ? aside >= 0 : aside <= 0) ? 1 : 3;
}

function advance(
  grid: Occupancy,
  net: number,
  trail: Trail,
  heading: Direction,
  [firstStep, laterSteps]: readonly number[],
): Trail {
  const x = trail.x + STEPS[heading].x;
  const y = trail.y + STEPS[heading].y;
  const horizontal = isHorizontal(heading);
  const along = (horizontal ? grid.across : grid.down).get(x, y);
  const athwart = (horizontal ? grid.down : grid.across).get(x, y);
  let cost = trail.cost + 1 + grid.terrain.get(x, y);
  if (along !== 0 && along !== net) cost += OVERLAP;
  if (athwart !== 0 && athwart !== net) cost += CROSSING;
  if (heading !== trail.heading) {
    cost +=
      BEND +
      (horizontal ? 0 : Math.min(0.9, OFF_CENTRE * Math.abs(x - (trail.hasTurned ? laterSteps : firstStep))));
  }
  return { x, y, heading, cost, hasTurned: trail.hasTurned || heading !== trail.heading, previous: trail };
}

/** The cheapest way from any of the starts into a port (A*), or undefined when the search runs too long. */
export function findTrail(
  grid: Occupancy,
  net: number,
  starts: readonly Trail[],
  port: Anchor,
): Trail | undefined {
  const arrival = turned(port.facing, 2);
  const goal = { x: port.x / GRID, y: port.y / GRID };
  const doorstep = stepped(goal, port.facing, 1);
  const steps = [(starts[0].x + doorstep.x) / 2, stepped(goal, port.facing, 3).x];

  for (const { greed, limit } of ATTEMPTS) {
    const frontier = new Frontier();
    const settled = new Set<number>();
    const offer = (trail: Trail): void => {
      const [dx, dy] = [doorstep.x - trail.x, doorstep.y - trail.y];
      const remaining = Math.abs(dx) + Math.abs(dy) + BEND * fewestBends(trail, dx, dy, arrival);
      // Of equal ranks, the trail that is further on goes first.
      frontier.push(trail, trail.cost + remaining * (greed + 1e-6));
    };
    starts.forEach(offer);

    for (let trail = frontier.pop(); trail && settled.size < limit; trail = frontier.pop()) {
      const key = cellKey(trail.x, trail.y) * 4 + trail.heading;
      if (settled.has(key)) continue;
      settled.add(key);
      if (trail.x === doorstep.x && trail.y === doorstep.y && trail.heading !== port.facing) {
        return { ...goal, heading: arrival, cost: trail.cost, previous: trail };
      }
      for (const turn of [0, 1, 3]) offer(advance(grid, net, trail, turned(trail.heading, turn), steps));
    }
  }
  return undefined;
}

export function pointsOf(end: Trail): Point[] {
  const points: Point[] = [];
  for (let trail: Trail | undefined = end; trail; trail = trail.previous) {
    points.push({ x: trail.x * GRID, y: trail.y * GRID });
  }
  return points.reverse();
}
