import type { Model } from '../../engine/model/index.ts';

/** A model ready for the canvas. The layout library loads only for one that needs it. */
export async function positioned(model: Model): Promise<Model> {
  if (model.blocks.every(({ position }) => position)) return model;
  const { withPositions } = await import('./apply-layout.ts');
  return withPositions(model);
}
