import { DOWN, GRID, LEFT, UP, type Direction, type Point } from '../geometry/plane.ts';

/** Where an input meets a circle: its side before any flip or turn, and how far right of that side's middle. */
export interface Seat {
  readonly side: Direction;
  readonly shift: number;
}

const SIDES_OF_THREE: readonly Direction[][] = [
  [UP, LEFT, DOWN],
  [LEFT, UP, DOWN],
  [LEFT, DOWN, UP],
  [UP, DOWN, LEFT],
  [DOWN, LEFT, UP],
  [DOWN, UP, LEFT],
];

function sideTowards({ y }: Point): Direction {
  return y < -2 * GRID ? UP : y > 2 * GRID ? DOWN : LEFT;
}

/** Two wires from one side come in next to each other, the nearer source on its own side so that they do not cross. */
function pairedSeats(sources: readonly Point[]): Seat[] | undefined {
  const pair = sources.filter((source) => sideTowards(source) !== LEFT);
  if (pair.length !== 2 || sideTowards(pair[0]) !== sideTowards(pair[1])) return undefined;
  const lean = ({ x, y }: Point): number => Math.sign(x) / Math.abs(y);
  pair.sort((a, b) => lean(a) - lean(b));
  return sources.map((source) => ({
    side: sideTowards(source),
    shift: pair.includes(source) ? (source === pair[0] ? -GRID : GRID) : 0,
  }));
}

/** Seats a circle's inputs on the sides that their wires come from, given where each one's source is, seen from it. */
export function circleSeats(sources: readonly (Point | undefined)[]): readonly Seat[] {
  const seated = (sides: readonly Direction[]): Seat[] => sides.map((side) => ({ side, shift: 0 }));
  const wanted = sources.map((source) => source && sideTowards(source));
  if (sources.length < 3) return seated([LEFT, wanted[1] === UP ? UP : DOWN]);
  const misfit = (sides: readonly Direction[]): number =>
    sides.filter((side, index) => side !== (wanted[index] ?? side)).length;
  const paired = sources.every((source) => source !== undefined) ? pairedSeats(sources) : undefined;
  return (
    paired ?? seated(SIDES_OF_THREE.reduce((best, sides) => (misfit(sides) < misfit(best) ? sides : best)))
  );
}
