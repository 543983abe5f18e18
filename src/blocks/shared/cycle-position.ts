import { DOUBLE } from '../../numerics/data-type.ts';
import { simplestFraction } from '../../numerics/rational.ts';
import type { Builder, Counter, Scalar } from '../../engine/ir/builder.ts';

const LONGEST_PERIOD = 1n << 61n;

/** How far a periodic wave is through its cycle. It counts in whole numbers, so it never drifts. Make it in a block's `state`. */
export class CyclePosition {
  private readonly counter: Counter;
  private readonly period: bigint;
  private readonly step: bigint;

  constructor(
    private readonly k: Builder,
    frequency: number,
    sampleRate: number,
  ) {
    const { numerator, denominator } = simplestFraction(Math.abs(frequency % sampleRate) / sampleRate);
    this.period = denominator < LONGEST_PERIOD ? denominator : LONGEST_PERIOD;
    const forward = (numerator * this.period) / denominator;
    this.step = frequency < 0 ? this.period - forward : forward;
    this.counter = k.counter(this.period);
  }

  /** A double from 0 to 1. */
  turns(): Scalar {
    return this.k.div(this.k.narrow(this.counter.at(), DOUBLE), Number(this.period));
  }

  advance(): void {
    this.counter.advance(this.step);
  }
}
