import { fixed } from '../../numerics/data-type.ts';
import type { Ports } from '../../engine/block.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { wholeUpTo } from '../shared/controls.ts';

const MOST_DOWNSCALE = 15;
const DOWNSCALE_TYPE = fixed(false, 4);

export const ACCUMULATOR_CONTROLS = ['downscale', 'enable', 'reset'];

export const accumulatorPorts = (): Ports => ({
  inputs: ['constant', 'signal', 'correction', ...ACCUMULATOR_CONTROLS],
  outputs: ['accumulated'],
  optional: ['correction', ...ACCUMULATOR_CONTROLS],
  controls: ACCUMULATOR_CONTROLS,
});

/** Checks the downscale input, and gives the function that divides a fixed-point number by 2^downscale exactly. */
export function downscaler(k: Builder, downscale: Signal | undefined): (x: Scalar) => Scalar {
  if (!downscale) return (x) => x;
  const amount = wholeUpTo(k, downscale.at(), 'downscale', MOST_DOWNSCALE);
  const rest = k.narrow(k.sub(MOST_DOWNSCALE, amount), DOWNSCALE_TYPE);
  return (x) => k.scale(k.shiftLeft(x, rest, MOST_DOWNSCALE), -MOST_DOWNSCALE);
}
