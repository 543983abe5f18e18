import type { Work } from '../../numerics/spectrum/work.ts';

const SLICE_MILLISECONDS = 8;

const turns: (() => void)[] = [];
const channel = new MessageChannel();
channel.port1.onmessage = (): void => {
  turns.shift()?.();
  if (turns.length > 0) channel.port2.postMessage(undefined);
};

/** Waits for a task of its own, behind the other plots. Input and the worker's replies get in between. */
export function enqueue(): Promise<void> {
  return new Promise((resolve) => {
    if (turns.push(resolve) === 1) channel.port2.postMessage(undefined);
  });
}

/** Does long work a few milliseconds at a time, so that the page stays responsive. */
export async function inSlices<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
  let deadline = performance.now() + SLICE_MILLISECONDS;
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    await enqueue();
    signal?.throwIfAborted();
    deadline = performance.now() + SLICE_MILLISECONDS;
  }
}
