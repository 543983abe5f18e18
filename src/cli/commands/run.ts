import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { standardBlocks } from '../../blocks/index.ts';
import { type Override, overridden, OVERRIDES } from '../../engine/precision/override.ts';
import { finalDiagnostics } from '../../engine/run/result.ts';
import { startRun } from '../../engine/run/start.ts';
import { EXPORT_FORMATS } from '../../formats/export/index.ts';
import { WAV_ENCODINGS } from '../../formats/wav-writer.ts';
import { InputError } from '../../numerics/input-error.ts';
import { addDataOptions, type DataOptions, runOptionsOf } from '../data-options.ts';
import { loadModel, modelCommand } from '../model-options.ts';
import { writeOutput } from '../output.ts';
import { printKept } from '../precision-options.ts';
import { showProgress } from '../progress.ts';
import { printDiagnostics, printWarning } from '../report.ts';
import { RESULT_FORMATS, type ResultOptions } from '../result-formats.ts';

interface RunCommandOptions extends DataOptions, Omit<ResultOptions, 'warn'> {
  readonly format?: string;
  readonly out?: string;
  readonly override?: Override;
}

function formatOf({ format, out = '' }: RunCommandOptions): string {
  const extension = extname(out).slice(1).toLowerCase().replace(/^mem$/, 'hex');
  return format ?? (Object.hasOwn(RESULT_FORMATS, extension) ? extension : 'json');
}

async function runModel(path: string, options: RunCommandOptions): Promise<void> {
  const format = formatOf(options);
  const isForTerminal = options.out === undefined && process.stdout.isTTY;
  if (isForTerminal && format in EXPORT_FORMATS && !EXPORT_FORMATS[format].isText)
    throw new InputError(`A terminal cannot show ${format}. Name a file with --out.`);
  const model = await loadModel(path);
  const subject = { model, blocks: standardBlocks, options: await runOptionsOf(model, options) };
  const inFloat = options.override && (await overridden(subject, options.override));
  if (inFloat) printKept(inFloat.kept);
  const run = await startRun(inFloat?.model ?? model, standardBlocks, subject.options);
  const warnings: string[] = [];
  // Rows that scroll by are progress enough.
  const hideProgress = isForTerminal && format !== 'json' ? undefined : showProgress(run);
  try {
    const content = RESULT_FORMATS[format](run, model, {
      ...options,
      warn: (message) => warnings.push(message),
    });
    if (isForTerminal) hideProgress?.();
    await writeOutput(options.out, content);
  } finally {
    hideProgress?.();
  }
  printDiagnostics(finalDiagnostics(run));
  warnings.forEach(printWarning);
}

export function addRunCommand(program: Command): void {
  addDataOptions(modelCommand(program, 'run'))
    .description('run a model and write its results')
    .addOption(
      new Option('--format <format>', "default: the --out file's extension, or else json").choices(
        Object.keys(RESULT_FORMATS),
      ),
    )
    .addOption(
      new Option('--override <type>', 'run in this floating type, whatever types are set').choices(OVERRIDES),
    )
    .option('--out <file>', 'write here in place of standard output')
    .option(
      '--signal <id>',
      'write only this Output or instrument (repeatable; not for json)',
      (id, earlier: string[] = []) => [...earlier, id],
    )
    .addOption(
      new Option('--wav <encoding>', 'default: PCM if it holds the type, or else float').choices(
        WAV_ENCODINGS,
      ),
    )
    .action(runModel);
}
