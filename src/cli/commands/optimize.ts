import type { Command } from 'commander';
import { optimize, type OptimizeSettings } from '../../engine/precision/optimize.ts';
import { optimumLines } from '../../formats/precision-summary.ts';
import type { DataOptions } from '../data-options.ts';
import {
  deliverProposals,
  loadSubject,
  marginOption,
  parseNumber,
  precisionCommand,
  roundingOption,
} from '../precision-options.ts';
import { printable, printDiagnostics } from '../report.ts';
import { jobsOption, showProgress, withPool } from '../worker-pool.ts';

interface OptimizeOptions extends DataOptions, OptimizeSettings {
  readonly at?: readonly string[];
  readonly jobs?: number;
  readonly out?: string;
}

export function addOptimizeCommand(program: Command): void {
  precisionCommand(program, 'optimize')
    .description('find the word lengths with the fewest total bits that meet an accuracy')
    .option('--sqnr <dB>', 'the least SQNR at each output', parseNumber)
    .option('--max-error <value>', 'the largest error at each output', parseNumber)
    .option('--at <id>', 'measure at this output only (repeatable)', (id, ids: string[] = []) => [...ids, id])
    .addOption(marginOption())
    .addOption(roundingOption())
    .addOption(jobsOption())
    .option('--out <file>', 'write the model with the new types here')
    .action(async (path: string, options: OptimizeOptions) => {
      const subject = await loadSubject(path, options);
      const optimum = await withPool(options.jobs, (pool) =>
        optimize(subject, { ...options, outputs: options.at }, pool, ({ stage, trials, best }) =>
          showProgress(`${stage}: ${trials} trials${best ? `, ${best.bits} bits` : ''}`),
        ),
      ).finally(() => showProgress(''));
      await deliverProposals(subject, optimum.best.proposals, optimum.left, options.out);
      for (const line of optimumLines(optimum)) console.log(printable(line));
      printDiagnostics(optimum.diagnostics);
      if (optimum.shortfall) process.exitCode = 1;
    });
}
