import { createEndpoint, proxy, type Remote, transfer, wrap } from 'comlink';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { Model } from '../../engine/model/index.ts';
import { currentModel, useModelStore } from '../store/model-store.ts';
import { sameMeaning } from '../store/same-meaning.ts';
import type { Outcome, Tools } from './tools.ts';
import { MOST_LANES } from '../../engine/precision/pool.ts';

export interface JobState<Result, Progress> {
  readonly status: 'idle' | 'running' | 'done' | 'stopped' | 'failed';
  /** The model that the result or the failure is of. */
  readonly model?: Model;
  readonly result?: Result;
  readonly progress?: Progress;
  readonly failure?: { readonly refusal: string; readonly fault?: Diagnostic };
  /** What the model became when the result was applied. */
  readonly applied?: Model;
}

export interface JobContext<Progress> {
  readonly tools: Remote<Tools>;
  readonly model: Model;
  /** For the worker to call. */
  readonly report: (progress: Progress) => void;
  /** Starts a pool of workers, and gives a port to each. */
  lanes(): Promise<MessagePort[]>;
}

interface Thread {
  readonly worker: Worker;
  readonly tools: Remote<Tools>;
}

/** A worker that has finished a job waits for the next, which then need not load one. */
let spare: Thread | undefined;

function newThread(): Thread {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return { worker, tools: wrap<Tools>(worker) };
}

/** One of the tools, at work on the open model. Stop ends its workers, so it acts at once. */
export class Job<Result, Progress = never> {
  readonly use: UseBoundStore<StoreApi<JobState<Result, Progress>>>;
  private threads: Thread[] = [];

  /** With `keepsResult`, the last result stays on show until there is another. */
  constructor(private readonly keepsResult = false) {
    this.use = create<JobState<Result, Progress>>(() => ({ status: 'idle' }));
    useModelStore.subscribe((now, before) => now.opened !== before.opened && this.end({ status: 'idle' }));
  }

  start(work: (context: JobContext<Progress>) => Promise<Outcome<Result>>): void {
    const [model, last] = [currentModel(), this.use.getState()];
    this.end({
      status: 'running',
      ...(this.keepsResult && last.result ? { result: last.result, model: last.model } : { model }),
    });
    const { threads } = this;
    const fail = (cause: string): void => {
      const refusal = `The work stopped on an error (${cause}). Your model is unchanged. Try again, or reload the page.`;
      if (this.threads === threads) this.end({ status: 'failed', model, failure: { refusal } });
    };
    const hire = (): Remote<Tools> => {
      const thread = spare ?? newThread();
      spare = undefined;
      threads.push(thread);
      thread.worker.onerror = (event) => {
        event.preventDefault();
        fail(event.message || 'a script could not be loaded');
      };
      return thread.tools;
    };
    const context: JobContext<Progress> = {
      model,
      tools: hire(),
      report: proxy(
        (progress: Progress) => void (this.threads === threads && this.use.setState({ progress })),
      ),
      async lanes() {
        const length = Math.min(navigator.hardwareConcurrency || 2, MOST_LANES);
        const ports = await Promise.all(Array.from({ length }, () => hire()[createEndpoint]()));
        return transfer(ports, ports);
      },
    };
    work(context).then(
      (outcome) => {
        if (this.threads !== threads) return;
        spare ??= threads.shift();
        this.end(
          'result' in outcome
            ? { status: 'done', model, ...outcome }
            : { status: 'failed', model, failure: outcome },
        );
      },
      (error: unknown) => fail(String(error)),
    );
  }

  stop(): void {
    this.end({ ...this.use.getState(), status: 'stopped' });
  }

  private end(state: JobState<Result, Progress>): void {
    for (const { worker } of this.threads) worker.terminate();
    this.threads = [];
    this.use.setState(state, true);
  }
}

/** Whether the open model computes what this one does. An undo can make it so again. */
export function useIsCurrent(model: Model | undefined): boolean {
  return useModelStore((state) => model !== undefined && sameMeaning(model, state.model));
}
