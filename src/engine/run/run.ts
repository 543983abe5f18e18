import { toNumber } from '../../numerics/cast.ts';
import { type Matrix, sizeOf } from '../../numerics/matrix.ts';
import type { CheckedModel } from '../check/index.ts';
import type { Channel, CompiledModel } from '../compile/index.ts';
import type { Feed, Log, Stream } from '../compile/streams.ts';
import type { Diagnostic } from '../diagnostic.ts';
import type { RunUntil } from '../ir/back-end.ts';
import type { Memory } from '../ir/memory.ts';
import type { Monitor } from '../ir/program.ts';
import type { FlatInput } from './inputs.ts';
import type { Samples } from './samples.ts';

/** Chunks grow until one takes about this long, so that progress and Stop stay prompt. */
const CHUNK_MILLISECONDS = 10;

/** A compiled model on its way through time. The caller pulls it along, a chunk at a time. */
export class Run {
  readonly channels: readonly Channel[];
  /** A fatal monitor stopped it. `diagnostics` says which. */
  failed = false;
  /** Called after each chunk. */
  onAdvance?: () => void;
  private time = 0;
  private chunk: number;
  private readonly end: number;

  constructor(
    readonly model: CheckedModel,
    private readonly compiled: CompiledModel,
    private readonly memory: Memory,
    private readonly runUntil: RunUntil,
    private readonly inputs: ReadonlyMap<string, FlatInput>,
    /** Infinity if it runs until it is stopped. */
    readonly steps: number,
  ) {
    this.channels = compiled.logs.map(({ channel }) => channel);
    this.chunk = Math.min(compiled.timeline.shortestPeriod, compiled.longestChunk);
    this.end = Math.min(steps * compiled.timeline.stepPeriod, Number.MAX_SAFE_INTEGER);
  }

  /** The steps that are complete. */
  get step(): number {
    return Math.floor(this.time / this.compiled.timeline.stepPeriod);
  }

  get done(): boolean {
    return this.failed || this.time >= this.end;
  }

  /** How many samples each channel has in a whole run. */
  get lengths(): number[] {
    return this.compiled.logs.map(({ log }) => Math.ceil(this.end / log.period));
  }

  /** Runs one chunk, going no further than `lastStep`. It gives each channel's new samples, which last until the next call. */
  advance(lastStep = Infinity): Samples[] {
    const { feeds, logs, timeline, longestChunk } = this.compiled;
    const from = this.time;
    let until = this.done
      ? from
      : Math.max(from, Math.min(from + this.chunk, this.end, Math.floor(lastStep) * timeline.stepPeriod));
    for (const [id, feed] of feeds) this.load(feed, this.inputs.get(id), from, until);
    for (const { log } of logs) this.rewind(log);

    const started = performance.now();
    if (until > from && !this.runUntil(until)) {
      this.failed = true;
      until = this.compiled.program.monitors
        .filter(({ fatal }) => fatal)
        .reduce((time, monitor) => Math.max(time, this.tally(monitor).time), from);
    }
    const elapsed = performance.now() - started;
    if (elapsed < CHUNK_MILLISECONDS / 2) this.chunk = Math.min(2 * this.chunk, longestChunk);
    else if (elapsed > 2 * CHUNK_MILLISECONDS) this.chunk = Math.ceil(this.chunk / 2);

    this.time = until;
    this.onAdvance?.();
    return logs.map(({ log }) =>
      this.unload(log, Math.ceil(until / log.period) - Math.ceil(from / log.period)),
    );
  }

  private rewind({ cursor }: Stream): void {
    this.memory.write(cursor.placement.re, 0, 0n);
  }

  private load(feed: Feed, input: FlatInput | undefined, from: number, until: number): void {
    const [first, last] = [from, until].map((time) => Math.ceil(time / feed.period) * sizeOf(feed.spec));
    feed.samples.variables.forEach((variable, part) => {
      const elements = input?.parts[part] ?? [];
      if (elements instanceof Float64Array) this.memory.doubles(variable).set(elements.subarray(first, last));
      else for (let i = first; i < last; i++) this.memory.write(variable, i - first, elements[i]);
    });
    this.rewind(feed);
  }

  private unload({ spec, values, stored }: Log, length: number): Samples {
    const elements = length * sizeOf(spec);
    const [re, im] = values.variables.map((variable) => this.memory.doubles(variable, elements));
    const [storedRe, storedIm] =
      stored?.variables.map((variable) => this.memory.bytes(variable, elements)) ?? [];
    return { length, re, im, storedRe, storedIm };
  }

  /** Changes a block's tunable value from the next step on. It gives false if the block has none. */
  tune(block: string, value: number): boolean {
    const variable = this.compiled.tunables.get(block);
    if (variable) this.memory.write(variable, 0, value);
    return variable !== undefined;
  }

  /** Every output's latest value, by "block.port". The run must have been started with `watch`. */
  currentValues(): Map<string, Matrix> {
    const values = [...this.compiled.signals].map(([endpoint, { rows, columns, variables, type }]) => {
      const [re, im] = variables.map((variable) =>
        Float64Array.from({ length: rows * columns }, (_, i) =>
          toNumber(this.memory.read(variable, i), type),
        ),
      );
      return [endpoint, { rows, columns, re, im }] as const;
    });
    return new Map(values);
  }

  private tally({ id }: Monitor): { count: number; time: number } {
    const [count, time] = [0, 1].map((entry) =>
      Number(this.memory.read(this.compiled.program.tally, 2 * id + entry)),
    );
    return { count, time };
  }

  /** What the run has counted so far. The warnings from checking are in `model`. */
  diagnostics(): Diagnostic[] {
    return this.compiled.program.monitors.flatMap((monitor) => {
      const { count, time } = this.tally(monitor);
      if (count === 0) return [];
      const { block, code, parameter, fatal, event, advice } = monitor;
      const step = Math.floor(time / this.compiled.timeline.stepPeriod);
      const when = count === 1 ? ` at step ${step}` : ` (${count} times, first at step ${step})`;
      return {
        severity: fatal ? 'error' : 'warning',
        code,
        block,
        ...(parameter && { parameter }),
        count,
        step,
        message: `${block}: ${event}${when}. ${advice}`,
      };
    });
  }
}
