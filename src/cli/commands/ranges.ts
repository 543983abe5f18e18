import { type Command, Option } from 'commander';
import { compare, type Comparison } from '../../engine/precision/compare.ts';
import { numberJson } from '../../engine/run/recording.ts';
import { figureText, lossCsv, lossRecord, rangeText, sqnrText, typesText } from '../../formats/loss-table.ts';
import type { DataOptions } from '../data-options.ts';
import { writeOutput } from '../output.ts';
import { loadSubject, printKept, precisionCommand } from '../precision-options.ts';
import { printDiagnostics } from '../report.ts';
import { textTable } from '../text-table.ts';

interface RangesOptions extends DataOptions {
  readonly format: keyof typeof FORMATS;
  readonly out?: string;
}

function table({ rows, outputs }: Comparison): string {
  const header = [
    'block',
    'signal or type',
    'type',
    'range seen',
    'headroom',
    'overflows',
    'SQNR',
    'largest error',
  ];
  const lines = rows.map((row) => [
    ...[
      row.block,
      row.name,
      typesText(row),
      rangeText(row.range),
      String(row.headroom ?? ''),
      String(row.overflows),
    ],
    ...[sqnrText(row.sqnr), figureText(row.largestError)],
  ]);
  const ends = outputs.map(({ name, sqnr, largestError }) => [
    name,
    sqnrText(sqnr),
    figureText(largestError),
  ]);
  const summary = ends.length > 0 ? `\n${textTable([['output', 'SQNR', 'largest error'], ...ends])}` : '';
  return textTable([header, ...lines]) + summary;
}

function json({ rows, outputs, kept }: Comparison): string {
  const ends = outputs.map(({ name, sqnr, largestError }) => [
    name,
    { sqnr: numberJson(sqnr), largestError: numberJson(largestError) },
  ]);
  return `${JSON.stringify({ outputs: Object.fromEntries(ends), rows: rows.map(lossRecord), kept: Object.fromEntries(kept) })}\n`;
}

const FORMATS = { table, csv: ({ rows }: Comparison) => lossCsv(rows), json };

export function addRangesCommand(program: Command): void {
  precisionCommand(program, 'ranges')
    .description('run a model beside itself in double, and list the range and loss of every type')
    .addOption(new Option('--format <format>').choices(Object.keys(FORMATS)).default('table'))
    .option('--out <file>', 'write here in place of standard output')
    .action(async (path: string, options: RangesOptions) => {
      const comparison = await compare(await loadSubject(path, options));
      await writeOutput(options.out, [FORMATS[options.format](comparison)]);
      printKept(comparison.kept);
      printDiagnostics(comparison.diagnostics);
    });
}
