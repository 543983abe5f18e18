import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { standardBlocks } from '../../blocks/index.ts';
import { finalDiagnostics } from '../../engine/run/result.ts';
import { startRun } from '../../engine/run/start.ts';
import { loadModel, modelCommand, type ModelOptions } from '../model-options.ts';
import { writeOutput } from '../output.ts';
import { printDiagnostics } from '../report.ts';
import { RESULT_FORMATS } from '../result-formats.ts';

interface RunCommandOptions extends ModelOptions {
  readonly format?: string;
  readonly out?: string;
}

function formatOf({ format, out = '' }: RunCommandOptions): string {
  const extension = extname(out).slice(1).toLowerCase();
  return format ?? (Object.hasOwn(RESULT_FORMATS, extension) ? extension : 'json');
}

export function addRunCommand(program: Command): void {
  modelCommand(program, 'run')
    .description('run a model and write its results')
    .addOption(
      new Option('--format <format>', "default: the --out file's extension, or else json").choices(
        Object.keys(RESULT_FORMATS),
      ),
    )
    .option('--out <file>', 'write here in place of standard output')
    .action(async (path: string, options: RunCommandOptions) => {
      const model = await loadModel(path);
      const run = await startRun(model, standardBlocks, {
        steps: options.steps,
        variables: options.set,
      });
      await writeOutput(options.out, RESULT_FORMATS[formatOf(options)](run, model));
      printDiagnostics(finalDiagnostics(run));
    });
}
