import type { Shape } from '../../numerics/matrix.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { integer } from '../../engine/params.ts';

export const FRAMES_HELP =
  'A vector is one frame. A matrix has a frame in each column, one for each channel.';

export const overlap = integer(0, {
  label: 'Overlap',
  help: 'The samples that each frame shares with the one before.',
  least: 0,
});

/** Samples by channels. */
export function frameShape({ rows, columns }: Shape): Shape {
  return rows === 1 ? { rows: columns, columns: 1 } : { rows, columns };
}

/** The signal with a frame in each column. */
export function asFrames(signal: Signal): Signal {
  return signal.rows === 1 ? signal.transposed() : signal;
}

/** The samples from the start of one frame to the start of the next. */
export function hopOf(size: number, shared: number): number {
  if (shared < size) return size - shared;
  throw new BlockError(
    `This is ${shared}, and a frame has ${size} samples. Make the overlap smaller than the frame.`,
    {
      code: 'bad-parameter',
      parameter: 'overlap',
    },
  );
}
