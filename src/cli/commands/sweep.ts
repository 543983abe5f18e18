import { type Command, Option } from 'commander';
import { type Measure, MEASURES } from '../../engine/precision/sweep-point.ts';
import { sweep, sweepColumns, type SweepSettings } from '../../engine/precision/sweep.ts';
import { csvTable } from '../../formats/csv-writer.ts';
import type { DataOptions } from '../data-options.ts';
import { writeOutput } from '../output.ts';
import { loadSubject, precisionCommand } from '../precision-options.ts';
import { printDiagnostics } from '../report.ts';
import { jobsOption, showProgress, withPool } from '../worker-pool.ts';

interface SweepOptions extends DataOptions, SweepSettings {
  readonly measure: readonly Measure[];
  readonly jobs?: number;
  readonly out?: string;
}

export function addSweepCommand(program: Command): void {
  precisionCommand(program, 'sweep')
    .description('run a model for each value of a variable, and write a measure of its outputs as CSV')
    .requiredOption('--variable <name>', 'a name that the context assigns')
    .requiredOption('--values <list>', 'an expression, such as 8:2:24')
    .addOption(
      new Option('--measure <measure...>', 'one or more').choices(Object.keys(MEASURES)).default(['sqnr']),
    )
    .addOption(jobsOption())
    .option('--out <file>', 'write here in place of standard output')
    .action(async (path: string, options: SweepOptions) => {
      const { variable, measure, jobs, out } = options;
      const subject = await loadSubject(path, options);
      const points = await withPool(jobs, (pool) =>
        sweep(subject, options, pool, (done, total) => showProgress(`${done} of ${total}`)),
      ).finally(() => showProgress(''));
      const values = points.map(({ value }) => value);
      await writeOutput(out, [
        csvTable([{ name: variable, values }, ...measure.flatMap((each) => sweepColumns(points, each))]),
      ]);
      for (const { value, errors = [] } of points)
        printDiagnostics(
          errors.map((error) => ({ ...error, message: `With ${variable} = ${value}: ${error.message}` })),
        );
      if (points.some(({ errors }) => errors)) process.exitCode = 1;
    });
}
