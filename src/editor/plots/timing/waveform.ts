import type { Samples } from '../../../engine/run/samples.ts';
import type { SignalSpec } from '../../../engine/signal-spec.ts';
import type { Lane } from '../../../formats/lanes.ts';
import { sizeOf } from '../../../numerics/matrix.ts';

/** Samples `from` up to `to`, which either have one value or change too often to draw. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly isBusy: boolean;
}

const BLOCK = 1024;

/** Where one lane of a signal changes. Drawing it costs time by the pixel, not by the sample. */
export class Waveform {
  private readonly size: number;
  private readonly values: Float64Array;
  private readonly bytes?: Uint8Array;
  /** Which blocks of samples are known to hold no change. */
  private readonly quiet: Uint8Array;

  constructor(
    signal: Samples & { readonly spec: SignalSpec },
    private readonly lane: Lane,
  ) {
    this.size = sizeOf(signal.spec);
    this.values = signal[lane.part] ?? signal.re;
    this.bytes = lane.part === 're' ? signal.storedRe : signal.storedIm;
    this.quiet = new Uint8Array(Math.ceil(signal.length / BLOCK));
  }

  /** The place of a sample's element among the signal's. */
  indexOf(sample: number): number {
    return sample * this.size + this.lane.element;
  }

  private changesAt(sample: number): boolean {
    const { values, bytes } = this;
    const [now, before] = [this.indexOf(sample), this.indexOf(sample - 1)];
    if (!Object.is(values[now], values[before])) return true;
    if (!bytes) return false;
    // Wide words can differ in bits that their doubles have lost.
    const width = bytes.length / values.length;
    for (let i = 0; i < width; i++) if (bytes[now * width + i] !== bytes[before * width + i]) return true;
    return false;
  }

  /** The first sample after `from` that differs from the one before it, or else `limit`. */
  private nextChange(from: number, limit: number): number {
    for (let start = from + 1; start < limit;) {
      const block = Math.floor(start / BLOCK);
      const end = Math.min((block + 1) * BLOCK, limit);
      if (!this.quiet[block]) {
        for (let sample = start; sample < end; sample++) if (this.changesAt(sample)) return sample;
        if (end - start === BLOCK) this.quiet[block] = 1;
      }
      start = end;
    }
    return limit;
  }

  /** Cuts a range at its changes. Values that last fewer than `shortest` samples run together as busy. */
  stretches(from: number, to: number, shortest: number): Stretch[] {
    const found: Stretch[] = [];
    for (let start = from; start < to;) {
      const change = this.nextChange(start, to);
      const isBusy = change - start < shortest && change < to;
      const end = isBusy ? Math.min(start + Math.ceil(shortest), to) : change;
      const joined = isBusy && found.at(-1)?.isBusy ? found.pop() : undefined;
      found.push({ from: joined?.from ?? start, to: end, isBusy });
      start = end;
    }
    return found;
  }
}
