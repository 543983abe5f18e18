import type { Work } from '../../numerics/spectrum/work.ts';

const SLICE_MILLISECONDS = 8;
/** New work gets longer, so that an edit's plots share one frame: a frame after each costs half as much again. */
const FIRST_SLICE_MILLISECONDS = 60;

/** Each does one step of its work, and says whether that is over. */
const jobs: (() => boolean)[] = [];
let hasNewWork = false;

const channel = new MessageChannel();
channel.port1.onmessage = (): void => {
  const deadline = performance.now() + (hasNewWork ? FIRST_SLICE_MILLISECONDS : SLICE_MILLISECONDS);
  hasNewWork = false;
  do {
    // In rotation, so that a long analysis holds up no other plot.
    const step = jobs.shift();
    if (step?.() === false) jobs.push(step);
  } while (jobs.length > 0 && performance.now() < deadline);
  if (jobs.length > 0) channel.port2.postMessage(undefined);
};

/** Does long work a slice at a time, in later tasks. Input and the worker's replies get in between. */
export function inSlices<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const step = (): boolean => {
      try {
        signal?.throwIfAborted();
        const next = work.next();
        if (next.done) resolve(next.value);
        return next.done === true;
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
        return true;
      }
    };
    hasNewWork = true;
    if (jobs.push(step) === 1) channel.port2.postMessage(undefined);
  });
}
