import type { CheckedModel } from '../../engine/check/index.ts';
import type { Channel } from '../../engine/compile/index.ts';
import { type Diagnostic, ModelError, modelFault } from '../../engine/diagnostic.ts';
import type { Model } from '../../engine/model/index.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { faceOf } from './face-table.ts';
import { Pacer } from './pacer.ts';
import { createRecorders, type Recorder } from './recorded.ts';
import type { RunState } from './run-store.ts';
import type { RunWorker } from './run-worker.ts';
import type { Progress, Refused, Started, StartOptions } from './runner.ts';

const REPLY_MILLISECONDS = 40;
const PACE_MILLISECONDS = 25;
/** A run that ends sooner than this shows only its end, so that the plots do not flash half empty. */
const QUIET_MILLISECONDS = 200;
/** Compiling is allowed more, as the first time may include loading LAPACK. */
export const QUICK_MILLISECONDS = { compiling: 4000, running: 1000 };
/** The most that a continuous run keeps of one signal. */
const MOST_WINDOW_ELEMENTS = 2 ** 20;
/** By kind of instrument. Sound is played from its window, which must outlast the wait between two drawings. */
const LEAST_WINDOW_SECONDS = new Map<string | undefined, number>([['audio', 2]]);

export interface SessionOptions extends Pick<StartOptions, 'probes' | 'inputs' | 'override'> {
  readonly isContinuous?: boolean;
  /** Takes one step and waits. */
  readonly isStepped?: boolean;
}

/** One run, from the page's side: it pulls samples out of the worker and reports what it has. */
export class Session {
  /** The user is steering it, so a slider acts at once and not on the next run. */
  isLive: boolean;
  isOver = false;
  diagnostics: readonly Diagnostic[] = [];
  private isPaused: boolean;
  private stepsOwed: number;
  private step = 0;
  /** The worker's own time, so that a busy page does not make a model seem slow. */
  private readonly spent = { compiling: 0, running: 0 };
  private readonly startedAt = performance.now();
  private readonly tunings = new Map<string, number>();
  private recorders: Recorder[] = [];
  private pacer?: Pacer;
  private wake = (): void => undefined;

  constructor(
    private readonly worker: RunWorker,
    /** The model that the samples are true to. */
    public checked: CheckedModel,
    readonly options: SessionOptions,
    private readonly report: (change: Partial<RunState>) => void,
  ) {
    this.isPaused = options.isStepped ?? false;
    this.stepsOwed = this.isPaused ? 1 : 0;
    this.isLive = this.isPaused || (options.isContinuous ?? false);
  }

  get age(): number {
    return performance.now() - this.startedAt;
  }

  /** Whether it was short enough to repeat after each edit. */
  get isQuick(): boolean {
    return (
      this.spent.compiling < QUICK_MILLISECONDS.compiling && this.spent.running < QUICK_MILLISECONDS.running
    );
  }

  /** Resolves when the run is over, however it ends. */
  async run(model: Model): Promise<void> {
    const { isContinuous = false, probes, inputs, override } = this.options;
    const status = this.isPaused ? 'paused' : 'running';
    this.report({
      status,
      isContinuous,
      step: 0,
      steps: this.checked.steps,
      isBehind: false,
      values: undefined,
    });
    try {
      // With no wait, the worker compiles while the page is still drawing the edit.
      if (this.worker.isBusy) await this.worker.release();
      if (this.isOver) return;
      const started = await this.worker.call<Started | Refused>((runner) =>
        runner.start(model, { probes, inputs, override, endless: isContinuous, watch: true }),
      );
      if (this.isOver) return;
      if ('faults' in started) return this.fail(started.faults);
      this.spent.compiling = started.milliseconds;
      this.recorders = createRecorders(started.channels, this.capacities(started));
      if (isContinuous) this.pacer = new Pacer(this.checked.sampleRate, this.checked.steps);
      while (!this.isOver) await this.turn();
    } catch (error) {
      if (!this.isOver) this.fail(error instanceof ModelError ? error.diagnostics : [crashFault(error)]);
    }
  }

  pause(): void {
    this.isPaused = this.isLive = true;
    this.report({ status: 'paused' });
    this.wake();
  }

  resume(): void {
    this.isPaused = false;
    this.stepsOwed = 0;
    this.pacer?.reset();
    this.report({ status: 'running', values: undefined });
    this.wake();
  }

  stepOnce(): void {
    this.stepsOwed++;
    this.pause();
  }

  tune(block: string, value: number): void {
    this.tunings.set(block, value);
  }

  /** Takes effect at once, whatever the worker is doing. */
  cancel(): void {
    this.isOver = true;
    this.wake();
    void this.worker.release();
  }

  private capacities({ channels, lengths }: Started): number[] {
    const { blocks, steps, sampleRate } = this.checked;
    const window = ({ block, spec, sampleRate: rate }: Channel): number => {
      const least = LEAST_WINDOW_SECONDS.get(blocks.get(block)?.definition?.instrument) ?? 0;
      const wanted = Math.max((steps * rate) / sampleRate, least * rate);
      return Math.max(1, Math.floor(Math.min(wanted, MOST_WINDOW_ELEMENTS / sizeOf(spec))));
    };
    return channels.map((channel, index) => {
      // A face shows the latest sample alone.
      if (channel.kind === 'instrument' && faceOf(blocks.get(channel.block))) return 1;
      return this.options.isContinuous ? window(channel) : lengths[index];
    });
  }

  private sleep(milliseconds?: number): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
      if (milliseconds !== undefined) setTimeout(resolve, milliseconds);
    });
  }

  private async turn(): Promise<void> {
    if (!this.isPaused) {
      const target = this.pacer?.target(performance.now() / 1000, this.step) ?? Infinity;
      if (target > this.step) await this.advance(target);
      if (this.pacer && this.step >= target && !this.isPaused) await this.sleep(PACE_MILLISECONDS);
    } else if (this.stepsOwed > 0 || this.step === 0) {
      const target = this.step + 1;
      this.stepsOwed = Math.max(0, this.stepsOwed - 1);
      while (!this.isOver && this.step < target) await this.advance(target);
    } else {
      const values = await this.worker.call((runner) => runner.currentValues());
      if (this.isOver || !this.isPaused) return;
      this.report({ values, result: this.result() });
      if (this.stepsOwed === 0) await this.sleep();
    }
  }

  private async advance(lastStep: number): Promise<void> {
    const tunings = [...this.tunings];
    this.tunings.clear();
    const progress = await this.worker.call((runner) =>
      runner.advance(REPLY_MILLISECONDS, lastStep, tunings),
    );
    const values =
      progress.done && this.isPaused && !this.isOver
        ? await this.worker.call((runner) => runner.currentValues())
        : undefined;
    if (!this.isOver) this.takeIn(progress, values);
  }

  private takeIn(
    { chunks, step, milliseconds, done, failed, diagnostics }: Progress,
    values: RunState['values'],
  ): void {
    for (const chunk of chunks) chunk.forEach((samples, index) => this.recorders[index].append(samples));
    this.step = step;
    this.spent.running += milliseconds;
    this.diagnostics = diagnostics;
    this.isOver = done;
    if (!done && !this.isLive && this.age < QUIET_MILLISECONDS) return;
    this.report({
      step,
      diagnostics,
      milliseconds: this.spent.compiling + this.spent.running,
      isBehind: this.pacer?.isBehind ?? false,
      result: this.result(),
      ...(done && { status: failed ? 'failed' : 'finished', values }),
    });
  }

  private result(): RunState['result'] {
    return { checked: this.checked, channels: this.recorders.map(({ recorded }) => recorded) };
  }

  private fail(diagnostics: readonly Diagnostic[]): void {
    this.isOver = true;
    this.report({ status: 'failed', diagnostics, values: undefined });
  }
}

function crashFault(error: unknown): Diagnostic {
  const reason = error instanceof Error ? error.message : String(error);
  return modelFault(
    'crash',
    `The run crashed (${reason}). The model is unchanged, and the next run starts afresh. If it happens again, try fewer steps or smaller matrices.`,
  );
}
