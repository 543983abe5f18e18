import type { Range } from '../thin.ts';

const FEWEST_CYCLES = 2;

/** The cycles in view, and where they fall across some pixels. Cycle n lasts from n to n + 1. */
export class TimeWindow {
  readonly from: number;
  readonly span: number;

  /** The wanted range is moved and cut to lie within the whole. */
  constructor(
    wanted: Range,
    readonly whole: Range,
    readonly width: number,
  ) {
    this.span = this.limited(wanted[1] - wanted[0]);
    this.from = Math.max(whole[0], Math.min(wanted[0], whole[1] - this.span));
  }

  private limited(span: number): number {
    return Math.max(FEWEST_CYCLES, Math.min(span, this.whole[1] - this.whole[0]));
  }

  get cyclePixels(): number {
    return this.width / this.span;
  }

  xOf(cycle: number): number {
    return (cycle - this.from) * this.cyclePixels;
  }

  cycleAt(x: number): number {
    return this.from + x / this.cyclePixels;
  }

  startingAt(from: number): Range {
    return [from, from + this.span];
  }

  /** The cycle `about` stays where it is. */
  zoomed(factor: number, about: number): Range {
    const span = this.limited(this.span / factor);
    const from = about - ((about - this.from) * span) / this.span;
    return [from, from + span];
  }

  /** The nearest range that shows all of a cycle. */
  showing(cycle: number): Range {
    return this.startingAt(Math.min(cycle, Math.max(this.from, cycle + 1 - this.span)));
  }

  /** Round cycle numbers, at least so many pixels apart. */
  ticks(gap: number): number[] {
    const least = Math.max(1, gap / this.cyclePixels);
    const power = 10 ** Math.floor(Math.log10(least));
    const step = power * ([1, 2, 5].find((multiple) => multiple * power >= least) ?? 10);
    const first = Math.ceil(this.from / step);
    return Array.from(
      { length: Math.ceil((this.from + this.span) / step) - first },
      (_, i) => (first + i) * step,
    );
  }
}
