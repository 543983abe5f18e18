import { type Remote, wrap } from 'comlink';
import { standardBlocks } from '../../blocks/index.ts';
import { type Diagnostic, isError, ModelError } from '../../engine/diagnostic.ts';
import type { Endpoint, Model } from '../../engine/model/index.ts';
import { compare, type Comparison, type Trace, traces } from '../../engine/precision/compare.ts';
import {
  optimize,
  type OptimizeProgress,
  type OptimizeSettings,
  type Optimum,
} from '../../engine/precision/optimize.ts';
import { type JobRequest, localLane, Pool } from '../../engine/precision/pool.ts';
import { type Proposals, propose, type ProposeSettings } from '../../engine/precision/propose.ts';
import type { SweepPoint } from '../../engine/precision/sweep-point.ts';
import { sweep, type SweepSettings } from '../../engine/precision/sweep.ts';
import { InputError } from '../../numerics/input-error.ts';

/** An Error loses its fields on the way out of a worker, so a refusal is a value. */
export type Outcome<Result> =
  { readonly result: Result } | { readonly refusal: string; readonly fault?: Diagnostic };

async function outcomeOf<Result>(work: Promise<Result>): Promise<Outcome<Result>> {
  try {
    return { result: await work };
  } catch (error) {
    const fault = error instanceof ModelError ? error.diagnostics.find(isError) : undefined;
    if (fault) return { refusal: fault.message, fault };
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

/** Each port leads straight to another worker, so trials do not wait on the page. */
function poolOf(ports: readonly MessagePort[]): Pool {
  const workers: Remote<Tools>[] = ports.map((port) => wrap<Tools>(port));
  return new Pool(workers.map((worker) => (request) => worker.work(request)));
}

const blocks = standardBlocks;

/** A worker's side of the fixed-point tools. One worker leads a job, and others may be the lanes of its pool. */
export class Tools {
  private readonly lane = localLane(blocks);

  work(request: JobRequest): ReturnType<Tools['lane']> {
    return this.lane(request);
  }

  compare(model: Model): Promise<Outcome<Comparison>> {
    return outcomeOf(compare({ model, blocks }));
  }

  traces(model: Model, probe: Endpoint): Promise<Outcome<readonly [Trace, Trace]>> {
    return outcomeOf(traces({ model, blocks }, probe));
  }

  propose(model: Model, settings: ProposeSettings): Promise<Outcome<Proposals>> {
    return outcomeOf(propose({ model, blocks }, settings));
  }

  optimize(
    model: Model,
    settings: OptimizeSettings,
    ports: MessagePort[],
    report: (progress: OptimizeProgress) => void,
  ): Promise<Outcome<Optimum>> {
    return outcomeOf(optimize({ model, blocks }, settings, poolOf(ports), report));
  }

  sweep(
    model: Model,
    settings: SweepSettings,
    ports: MessagePort[],
    report: (share: number) => void,
  ): Promise<Outcome<SweptPoints>> {
    const swept = sweep({ model, blocks }, settings, poolOf(ports), (done, total) => report(done / total));
    return outcomeOf(swept.then((points) => ({ variable: settings.variable, points })));
  }
}

export interface SweptPoints {
  readonly variable: string;
  readonly points: readonly SweepPoint[];
}
