import type { Matrix } from '../../numerics/matrix.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import type { Builder, Counter } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import type { SignalSpec } from '../../engine/signal-spec.ts';

/** Up to this many elements move along a chain of registers; more stay put in a ring. */
const MOST_SHIFTED = 4;

/** The last `length` samples of a signal. Make it in a block's `state`. */
export class DelayLine {
  private readonly samples: Signal;
  private readonly position?: Counter;

  constructor(
    private readonly k: Builder,
    spec: SignalSpec,
    private readonly length: number,
    initial?: Matrix,
  ) {
    this.samples = k.state(
      { type: spec.type, complex: spec.complex, rows: sizeOf(spec), columns: length },
      initial,
    );
    if (length > 1 && this.samples.size > MOST_SHIFTED) this.position = k.counter(length);
  }

  /** The sample pushed `length` pushes ago, as a column. */
  oldest(): Signal {
    return this.samples.column(this.position?.at() ?? 0);
  }

  push(sample: Signal): void {
    const { k, samples, length, position } = this;
    if (position) {
      k.copy(this.oldest(), sample);
      position.advance();
      return;
    }
    for (let i = 1; i < length; i++) k.copy(samples.column(i - 1), samples.column(i));
    k.copy(samples.column(length - 1), sample);
  }

  /** Sets every sample to this one. */
  refill(sample: Signal): void {
    this.k.loop(this.length, (i) => this.k.copy(this.samples.column(i), sample));
  }
}
