import { withLapack } from '../../numerics/lapack/index.ts';
import type { BlockDefinition } from '../block.ts';
import { type CheckedBlock, type CheckedModel, checkModel } from '../check/index.ts';
import { isError, ModelError } from '../diagnostic.ts';
import type { Model } from '../model/index.ts';
import { finalDiagnostics } from '../run/result.ts';
import type { Run } from '../run/run.ts';
import { type RunOptions, startRun } from '../run/start.ts';
import { applyChanges, type Change, editBlocks } from './changes.ts';

export type SubjectOptions = Pick<RunOptions, 'steps' | 'variables' | 'matrices' | 'inputs'>;

/** A model under study, with all that it takes to run it. */
export interface Subject {
  readonly model: Model;
  readonly blocks: readonly BlockDefinition[];
  readonly options?: SubjectOptions;
}

/** Far enough apart that no block's seed meets another's. */
const SEED_STRIDE = 1_000_003;

/** It rejects a model with faults. */
export async function check({ model, blocks, options }: Subject): Promise<CheckedModel> {
  const checked = await withLapack(() => checkModel(model, blocks, options));
  if (checked.diagnostics.some(isError)) throw new ModelError(checked.diagnostics);
  return checked;
}

export function start({ model, blocks, options }: Subject, more: RunOptions = {}): Promise<Run> {
  return startRun(model, blocks, { ...options, ...more });
}

/** Runs to the end without keeping any samples, and gives the warnings. */
export function drain(run: Run): ReturnType<typeof finalDiagnostics> {
  while (!run.done) run.advance();
  return finalDiagnostics(run);
}

export function changed(subject: Subject, changes: readonly Change[]): Subject {
  return { ...subject, model: applyChanges(subject.model, changes) };
}

/** The blocks that compute, in the file's order. */
export function activeBlocks({ blocks }: CheckedModel): CheckedBlock[] {
  return [...blocks.values()].filter(({ mode, definition }) => !mode && !definition?.passage);
}

/** Every block that can be reached from these, and these too. */
export function reach(
  from: Iterable<CheckedBlock>,
  next: (block: CheckedBlock) => Iterable<CheckedBlock>,
): Set<CheckedBlock> {
  const found = new Set(from);
  for (const block of found) for (const other of next(block)) found.add(other);
  return found;
}

export function feeders({ sources, gates }: CheckedBlock): CheckedBlock[] {
  return [...sources.values(), ...gates].map(({ block }) => block);
}

export function parametersOfKind({ definition }: CheckedBlock, kind: 'type' | 'seed'): string[] {
  return Object.entries(definition?.params ?? {}).flatMap(([name, spec]) => (spec.kind === kind ? name : []));
}

/** Where accuracy is measured: at the Output blocks or, in a model with none, at the instruments. */
export function measuredSinks(checked: CheckedModel): CheckedBlock[] {
  const blocks = activeBlocks(checked);
  const outputs = blocks.filter(({ definition }) => definition?.role === 'output');
  return outputs.length > 0 ? outputs : blocks.filter(({ definition }) => definition?.instrument);
}

/** A version that runs to its end whatever its accuracy: nothing is asserted, no overflow is fatal, and only `sinks` record. */
export function forMeasuring(
  subject: Subject,
  checked: CheckedModel,
  sinks: readonly CheckedBlock[] = measuredSinks(checked),
): Subject {
  const model = editBlocks(subject.model, (written, path) => {
    const block = checked.blocks.get(path);
    if (!block?.definition) return written;
    const { role, instrument, verifies } = block.definition;
    const records = (role === 'output' || instrument !== undefined) && block.ports.outputs.length === 0;
    if (verifies || (records && !sinks.includes(block))) return { ...written, mode: 'disabled' };
    if (block.params.overflow !== 'error') return written;
    return { ...written, params: { ...written.params, overflow: 'saturate' } };
  });
  return { ...subject, model };
}

/** The model's noise seeds, as changes that would set them to what they are. */
export function seedsOf(checked: CheckedModel): Change[] {
  return activeBlocks(checked).flatMap((block) =>
    parametersOfKind(block, 'seed').map((parameter) => ({
      block: block.id,
      parameter,
      value: Number(block.params[parameter]),
    })),
  );
}

/** Other noise. Variant 0 is the model's own, and blocks that share a seed go on sharing one. */
export function reseeded(seeds: readonly Change[], variant: number): Change[] {
  return seeds.map((seed) => ({
    ...seed,
    value: (Number(seed.value) + variant * SEED_STRIDE) % (Number.MAX_SAFE_INTEGER + 1),
  }));
}

export function dataPorts({ inputs = {}, ports }: CheckedBlock): string[] {
  return Object.keys(inputs).filter((port) => !ports.controls?.includes(port));
}
