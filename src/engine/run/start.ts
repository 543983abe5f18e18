import { withLapack } from '../../numerics/lapack/index.ts';
import type { BlockDefinition } from '../block.ts';
import { checkModel, type Overrides } from '../check/index.ts';
import { compile, type CompileOptions } from '../compile/index.ts';
import { isError, ModelError, modelFault } from '../diagnostic.ts';
import type { BackEnd } from '../ir/back-end.ts';
import { Memory } from '../ir/memory.ts';
import type { Model } from '../model/index.ts';
import { webAssembly } from '../wasm/index.ts';
import { type InputSignal, readInputs } from './inputs.ts';
import { Run } from './run.ts';

export interface RunOptions extends Overrides, Pick<CompileOptions, 'probes' | 'watch' | 'castLogger'> {
  /** The samples of each Input block, by id. */
  readonly inputs?: Readonly<Record<string, InputSignal>>;
  /** Runs until it is stopped. A model with Input blocks still ends when its steps do. */
  readonly endless?: boolean;
  readonly backEnd?: BackEnd;
}

/** Checks and compiles a model. It rejects with a ModelError that lists every fault found. */
export async function startRun(
  model: Model,
  blocks: readonly BlockDefinition[],
  options: RunOptions = {},
): Promise<Run> {
  const checked = await withLapack(() => checkModel(model, blocks, options));
  const diagnostics = [...checked.diagnostics];
  const inputs = readInputs(checked, options.inputs ?? {}, diagnostics);
  if (diagnostics.some(isError)) throw new ModelError(diagnostics);

  const storedInputs = new Set([...inputs].filter(([, input]) => input.stored).map(([id]) => id));
  const compiled = await withLapack(() => compile(checked, { ...options, storedInputs }));
  if (!Number.isSafeInteger(checked.steps * compiled.timeline.stepPeriod)) {
    const message =
      'The run is too long to count in 53 bits at these rates. Run fewer steps, or use simpler ratios.';
    throw new ModelError([modelFault('limit', message, { parameter: 'steps' })]);
  }
  const memory = new Memory(compiled.program.variables);
  const runUntil = await (options.backEnd ?? webAssembly)(compiled.program, memory);
  return new Run(
    checked,
    compiled,
    memory,
    runUntil,
    inputs,
    options.endless && inputs.size === 0 ? Infinity : checked.steps,
  );
}
