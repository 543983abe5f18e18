import { standardBlocks } from '../../blocks/index.ts';
import type { Channel } from '../../engine/compile/index.ts';
import { type Diagnostic, ModelError } from '../../engine/diagnostic.ts';
import type { Model } from '../../engine/model/index.ts';
import { overridden, type Override } from '../../engine/precision/override.ts';
import type { Run } from '../../engine/run/run.ts';
import { bytesPerSample, type Samples } from '../../engine/run/samples.ts';
import { type RunOptions, startRun } from '../../engine/run/start.ts';
import type { Matrix } from '../../numerics/matrix.ts';
import type { CArchive } from './c-archive.ts';

/** One reply carries no more than about this, so that taking it in never holds the page up. */
const MOST_REPLY_BYTES = 2 ** 23;

export type StartOptions = Omit<RunOptions, 'backEnd'> & { readonly override?: Override };

export interface Started {
  readonly channels: readonly Channel[];
  /** Each channel's samples in a whole run. */
  readonly lengths: readonly number[];
  readonly milliseconds: number;
}

/** An Error loses its fields on the way out of a worker, so a refusal is a value. */
export interface Refused {
  readonly faults: readonly Diagnostic[];
}

export interface Progress {
  /** Chunk after chunk, each with every channel's new samples. */
  readonly chunks: readonly (readonly Samples[])[];
  readonly step: number;
  readonly milliseconds: number;
  readonly done: boolean;
  readonly failed: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

function copyOf({ length, re, im, storedRe, storedIm }: Samples): Samples {
  return {
    length,
    re: re.slice(),
    im: im?.slice(),
    storedRe: storedRe?.slice(),
    storedIm: storedIm?.slice(),
  };
}

/** The worker's side: one run at a time, which goes only as far as the page pulls it. */
export class Runner {
  private current?: Run;

  private get run(): Run {
    if (!this.current) throw new Error('No run has been started.');
    return this.current;
  }

  async start(model: Model, options: StartOptions): Promise<Started | Refused> {
    const before = performance.now();
    this.current = undefined;
    try {
      const { override, inputs } = options;
      const inFloat =
        override && (await overridden({ model, blocks: standardBlocks, options: { inputs } }, override));
      this.current = await startRun(inFloat?.model ?? model, standardBlocks, options);
    } catch (error) {
      if (error instanceof ModelError) return { faults: error.diagnostics };
      throw error;
    }
    const { channels, lengths } = this.current;
    return { channels, lengths, milliseconds: performance.now() - before };
  }

  /** Sets the tunable values of some blocks, and runs for a while. */
  advance(milliseconds: number, lastStep: number, tunings: readonly (readonly [string, number])[]): Progress {
    const { run } = this;
    for (const [block, value] of tunings) run.tune(block, value);
    const before = performance.now();
    const deadline = before + milliseconds;
    const chunks: Samples[][] = [];
    let bytes = 0;
    do {
      const chunk = run.advance(lastStep).map(copyOf);
      chunks.push(chunk);
      bytes += chunk.reduce((sum, { length }, i) => sum + length * bytesPerSample(run.channels[i].spec), 0);
    } while (!run.done && run.step < lastStep && bytes < MOST_REPLY_BYTES && performance.now() < deadline);
    return {
      chunks,
      step: run.step,
      milliseconds: performance.now() - before,
      done: run.done,
      failed: run.failed,
      diagnostics: run.diagnostics(),
    };
  }

  async cArchive(model: Model): Promise<CArchive> {
    return (await import('./c-archive.ts')).cArchive(model);
  }

  currentValues(): Map<string, Matrix> {
    return this.run.currentValues();
  }
}
