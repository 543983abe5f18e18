import type { CordicSettings } from '../../../blocks/hardware/cordic-plan.ts';
import type { Point } from '../../geometry/plane.ts';

/** The registers at one moment. */
export interface CordicStep extends Point {
  /** In units of π: the angle found so far, or the angle still to turn. */
  readonly angle: number;
  /** What led here. */
  readonly action: string;
}

/** What a CORDIC does for a point, in doubles: from it to the x axis, or from the axis to it. */
export function cordicSteps(
  point: Point,
  iterations: number,
  { mode, gainCompensation }: Pick<CordicSettings, 'mode' | 'gainCompensation'>,
): CordicStep[] {
  const isVectoring = mode === 'rectToPolar';
  const radius = mode === 'sinCos' ? 1 : Math.hypot(point.x, point.y);
  let now = isVectoring
    ? { ...point, angle: 0 }
    : { x: radius, y: 0, angle: Math.atan2(point.y, point.x) / Math.PI };
  const steps: CordicStep[] = [{ ...now, action: 'Start' }];
  const move = (action: string, x: number, y: number, angle = now.angle): void => {
    now = { x, y, angle };
    steps.push({ ...now, action });
  };
  const shifts = Array.from({ length: iterations }, (_, i) => 2 ** -i);
  const gain = shifts.reduce((product, shift) => product * Math.hypot(1, shift), 1);
  const compensate = (): void => move(`Multiply by ${(1 / gain).toFixed(5)}`, now.x / gain, now.y / gain);

  if (gainCompensation && !isVectoring) compensate();
  if (point.x < 0) {
    const side = point.y < 0 ? -1 : 1;
    move('Fold by half a turn', -now.x, -now.y, isVectoring ? side : now.angle - side);
  }
  shifts.forEach((shift, i) => {
    const sign = (isVectoring ? now.y < 0 : now.angle >= 0) ? 1 : -1;
    const turn = Math.atan(shift) / Math.PI;
    move(
      `Iteration ${i}: turn ${sign > 0 ? '+' : '−'}${Number((180 * turn).toPrecision(3))}°`,
      now.x - sign * shift * now.y,
      now.y + sign * shift * now.x,
      radius === 0 && isVectoring ? 0 : now.angle - sign * turn,
    );
  });
  if (gainCompensation && isVectoring) compensate();
  return steps;
}
