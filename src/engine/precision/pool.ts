import type { BlockDefinition } from '../block.ts';
import { measurePoint, type SweepPoint, type SweepStudy } from './sweep-point.ts';
import { type Score, type Study, type Trial, TrialBench } from './trial.ts';

/** The study comes only with a worker's first job of it, since a model may hold much data. */
export type JobRequest =
  | { readonly kind: 'trial'; readonly study?: Study; readonly job: Trial }
  | { readonly kind: 'point'; readonly study?: SweepStudy; readonly job: number };

/** More workers than this gain little, and each holds a copy of the model. */
export const MOST_LANES = 8;

/** One worker, which is given one job at a time. */
export type Lane = (request: JobRequest) => Promise<Score | SweepPoint>;

/** What a worker does with its jobs. It is also a lane by itself, which works in the caller's thread. */
export function localLane(blocks: readonly BlockDefinition[]): Lane {
  let bench: TrialBench | undefined;
  let sweep: SweepStudy | undefined;
  return (request) => {
    if (request.kind === 'trial') {
      if (request.study) bench = new TrialBench(request.study, blocks);
      if (bench) return bench.score(request.job);
    } else {
      sweep = request.study ?? sweep;
      if (sweep) return measurePoint(sweep, blocks, request.job);
    }
    throw new TypeError('A job came before its study.');
  };
}

/** Hands jobs to whichever lane is free. A result never depends on which one that was. */
export class Pool {
  private readonly idle: Lane[];
  private readonly waiting: ((lane: Lane) => void)[] = [];
  private readonly studies = new Map<Lane, Study | SweepStudy>();

  constructor(lanes: readonly Lane[]) {
    this.idle = [...lanes];
  }

  score(study: Study, job: Trial): Promise<Score> {
    return this.send({ kind: 'trial', study, job }) as Promise<Score>;
  }

  point(study: SweepStudy, job: number): Promise<SweepPoint> {
    return this.send({ kind: 'point', study, job }) as Promise<SweepPoint>;
  }

  private async send(request: Required<JobRequest>): Promise<Score | SweepPoint> {
    const lane = this.idle.pop() ?? (await new Promise<Lane>((resolve) => this.waiting.push(resolve)));
    try {
      const known = this.studies.get(lane) === request.study;
      this.studies.set(lane, request.study);
      return await lane(known ? { ...request, study: undefined } : request);
    } finally {
      const next = this.waiting.shift();
      if (next) next(lane);
      else this.idle.push(lane);
    }
  }
}
