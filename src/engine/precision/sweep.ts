import { ExpressionError } from '../../numerics/expression/index.ts';
import { InputError } from '../../numerics/input-error.ts';
import { withLapack } from '../../numerics/lapack/index.ts';
import { checkModel } from '../check/index.ts';
import { ModelError } from '../diagnostic.ts';
import { parseMatrix } from '../params.ts';
import type { Pool } from './pool.ts';
import { measuredSinks, type Subject } from './subject.ts';
import type { Measure, SweepPoint } from './sweep-point.ts';

export const MAX_SWEEP_POINTS = 10_000;
export const NOTHING_TO_MEASURE =
  'The model has no Output block or instrument to measure at. Wire an Output to the signal that matters.';

export interface SweepSettings {
  /** A name that the context assigns. */
  readonly variable: string;
  /** An expression, such as `8:2:24`. */
  readonly values: string;
}

/** Runs a model once for each value. One that it cannot run with gets its errors, and the rest go on. */
export async function sweep(
  { model, blocks, options }: Subject,
  { variable, values }: SweepSettings,
  pool: Pool,
  onProgress?: (done: number, total: number) => void,
): Promise<SweepPoint[]> {
  const checked = await withLapack(() => checkModel(model, blocks, options));
  if (measuredSinks(checked).length === 0) throw new InputError(NOTHING_TO_MEASURE);
  const list = await withLapack(() => {
    try {
      return parseMatrix(values, checked.scope);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof ExpressionError)) throw error;
      throw new InputError(`The values: ${error.message} A list is written as 8:2:24 or [0.5 1 2].`);
    }
  });
  if (list.re.length === 0)
    throw new InputError('The list of values is empty. Write one as 8:2:24 or [0.5 1 2].');
  if (list.im || !list.re.every(Number.isFinite)) throw new InputError('The values must be real and finite.');
  if (list.re.length > MAX_SWEEP_POINTS)
    throw new InputError(
      `That is ${list.re.length} values, and the most is ${MAX_SWEEP_POINTS}. Take larger steps.`,
    );
  const study = { model, options, variable };
  let done = 0;
  const points = await Promise.all(
    Array.from(list.re, (value) =>
      pool.point(study, value).finally(() => onProgress?.(++done, list.re.length)),
    ),
  );
  if (points.every(({ errors }) => errors)) throw new ModelError(points[0].errors ?? []);
  return points;
}

/** One measure against the variable: a column for each output, or one for the model's overflows. A point that did not run has NaN. */
export function sweepColumns(
  points: readonly SweepPoint[],
  measure: Measure,
): { name: string; values: number[] }[] {
  const names = [...new Set(points.flatMap(({ outputs }) => [...outputs.keys()]))];
  return (measure === 'overflows' ? names.slice(0, 1) : names).map((name) => ({
    name: measure === 'overflows' ? measure : `${name} ${measure}`,
    values: points.map(({ outputs }) => outputs.get(name)?.[measure] ?? NaN),
  }));
}
