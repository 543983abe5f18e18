import type { BlockDefinition } from '../block.ts';
import type { CheckedBlock } from '../check/index.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { type Diagnostic, isError, ModelError } from '../diagnostic.ts';
import type { Model } from '../model/index.ts';
import { collect, finalDiagnostics } from '../run/result.ts';
import type { Samples } from '../run/samples.ts';
import type { Change } from './changes.ts';
import type { Overridden } from './override.ts';
import { type Accuracy, ErrorTally, worstOf } from './statistics.ts';
import {
  changed,
  forMeasuring,
  reseeded,
  seedsOf,
  start,
  type Subject,
  type SubjectOptions,
} from './subject.ts';

/** What stays the same from trial to trial. It is plain data, so that a worker can be sent it once. */
export interface Study {
  readonly model: Model;
  readonly reference: Model;
  readonly options?: SubjectOptions;
  readonly seeds: readonly Change[];
  /** The blocks whose overflows are meant. */
  readonly wrapping: readonly string[];
}

export interface Trial {
  readonly changes: readonly Change[];
  readonly variant: number;
}

/** The accuracy is that of the worst output. */
export interface Score extends Accuracy {
  /** The blocks that overflowed, other than on purpose. */
  readonly overflowed: readonly string[];
  /** Why the model did not run with these types. */
  readonly errors?: readonly Diagnostic[];
}

export function overflowText(blocks: readonly string[]): string {
  return `${blocks.slice(0, 5).join(', ')}${blocks.length > 5 ? ' and others' : ''} ${blocks.length > 1 ? 'overflow' : 'overflows'}`;
}

export function studyOf(subject: Subject, reference: Overridden, sinks?: readonly CheckedBlock[]): Study {
  const { original, kept } = reference;
  return {
    model: forMeasuring(subject, original, sinks).model,
    reference: forMeasuring(reference, original, sinks).model,
    options: subject.options,
    seeds: seedsOf(original),
    wrapping: [...kept].flatMap(([block, reason]) => (reason === 'timing' ? [] : block)),
  };
}

/** Scores versions of one model against its run in double. */
export class TrialBench {
  /** Of the model's own noise, and of the latest other variant. */
  private readonly references = new Map<number, Samples[]>();

  constructor(
    private readonly study: Study,
    private readonly blocks: readonly BlockDefinition[],
  ) {}

  static for(subject: Subject, reference: Overridden): TrialBench {
    return new TrialBench(studyOf(subject, reference), subject.blocks);
  }

  private version(model: Model, { changes, variant }: Trial): Subject {
    const { options, seeds } = this.study;
    return changed({ model, blocks: this.blocks, options }, [...changes, ...reseeded(seeds, variant)]);
  }

  private async reference(variant: number): Promise<Samples[]> {
    const known = this.references.get(variant);
    if (known) return known;
    const run = await start(this.version(this.study.reference, { changes: [], variant }));
    const samples = collect(run);
    finalDiagnostics(run);
    for (const other of this.references.keys()) if (other !== 0) this.references.delete(other);
    this.references.set(variant, samples);
    return samples;
  }

  async score(trial: Trial): Promise<Score> {
    try {
      const reference = await this.reference(trial.variant);
      const run = await start(this.version(this.study.model, trial));
      const tallies = run.channels.map(() => ({ errors: new ErrorTally(), offset: 0 }));
      while (!run.done) {
        run.advance().forEach((samples, i) => {
          tallies[i].errors.addSamples(samples, reference[i], tallies[i].offset);
          tallies[i].offset += samples.length * sizeOf(run.channels[i].spec);
        });
      }
      const overflowed = finalDiagnostics(run).flatMap(({ code, block = '' }) =>
        code === 'overflow' && !this.study.wrapping.includes(block) ? block : [],
      );
      return { ...worstOf(tallies.map(({ errors }) => errors.accuracy)), overflowed };
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      return {
        sqnr: -Infinity,
        largestError: Infinity,
        overflowed: [],
        errors: error.diagnostics.filter(isError),
      };
    }
  }
}
