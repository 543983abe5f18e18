import type { Command } from 'commander';
import { standardBlocks } from '../blocks/index.ts';
import { saturationWarning } from '../blocks/shared/saturation-warning.ts';
import { type CheckedModel, checkModel, type Overrides, rateText } from '../engine/check/index.ts';
import { isError, ModelError } from '../engine/diagnostic.ts';
import type { Model } from '../engine/model/index.ts';
import type { InputSignal } from '../engine/run/inputs.ts';
import type { RunOptions } from '../engine/run/start.ts';
import { asMatrix, asSignal, ROUNDED } from '../formats/arrange.ts';
import { ChoiceNeeded, counted, listed, READ_OPTIONS, type ReadOptions } from '../formats/data-array.ts';
import { readDataFile, type Reading } from '../formats/data-file.ts';
import { inputSamples } from '../formats/input-samples.ts';
import { InputError } from '../numerics/input-error.ts';
import { withLapack } from '../numerics/lapack/index.ts';
import type { Matrix } from '../numerics/matrix.ts';
import { collectPairs, type ModelOptions } from './model-options.ts';
import { readBytes } from './read-file.ts';
import { printWarning } from './report.ts';

type Pairs = Readonly<Record<string, string>>;

/** The options of every command that runs a model on the user's files. */
export interface DataOptions extends ModelOptions {
  readonly input?: Pairs;
  readonly load?: Pairs;
  readonly read?: Pairs;
}

export function addDataOptions(command: Command): Command {
  return command
    .option(
      '--input <id=file>',
      'feed an Input block from a CSV, WAV, MAT, NPY or raw file (repeatable)',
      collectPairs,
    )
    .option('--load <name=file>', 'load a matrix into the context (repeatable)', collectPairs)
    .option(
      '--read <id.option=value>',
      `say how to read that file: ${Object.keys(READ_OPTIONS).join(', ')}`,
      collectPairs,
    );
}

function splitKey(key: string): [name: string, option: string] {
  return [key.slice(0, Math.max(0, key.lastIndexOf('.'))), key.slice(key.lastIndexOf('.') + 1)];
}

function checkReadOptions({ input = {}, load = {}, read = {} }: DataOptions): void {
  for (const key of Object.keys(read)) {
    const [name, option] = splitKey(key);
    if (!Object.hasOwn(READ_OPTIONS, option))
      throw new InputError(
        `--read ${key}: there is no such option. Choose from ${Object.keys(READ_OPTIONS).join(', ')}.`,
      );
    if (!Object.hasOwn(input, name) && !Object.hasOwn(load, name))
      throw new InputError(
        `--read ${key}: start with the name that --input or --load gives the file, as in x.${option}.`,
      );
  }
}

async function useFile<Result>(
  name: string,
  path: string,
  { read = {} }: DataOptions,
  use: (reading: Reading, options: ReadOptions) => Result,
): Promise<Result> {
  const own = Object.entries(read).filter(([key]) => splitKey(key)[0] === name);
  const options: ReadOptions = Object.fromEntries(own.map(([key, value]) => [splitKey(key)[1], value]));
  const bytes = await readBytes(path);
  try {
    return use(readDataFile({ name: path, bytes }, options, name), options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    let how = '';
    if (error instanceof ChoiceNeeded) {
      const [first, ...others] = error.values;
      how = ` For example: --read ${name}.${error.option}=${first}${others.length > 0 ? ` (or ${listed(others, 12)})` : ''}`;
    }
    throw new InputError(`${path}: ${error.message}${how}`);
  }
}

async function loadMatrices(options: DataOptions): Promise<Map<string, Matrix>> {
  const matrices = new Map<string, Matrix>();
  for (const [name, path] of Object.entries(options.load ?? {})) {
    if (!/^[A-Za-z]\w*$/.test(name))
      throw new InputError(`--load ${name}: a name is a letter, then letters, digits or _.`);
    const { rows, columns, re, im, exact, warnings } = await useFile(name, path, options, asMatrix);
    for (const warning of [...warnings, ...(exact ? [ROUNDED] : [])]) printWarning(`${path}: ${warning}`);
    matrices.set(name, { rows, columns, re, ...(im && { im }) });
  }
  return matrices;
}

async function readInput(
  checked: CheckedModel,
  id: string,
  path: string,
  options: DataOptions,
): Promise<{ samples: InputSignal; length: number; path: string }> {
  const block = checked.blocks.get(id);
  const spec = block?.definition?.role === 'input' ? block.outputs?.out : undefined;
  if (!spec) {
    const ids = [...checked.blocks.values()]
      .filter(({ definition }) => definition?.role === 'input')
      .map((input) => input.id);
    throw new InputError(
      `--input ${id}: no Input block has that id. ${ids.length > 0 ? `The Inputs are ${listed(ids)}.` : 'Add one to the model.'}`,
    );
  }
  return useFile(id, path, options, (reading, readOptions) => {
    const signal = asSignal(reading, readOptions, { ...spec, name: id });
    const warn = (message: string): void => printWarning(`${path}: ${message}`);
    signal.warnings.forEach(warn);
    const samples = inputSamples(signal, spec, reading.pcmBits, warn);
    if (samples.re instanceof Float64Array) {
      const im = samples.im instanceof Float64Array ? samples.im : undefined;
      saturationWarning('The file', { ...spec, re: samples.re, im }, spec.type).forEach(warn);
    }
    const { sampleRate, length } = signal;
    if (sampleRate && !reading.table && Math.abs(sampleRate / checked.sampleRate - 1) > 1e-4)
      warn(
        `Its rate is ${rateText(sampleRate)}, but the model runs at ${rateText(checked.sampleRate)}. It is not resampled.`,
      );
    return { samples, length, path };
  });
}

/** Reads the files that the options name. A model that sets no steps, and `--steps auto`, run to the end of the shortest. */
export async function runOptionsOf(
  model: Model,
  options: DataOptions,
): Promise<Pick<RunOptions, 'inputs' | keyof Overrides>> {
  checkReadOptions(options);
  const isAuto = (options.steps ?? model.simulation?.steps ?? 'auto') === 'auto';
  const overrides = { steps: options.steps, variables: options.set, matrices: await loadMatrices(options) };
  if (!options.input && options.steps === 'auto')
    throw new InputError('--steps auto runs to the end of a file. Name one with --input, or give a number.');
  if (!options.input) return overrides;
  const checked = await withLapack(() =>
    checkModel(model, standardBlocks, { ...overrides, ...(isAuto && { steps: 0 }) }),
  );
  if (checked.diagnostics.some(isError)) throw new ModelError(checked.diagnostics);
  const files = [];
  for (const [id, path] of Object.entries(options.input))
    files.push({ id, ...(await readInput(checked, id, path, options)) });
  const shortest = files.reduce((a, b) => (b.length < a.length ? b : a));
  if (shortest.length < checked.steps) {
    throw new InputError(
      `${shortest.path} has ${counted(shortest.length, 'sample')} for ${shortest.id}, and the run needs ${checked.steps}. Give a longer file, or add --steps auto.`,
    );
  }
  return {
    ...overrides,
    ...(isAuto && { steps: shortest.length }),
    inputs: Object.fromEntries(files.map(({ id, samples }) => [id, samples])),
  };
}
