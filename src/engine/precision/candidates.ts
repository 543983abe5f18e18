import type { Change } from './changes.ts';
import type { Proposal } from './propose.ts';
import { type Lengths, totalOf } from './search.ts';
import type { Accuracy } from './statistics.ts';
import type { Score } from './trial.ts';
import type { WordPlan } from './word-plan.ts';

/** What every measured output must meet. */
export interface Target {
  /** In decibels. */
  readonly sqnr?: number;
  readonly maxError?: number;
}

/** Some word lengths, and how the model did with them on its own noise. */
export interface Candidate {
  readonly lengths: Lengths;
  readonly changes: readonly Change[];
  readonly score: Score;
  proposals(): Proposal[];
}

const NOTICE_MILLISECONDS = 200;

/** Every trial of a search. Each is run only once. */
export class Candidates {
  count = 0;
  private readonly started = new Map<string, Promise<Candidate>>();
  private finished: Candidate[] = [];
  private tolerated: readonly string[] = [];
  private noticed = 0;

  constructor(
    private readonly plan: WordPlan,
    private readonly target: Target,
    private readonly run: (changes: readonly Change[]) => Promise<Score>,
    /** Called a few times a second while trials come in. */
    private readonly onNews: () => void,
  ) {}

  try(lengths: Lengths): Promise<Candidate> {
    const key = lengths.join();
    const trial = this.started.get(key) ?? this.start(lengths);
    this.started.set(key, trial);
    return trial;
  }

  private async start(lengths: Lengths): Promise<Candidate> {
    const changes = this.plan.changes(lengths);
    const candidate = {
      lengths,
      changes,
      score: await this.run(changes),
      proposals: () => this.plan.proposals(lengths),
    };
    this.finished.push(candidate);
    this.count++;
    if (performance.now() - this.noticed > NOTICE_MILLISECONDS) {
      this.noticed = performance.now();
      this.onNews();
    }
    return candidate;
  }

  /** For when the ranges have changed, so that the same lengths stand for other types. */
  startAfresh(): void {
    this.started.clear();
    this.finished = [];
  }

  /** Stops holding these blocks' overflows against a trial, since none can avoid them. */
  tolerate(blocks: readonly string[]): void {
    this.tolerated = blocks;
  }

  isClean({ errors, overflowed }: Score): boolean {
    return !errors && overflowed.every((block) => this.tolerated.includes(block));
  }

  /** The error power as a share of what the target allows. */
  badness(score: Score): number {
    if (!this.isClean(score)) return Infinity;
    const { sqnr, maxError } = this.target;
    return Math.max(
      sqnr === undefined ? 0 : 10 ** ((sqnr - score.sqnr) / 10),
      maxError === undefined ? 0 : (score.largestError / maxError) ** 2,
    );
  }

  pointOf({ lengths, score: { sqnr, largestError } }: Candidate): Accuracy & { bits: number } {
    return { bits: totalOf(lengths), sqnr, largestError };
  }

  /** Each is more accurate than all that are cheaper. The order in which trials came back has no say. */
  private unbeaten(): Candidate[] {
    const ranked = this.finished
      .filter(({ score }) => !score.errors)
      .map((candidate) => ({
        candidate,
        bits: totalOf(candidate.lengths),
        badness: this.badness(candidate.score),
      }))
      .sort(
        (a, b) =>
          a.bits - b.bits ||
          a.badness - b.badness ||
          (a.candidate.lengths.join() < b.candidate.lengths.join() ? -1 : 1),
      );
    const front: typeof ranked = [];
    for (const entry of ranked) if (entry.badness < (front.at(-1)?.badness ?? Infinity)) front.push(entry);
    return (front.length > 0 ? front : ranked.slice(-1)).map(({ candidate }) => candidate);
  }

  cheapest(limit: number): Candidate | undefined {
    return this.unbeaten().find(({ score }) => this.badness(score) <= limit);
  }

  mostAccurate(): Candidate {
    return this.unbeaten().at(-1) ?? this.finished[0];
  }

  front(): (Accuracy & { bits: number })[] {
    return this.unbeaten()
      .filter(({ score }) => this.isClean(score))
      .map((candidate) => this.pointOf(candidate));
  }
}
