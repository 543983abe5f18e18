import { sizeOf } from '../../numerics/matrix.ts';
import type { Builder, Counter, Operand, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';

/** Up to this many elements move along a chain of registers. */
const MOST_SHIFTED = 8;

export const CHANNELS_HELP = 'Each element of a vector or matrix input is a channel of its own.';

/** The same elements, last first. */
export function reversed(vector: Signal): Signal {
  return vector.slice(vector.size - 1, vector, -1);
}

/** Moves a vector's elements one place on, and puts a value first. */
export function shiftIn(k: Builder, vector: Signal, value: Scalar): void {
  if (vector.size > 1) {
    const most = { rows: vector.size - 1, columns: 1 };
    k.copy(reversed(vector.slice(1, most)), reversed(vector.slice(0, most)));
  }
  vector.set(value, 0);
}

/**
 * The latest samples of each element of a signal, at 0 at first. Make it in a block's `state`.
 * A long one is a ring stored twice over, so that the samples are always side by side.
 */
export class History {
  private readonly samples: Signal;
  private readonly newest?: Counter;

  constructor(
    private readonly k: Builder,
    spec: SignalSpec,
    private readonly length: number,
  ) {
    const columns = sizeOf(spec);
    if (length > 1 && length * columns > MOST_SHIFTED) this.newest = k.counter(length);
    this.samples = k.state(
      signalSpec(spec.type, { rows: this.newest ? 2 * length : length, columns }, spec.complex),
    );
  }

  push(sample: Signal): void {
    const { k, samples, length, newest } = this;
    newest?.advance(length - 1);
    k.loop(sample.size, (channel) => {
      const value = sample.at(channel);
      if (!newest) return shiftIn(k, samples.column(channel), value);
      samples.set(value, newest.at(), channel);
      samples.set(value, k.add(newest.at(), length), channel);
    });
  }

  /** One element's samples, as a column with the newest first. */
  of(channel: Operand): Signal {
    return this.samples.part(this.newest?.at() ?? 0, channel, { rows: this.length, columns: 1 });
  }

  /** Copies each element's samples to a column of the target. */
  copyTo(target: Signal, order: 'newest-first' | 'oldest-first'): void {
    this.k.loop(target.columns, (channel) =>
      this.k.copy(
        target.column(channel),
        order === 'newest-first' ? this.of(channel) : reversed(this.of(channel)),
      ),
    );
  }
}
