import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { InvalidArgumentError, Option } from 'commander';
import { type Lane, MOST_LANES, Pool } from '../engine/precision/pool.ts';

/** The build puts it beside the command. */
const WORKER_FILE = 'trial-worker.js';
const MOST_JOBS = 256;

export function jobsOption(): Option {
  return new Option(
    '--jobs <n>',
    `how many runs at once (default: one for each core, up to ${MOST_LANES})`,
  ).argParser((text) => {
    const jobs = Number(text);
    if (Number.isInteger(jobs) && jobs >= 1 && jobs <= MOST_JOBS) return jobs;
    throw new InvalidArgumentError(`Write a whole number from 1 to ${MOST_JOBS}.`);
  });
}

export async function withPool<Result>(
  jobs: number | undefined,
  work: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  const workers: Worker[] = [];
  const lanes = Array.from({ length: jobs ?? Math.min(availableParallelism(), MOST_LANES) }, (): Lane => {
    let worker: Worker | undefined;
    return async (request) => {
      if (!worker) workers.push((worker = new Worker(new URL(WORKER_FILE, import.meta.url))));
      worker.postMessage(request);
      const [answer] = await once(worker, 'message');
      return answer;
    };
  });
  try {
    return await work(new Pool(lanes));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

/** One line that is rewritten in place. It shows only on a terminal, and '' clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
