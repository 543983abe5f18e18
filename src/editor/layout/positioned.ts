import type { Model } from '../../engine/model/index.ts';
import { loadBlocksFor } from '../store/block-library.ts';
import { blocksWithin } from '../subsystems/paths.ts';

/** A model ready for the canvas. Its blocks, and the layout library, are loaded if it needs them. */
export async function positioned(model: Model): Promise<Model> {
  await loadBlocksFor(model);
  if (blocksWithin(model.blocks).every(({ position }) => position)) return model;
  const { withPositions } = await import('./apply-layout.ts');
  return withPositions(model);
}
