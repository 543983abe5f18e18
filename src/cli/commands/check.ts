import type { Command } from 'commander';
import { standardBlocks } from '../../blocks/index.ts';
import { checkModel } from '../../engine/check/index.ts';
import { compile } from '../../engine/compile/index.ts';
import { isError, ModelError } from '../../engine/diagnostic.ts';
import { withLapack } from '../../numerics/lapack/index.ts';
import { addDataOptions, type DataOptions, runOptionsOf } from '../data-options.ts';
import { loadModel, modelCommand } from '../model-options.ts';
import { printDiagnostics } from '../report.ts';

export function addCheckCommand(program: Command): void {
  addDataOptions(modelCommand(program, 'check'))
    .description('list the faults of a model, without running it')
    .action(async (path: string, options: DataOptions) => {
      const model = await loadModel(path);
      const overrides = await runOptionsOf(model, options);
      const checked = await withLapack(() => checkModel(model, standardBlocks, overrides));
      if (checked.diagnostics.some(isError)) throw new ModelError(checked.diagnostics);
      // The limit on memory shows only once the blocks have declared their state.
      await withLapack(() => compile(checked));
      printDiagnostics(checked.diagnostics);
      console.log(
        `${path}: no errors in ${checked.blocks.size} ${checked.blocks.size === 1 ? 'block' : 'blocks'}`,
      );
    });
}
