import { standardBlocks } from './blocks/index.ts';
import { readModel } from './engine/model/index.ts';
import type { InputSignal } from './engine/run/inputs.ts';
import { type Result, runToEnd } from './engine/run/result.ts';
import { startRun } from './engine/run/start.ts';

export { type Diagnostic, ModelError } from './engine/diagnostic.ts';
export type { Recording } from './engine/run/recording.ts';
export type { InputSignal, Result };

export interface SimulateOptions {
  /** The samples of each Input block, by id. */
  readonly inputs?: Readonly<Record<string, InputSignal>>;
  /** In place of the model's own number of steps. */
  readonly steps?: number;
  /** Numbers or expressions, in place of names that the model's context assigns. */
  readonly variables?: Readonly<Record<string, number | string>>;
}

/** Runs a model, given as parsed JSON. One that cannot run rejects with a ModelError, which lists its faults. */
export async function simulate(
  model: unknown,
  { inputs, steps, variables }: SimulateOptions = {},
): Promise<Result> {
  return runToEnd(await startRun(readModel(model), standardBlocks, { inputs, steps, variables }));
}
