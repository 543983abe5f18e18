import { BOOLEAN } from '../../numerics/data-type.ts';
import { leastMultiple, type Rational } from '../../numerics/rational.ts';
import { ModelError, modelFault } from '../diagnostic.ts';
import { Builder } from '../ir/builder.ts';
import { COUNT_TYPE, type Emitter } from '../ir/emitter.ts';
import type { Variable } from '../ir/program.ts';
import type { Signal } from '../ir/signal.ts';
import { signalSpec } from '../signal-spec.ts';

/**
 * Time in whole units, small enough that every rate's samples fall on one.
 * The clock jumps from one sample to the next, so a ratio such as 160/147 costs neither code nor empty ticks.
 */
export class Timeline {
  /** Units in one step of the model's sample rate. */
  readonly stepPeriod: number;
  private readonly k: Builder;
  private readonly now: Signal;
  private readonly rates = new Map<number, { next: Signal; due: Signal }>();
  private readonly periods: number[];

  constructor(
    private readonly emitter: Emitter,
    rates: readonly Rational[],
  ) {
    this.stepPeriod = Number(rates.reduce((multiple, rate) => leastMultiple(multiple, rate.numerator), 1n));
    this.periods = [...new Set(rates.map((rate) => this.period(rate)))].sort((a, b) => a - b);
    if (![this.stepPeriod, ...this.periods].every(Number.isSafeInteger)) {
      throw new ModelError([
        modelFault(
          'limit',
          'The rates have no common time base that fits in 53 bits. Use simpler ratios between them.',
        ),
      ]);
    }
    const k = (this.k = new Builder(emitter, ''));
    this.now = k.allocate('clock', signalSpec(COUNT_TYPE), 'host');
    if (!this.hasSeveralRates) return;
    emitter.section('', undefined, () => {
      this.periods.forEach((period, i) => {
        const next = k.allocate(`next${i}`, signalSpec(COUNT_TYPE), 'state');
        const due = k.allocate(`due${i}`, signalSpec(BOOLEAN), 'scratch');
        due.set(k.equal(next.at(), this.now.at()));
        this.rates.set(period, { next, due });
      });
    });
  }

  get clock(): Variable {
    return this.now.placement.re;
  }

  /** For each period, the variable that has the time of its next sample. */
  get nextSamples(): Map<number, Variable> {
    return new Map(
      this.periods.map((period) => [period, this.rates.get(period)?.next.placement.re ?? this.clock]),
    );
  }

  get hasSeveralRates(): boolean {
    return this.periods.length > 1;
  }

  get shortestPeriod(): number {
    return this.periods.at(0) ?? this.stepPeriod;
  }

  period({ numerator, denominator }: Rational): number {
    return (this.stepPeriod / Number(numerator)) * Number(denominator);
  }

  /** Emits a section that runs at a rate. */
  at(rate: Rational, block: string, emit: () => void): void {
    this.emitter.section(block, this.rates.get(this.period(rate))?.due.placement.re, emit);
  }

  /** The last section of a tick. */
  moveOn(): void {
    const { k, now } = this;
    this.emitter.section('', undefined, () => {
      const times = [...this.rates].map(([period, { next, due }]) => {
        next.set(k.narrow(k.add(next.at(), k.select(due.at(), period, 0)), COUNT_TYPE));
        return next.at();
      });
      if (times.length === 0) now.set(k.narrow(k.add(now.at(), this.shortestPeriod), COUNT_TYPE));
      else now.set(times.reduce((a, b) => k.select(k.less(a, b), a, b)));
    });
  }
}
