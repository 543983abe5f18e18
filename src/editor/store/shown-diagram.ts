import type { Diagram, Model } from '../../engine/model/index.ts';
import { currentModel, edit, useModelStore, type EditOptions } from './model-store.ts';

/** The part of a model, or of a draft of one, that is on the canvas. Everything reaches it through here. */
export function diagramIn(model: Model): Diagram {
  return model;
}

/** The id that checking and diagnostics use for a block of the shown diagram. */
export function engineId(id: string): string {
  return id;
}

export function shownDiagram(): Diagram {
  return diagramIn(currentModel());
}

export function useShownDiagram<Part>(select: (diagram: Diagram) => Part): Part {
  return useModelStore(({ model }) => select(diagramIn(model)));
}

export function editDiagram(change: (draft: Diagram) => void, options?: EditOptions): void {
  edit((model) => change(diagramIn(model)), options);
}
