// The library keeps every sample, so this reaches into the engine to let them go, as the command line does with CSV.
import { standardBlocks } from '../../src/blocks/index.ts';
import { readModel } from '../../src/engine/model/index.ts';
import { startRun } from '../../src/engine/run/start.ts';

export async function stream(model, { steps }) {
  const run = await startRun(readModel(model), standardBlocks, { steps });
  while (!run.done) run.advance();
}
