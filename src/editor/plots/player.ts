import { AUDIO_RATES } from '../../blocks/instruments/audio-out.ts';

/** How far ahead a stream is queued. It outlasts the wait between a continuous run's sweeps. */
const STREAM_LEAD_SECONDS = 0.35;

/** Plays stretches of sound one after another, with no gap between them. */
export class Player {
  private readonly context: AudioContext;
  private endsAt = 0;
  private queued = 0;

  constructor(
    readonly sampleRate: number,
    /** Called when all that was queued has been played. */
    private readonly onDrained: () => void,
  ) {
    // At the signal's own rate the browser resamples the whole stream, and not each stretch with a click between.
    this.context = new AudioContext({
      sampleRate: Math.round(Math.max(AUDIO_RATES.least, Math.min(AUDIO_RATES.most, sampleRate))),
    });
  }

  get isDrained(): boolean {
    return this.queued === 0;
  }

  /** Full scale is ±1, and what lies beyond it is clipped. */
  queue(channels: readonly Float64Array[], isStream: boolean): void {
    const { context, sampleRate } = this;
    const [{ length }] = channels;
    if (length === 0) return;
    const buffer = context.createBuffer(channels.length, length, context.sampleRate);
    channels.forEach((samples, index) => {
      const target = buffer.getChannelData(index);
      for (let i = 0; i < length; i++) target[i] = Math.max(-1, Math.min(1, samples[i]));
    });
    const source = new AudioBufferSourceNode(context, {
      buffer,
      playbackRate: sampleRate / context.sampleRate,
    });
    source.connect(context.destination);
    source.addEventListener('ended', () => --this.queued === 0 && this.onDrained());
    if (this.endsAt <= context.currentTime) {
      this.endsAt =
        Math.ceil((context.currentTime + (isStream ? STREAM_LEAD_SECONDS : 0)) * context.sampleRate) /
        context.sampleRate;
    }
    source.start(this.endsAt);
    this.endsAt += length / sampleRate;
    this.queued++;
  }

  close(): void {
    void this.context.close();
  }
}
