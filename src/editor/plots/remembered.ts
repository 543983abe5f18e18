import type { Work } from '../../numerics/spectrum/work.ts';

/** Keeps the result of a long analysis while its samples and settings last, so that a zoom or a resize need not repeat it. */
export class Remembered<Result> {
  private readonly results = new WeakMap<object, { readonly settings: string; readonly result: Result }>();

  *get(samples: object, settings: unknown, work: () => Work<Result>): Work<Result> {
    const key = JSON.stringify(settings);
    const known = this.results.get(samples);
    if (known?.settings === key) return known.result;
    const result = yield* work();
    this.results.set(samples, { settings: key, result });
    return result;
  }
}
