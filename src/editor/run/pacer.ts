/** How far a run may fall behind before the lost time is given up, so that it never races to catch up. */
const MOST_LAG_SECONDS = 0.5;
/** A window that passes faster than this moves on whole, as an oscilloscope sweeps, or it would be a blur. */
const LONGEST_SWEEP_SECONDS = 0.25;

/** Tells a continuous run which step the clock has reached. */
export class Pacer {
  isBehind = false;
  private origin?: { readonly seconds: number; readonly step: number };
  private readonly stride: number;

  constructor(
    private readonly sampleRate: number,
    windowSteps: number,
  ) {
    this.stride = windowSteps / sampleRate <= LONGEST_SWEEP_SECONDS ? Math.max(windowSteps, 1) : 1;
  }

  /** Forgets the time that has passed, as after a pause. */
  reset(): void {
    this.origin = undefined;
    this.isBehind = false;
  }

  /** The step to run to, at a time in seconds, from the step that the run is at. */
  target(seconds: number, step: number): number {
    this.origin ??= { seconds, step };
    const due = this.origin.step + (seconds - this.origin.seconds) * this.sampleRate;
    const lag = (due - step - this.stride) / this.sampleRate;
    if (lag > MOST_LAG_SECONDS) {
      this.isBehind = true;
      this.origin = { seconds, step: step + (MOST_LAG_SECONDS * this.sampleRate) / 2 };
      return this.target(seconds, step);
    }
    if (lag < MOST_LAG_SECONDS / 4) this.isBehind = false;
    // The sample at time 0 is due at once.
    return Math.floor((due + 1) / this.stride) * this.stride;
  }
}
