/** A long computation that yields now and then, so that its caller can let other things run. */
export type Work<Result> = Generator<undefined, Result, undefined>;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
