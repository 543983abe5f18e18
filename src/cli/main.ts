#!/usr/bin/env node
import { Command } from 'commander';
import { version } from '../../package.json';
import { addBlocksCommand } from './commands/blocks.ts';
import { addCheckCommand } from './commands/check.ts';
import { addOptimizeCommand } from './commands/optimize.ts';
import { addProposeCommand } from './commands/propose.ts';
import { addRangesCommand } from './commands/ranges.ts';
import { addExportCommand } from './commands/export.ts';
import { addRunCommand } from './commands/run.ts';
import { addServeCommand } from './commands/serve.ts';
import { addSweepCommand } from './commands/sweep.ts';
import { reportFailure } from './report.ts';

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportFailure(error);
  process.exit();
});

const program = new Command('sigloom')
  .description('Runs block diagrams, exact to the bit.')
  .version(version)
  .showHelpAfterError('Add --help to see the usage.');
for (const add of [
  addRunCommand,
  addCheckCommand,
  addExportCommand,
  addRangesCommand,
  addProposeCommand,
  addOptimizeCommand,
  addSweepCommand,
  addBlocksCommand,
  addServeCommand,
])
  add(program);

await program.parseAsync().catch(reportFailure);
