import { mkdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type Command, Option } from 'commander';
import { standardBlocks } from '../../blocks/index.ts';
import { addDataOptions, type DataOptions, runOptionsOf } from '../data-options.ts';
import { loadModel, modelCommand } from '../model-options.ts';
import { writeOutput } from '../output.ts';
import { fileError, printDiagnostics } from '../report.ts';

interface ExportOptions extends DataOptions {
  readonly out: string;
  readonly name?: string;
}

async function exportModel(path: string, options: ExportOptions): Promise<void> {
  const { out } = options;
  const model = await loadModel(path);
  const name = options.name ?? (model.name || basename(path).replace(/(\.sigloom)?\.json$/i, ''));
  const { exportC } = await import('../../engine/c/index.ts');
  const { prefix, files, steps, diagnostics } = await exportC(model, standardBlocks, {
    ...(await runOptionsOf(model, options)),
    name,
  });
  await mkdir(out, { recursive: true }).catch((error: unknown) =>
    Promise.reject(fileError('write', out, error)),
  );
  for (const [file, text] of files) await writeOutput(join(out, file), [text]);
  printDiagnostics(diagnostics);
  console.log(
    `Wrote ${prefix}.h, ${prefix}.c and a test bench of ${steps} ${steps === 1 ? 'step' : 'steps'} to ${out}. Run make test there.`,
  );
}

export function addExportCommand(program: Command): void {
  addDataOptions(modelCommand(program, 'export'))
    .description('write a model as C, with a test bench that holds it to the simulation')
    .addOption(new Option('--to <language>', 'the language').choices(['c']).default('c'))
    .requiredOption('--out <folder>', 'write the files here')
    .option('--name <name>', "name the files and functions after this, in place of the model's name")
    .action(exportModel);
}
