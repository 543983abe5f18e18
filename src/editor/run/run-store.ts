import { create } from 'zustand';
import type { CheckedModel } from '../../engine/check/index.ts';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { Endpoint } from '../../engine/model/index.ts';
import type { Override } from '../../engine/precision/override.ts';
import type { Matrix } from '../../numerics/matrix.ts';
import type { Recorded } from './recorded.ts';

export type RunStatus = 'idle' | 'running' | 'paused' | 'finished' | 'stopped' | 'failed';

/** What a run has recorded, with the model that it belongs to. */
export interface RunResult {
  readonly checked: CheckedModel;
  readonly channels: readonly Recorded[];
}

export interface RunState {
  readonly status: RunStatus;
  /** It is paced to the clock, and goes on until it is stopped. */
  readonly isContinuous: boolean;
  readonly step: number;
  readonly steps: number;
  /** The time spent compiling and computing. */
  readonly milliseconds: number;
  /** A continuous run cannot keep up with the clock. */
  readonly isBehind: boolean;
  /** The last result stays until the next run has something to show. */
  readonly result?: RunResult;
  /** `result` is of an earlier model than the open one. */
  readonly isStale: boolean;
  /** What the run found. It is emptied when the model is edited. */
  readonly diagnostics: readonly Diagnostic[];
  /** While paused, every output's value by "block.port". */
  readonly values?: ReadonlyMap<string, Matrix>;
  /** Whether the last run of this model was short enough to repeat after each edit. */
  readonly isQuick: boolean;
}

export const NO_RUN: RunState = {
  status: 'idle',
  isContinuous: false,
  step: 0,
  steps: 0,
  milliseconds: 0,
  isBehind: false,
  result: undefined,
  isStale: false,
  diagnostics: [],
  values: undefined,
  isQuick: true,
};

export const useRunStore = create<RunState>(() => NO_RUN);

/** Outputs that each run records and the dock plots, besides what the instruments see. */
export const useProbes = create<{ probes: readonly Endpoint[] }>(() => ({ probes: [] }));

/** The floating type that runs use in place of the model's own. It is no part of the model. */
export const useOverride = create<{ override?: Override }>(() => ({}));

export function isActive({ status }: RunState = useRunStore.getState()): boolean {
  return status === 'running' || status === 'paused';
}
