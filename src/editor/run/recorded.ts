import type { Channel } from '../../engine/compile/index.ts';
import { allocateLogs } from '../../engine/run/result.ts';
import { allocateSamples, copySamples, type Samples } from '../../engine/run/samples.ts';

/** A signal's samples so far. They never change: a run that goes on gives a new one of these. */
export interface Recorded extends Channel, Samples {
  /** The number of the first sample here. It is above 0 once a continuous run has dropped older ones. */
  readonly first: number;
  /** How many samples there will be when it is full. */
  readonly capacity: number;
}

/** A view of samples `from` up to `to`. */
export function sliceSamples(samples: Samples, from: number, to: number): Samples {
  const range = ({ length }: ArrayLike<number>): [number, number] => {
    const width = length / Math.max(samples.length, 1);
    return [from * width, to * width];
  };
  const { re, im, storedRe, storedIm } = samples;
  return {
    length: to - from,
    re: re.subarray(...range(re)),
    im: im?.subarray(...range(im)),
    storedRe: storedRe?.subarray(...range(storedRe)),
    storedIm: storedIm?.subarray(...range(storedIm)),
  };
}

/** Keeps the latest `capacity` samples of a channel. It never overwrites, so what it has handed out stays true. */
export class Recorder {
  private filled = 0;
  private total = 0;
  private latest?: Recorded;

  constructor(
    private readonly channel: Channel,
    private store: Samples,
    private readonly capacity = store.length,
  ) {}

  append(chunk: Samples): void {
    if (chunk.length === 0) return;
    const fresh = sliceSamples(chunk, Math.max(0, chunk.length - this.capacity), chunk.length);
    if (this.filled + fresh.length > this.store.length) {
      const kept = sliceSamples(this.store, this.filled - (this.capacity - fresh.length), this.filled);
      this.store = allocateSamples(this.channel.spec, 2 * this.capacity);
      copySamples(this.store, 0, kept);
      this.filled = kept.length;
    }
    copySamples(this.store, this.filled, fresh);
    this.filled += fresh.length;
    this.total += chunk.length;
    this.latest = undefined;
  }

  get recorded(): Recorded {
    const { channel, store, filled, total, capacity } = this;
    const length = Math.min(filled, capacity);
    this.latest ??= {
      ...channel,
      ...sliceSamples(store, filled - length, filled),
      first: total - length,
      capacity,
    };
    return this.latest;
  }
}

/** It throws a ModelError if they would take too much memory. */
export function createRecorders(channels: readonly Channel[], lengths: number[]): Recorder[] {
  return allocateLogs({ channels, lengths }).map((store, index) => new Recorder(channels[index], store));
}
