import { withLapack } from '../../numerics/lapack/index.ts';
import type { BlockDefinition } from '../block.ts';
import { checkModel } from '../check/index.ts';
import { compile } from '../compile/index.ts';
import { type Diagnostic, isError, ModelError } from '../diagnostic.ts';
import type { Model } from '../model/index.ts';
import type { RunOptions } from '../run/start.ts';
import { benchFiles } from './bench/index.ts';
import { recordVectors } from './bench/record.ts';
import { headerText } from './header.ts';
import { Layout } from './layout.ts';
import { makefileText } from './makefile.ts';
import { sourceText } from './source.ts';
import { writeTick } from './tick.ts';

const SUPPORT_FILES = new Map(
  Object.entries(
    import.meta.glob<string>('./*/*.{c,h}', { eager: true, query: '?raw', import: 'default' }),
  ).map(([path, text]) => [path.slice(path.lastIndexOf('/') + 1), text]),
);

export interface CExportOptions extends Pick<RunOptions, 'inputs' | 'steps' | 'variables' | 'matrices'> {
  /** What to name the files and functions after, in place of the model's name. */
  readonly name?: string;
}

export interface CExport {
  /** The stem of the model's files, and the start of its public names. */
  readonly prefix: string;
  /** The text of each file, by its name. */
  readonly files: ReadonlyMap<string, string>;
  /** The steps that the test bench holds. */
  readonly steps: number;
  /** Warnings only. An error that stops the simulation is one here, since the C must stop there too. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Adds a support file, and all that it includes. */
function addFile(files: Map<string, string>, name: string, text = SUPPORT_FILES.get(name)): void {
  if (files.has(name) || text === undefined) return;
  files.set(name, text);
  for (const [, header] of text.matchAll(/^#include "(.+)"$/gm)) addFile(files, header);
}

function asWarning(diagnostic: Diagnostic): Diagnostic {
  if (!isError(diagnostic)) return diagnostic;
  return { ...diagnostic, severity: 'warning', message: `${diagnostic.message} The test bench ends there.` };
}

/** A model as C99, with a test bench. An Input block that is given no samples is tested with noise. */
export async function exportC(
  model: Model,
  blocks: readonly BlockDefinition[],
  options: CExportOptions = {},
): Promise<CExport> {
  const checked = await withLapack(() => checkModel(model, blocks, options));
  if (checked.diagnostics.some(isError)) throw new ModelError(checked.diagnostics);
  const compiled = await withLapack(() => compile(checked, { ported: true }));
  const layout = new Layout(checked, compiled, options.name || model.name || 'Model');
  const tick = writeTick(layout);
  const vectors = await recordVectors(model, blocks, options, layout);

  const { prefix } = layout;
  const files = new Map<string, string>();
  addFile(files, `${prefix}.h`, headerText(layout, tick));
  addFile(files, `${prefix}.c`, sourceText(layout, tick));
  for (const { call } of tick.kernelUses) addFile(files, `${call.file}.c`);
  const needsLapack = tick.kernelUses.some(({ call }) => call.needsLapack);
  if (needsLapack) addFile(files, 'sl_lapack.c');
  for (const [name, text] of Object.entries(benchFiles(layout, tick, vectors))) addFile(files, name, text);
  files.set('Makefile', makefileText(prefix, [...files.keys()], needsLapack));
  const diagnostics = [...checked.diagnostics, ...vectors.diagnostics.map(asWarning)];
  return { prefix, files, steps: vectors.steps, diagnostics };
}
