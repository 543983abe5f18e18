import { type FftPlan, planFor } from '../fft.ts';
import type { Work } from './work.ts';

/** A real or complex sequence, read a sample at a time so that a long one need not be copied. */
export interface Sequence {
  readonly length: number;
  re(index: number): number;
  im?(index: number): number;
}

export interface SpectrumOptions {
  /** `power` reads a tone's mean square at its peak. `density` is power per hertz. */
  readonly scaling: 'power' | 'density';
  readonly sampleRate: number;
  /** Folds the negative frequencies onto the positive ones. Only for a real sequence. */
  readonly isOneSided: boolean;
}

export interface Spectrum {
  /** By rising frequency. Entry `i` is at `(firstBin + i) · binWidth` hertz. */
  readonly values: Float64Array;
  readonly firstBin: number;
  readonly binWidth: number;
}

const SAMPLES_BETWEEN_YIELDS = 2 ** 14;

/** Welch's method: the mean power of windowed segments, as long as the window and `hop` apart. */
export class Welch {
  private readonly plan: FftPlan;
  private readonly segment: { readonly re: Float64Array; readonly im: Float64Array };
  private readonly windowSum: number;
  private readonly windowEnergy: number;
  private sinceYield = 0;

  constructor(
    private readonly window: Float64Array,
    readonly hop: number,
    private readonly options: SpectrumOptions,
  ) {
    this.plan = planFor(window.length);
    this.segment = { re: new Float64Array(window.length), im: new Float64Array(window.length) };
    this.windowSum = window.reduce((sum, weight) => sum + weight, 0);
    this.windowEnergy = window.reduce((sum, weight) => sum + weight * weight, 0);
  }

  /** The width of the ideal band that would pass as much noise as one bin does, in hertz. */
  get noiseBandwidth(): number {
    return (this.options.sampleRate * this.windowEnergy) / this.windowSum ** 2;
  }

  segmentsIn(length: number): number {
    return Math.max(0, Math.floor((length - this.window.length) / this.hop) + 1);
  }

  /** Averages segments `from` up to `to`. Nothing is detrended. */
  *average(sequence: Sequence, from = 0, to = this.segmentsIn(sequence.length)): Work<Spectrum> {
    const sums = new Float64Array(this.window.length);
    for (let index = from; index < to; index++) {
      this.addPower(sequence, index * this.hop, sums);
      this.sinceYield += sums.length;
      if (this.sinceYield < SAMPLES_BETWEEN_YIELDS) continue;
      this.sinceYield = 0;
      yield;
    }
    return this.arranged(sums, to - from);
  }

  private addPower(sequence: Sequence, start: number, sums: Float64Array): void {
    const { window, segment } = this;
    for (let i = 0; i < window.length; i++) {
      segment.re[i] = window[i] * sequence.re(start + i);
      segment.im[i] = sequence.im ? window[i] * sequence.im(start + i) : 0;
    }
    this.plan.transform(segment, segment);
    for (let i = 0; i < window.length; i++) sums[i] += segment.re[i] ** 2 + segment.im[i] ** 2;
  }

  private arranged(sums: Float64Array, segments: number): Spectrum {
    const { scaling, sampleRate, isOneSided } = this.options;
    const { length } = sums;
    const half = Math.floor(length / 2);
    const divisor = segments * (scaling === 'power' ? this.windowSum ** 2 : sampleRate * this.windowEnergy);
    const values = isOneSided
      ? sums.slice(0, half + 1).map((sum, bin) => ((bin === 0 || 2 * bin === length ? 1 : 2) * sum) / divisor)
      : sums.map((_, i) => sums[(i - half + length) % length] / divisor);
    return { values, firstBin: isOneSided ? 0 : -half, binWidth: sampleRate / length };
  }
}

export function decibels(power: number): number {
  return 10 * Math.log10(power);
}
