import { type Remote, wrap } from 'comlink';
import type { Runner } from './runner.ts';

/** How long an abandoned call may take to come back before its worker is ended. */
const GRACE_MILLISECONDS = 300;

/** The page's handle on a worker. One that crashes or will not stop is ended, and the next call starts another. */
export class RunWorker {
  private thread?: { readonly worker: Worker; readonly runner: Remote<Runner>; hasReplied: boolean };
  private readonly pending = new Map<Promise<unknown>, (reason: Error) => void>();

  private connect(): NonNullable<RunWorker['thread']> {
    if (this.thread) return this.thread;
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      if (this.thread?.worker === worker) this.end(event.message || 'its script could not be loaded');
    });
    worker.addEventListener('messageerror', () => this.end('its reply could not be read'));
    return (this.thread = { worker, runner: wrap<Runner>(worker), hasReplied: false });
  }

  get isBusy(): boolean {
    return this.pending.size > 0;
  }

  async call<Result>(work: (runner: Remote<Runner>) => Promise<Result>): Promise<Result> {
    const thread = this.connect();
    const reply = work(thread.runner);
    try {
      const result = await new Promise<Result>((resolve, reject) => {
        this.pending.set(reply, reject);
        reply.then(resolve, reject);
      });
      thread.hasReplied = true;
      return result;
    } catch (error) {
      // Whatever threw may have left the worker's memory in any state.
      if (this.thread === thread) this.end(String(error));
      throw error;
    } finally {
      this.pending.delete(reply);
    }
  }

  /** Resolves once the worker is free for another run, ending it if a step will not yield. */
  async release(): Promise<void> {
    if (!this.isBusy) return;
    const calls = [...this.pending.keys()];
    // A worker that has yet to load is slow for another reason, and a new one would be no quicker.
    const patience = GRACE_MILLISECONDS * (this.thread?.hasReplied ? 1 : 10);
    await Promise.race([Promise.allSettled(calls), new Promise((resolve) => setTimeout(resolve, patience))]);
    if (calls.some((call) => this.pending.has(call))) this.end('it was stopped');
  }

  private end(reason: string): void {
    this.thread?.worker.terminate();
    this.thread = undefined;
    for (const reject of this.pending.values()) reject(new Error(reason));
    this.pending.clear();
  }
}
