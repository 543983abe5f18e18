import { create } from 'zustand';
import { pathId, type Diagram, type Model } from '../../engine/model/index.ts';
import { diagramAt, subsystemsAlong, type Path } from '../subsystems/paths.ts';
import { keepingOuterWires } from '../subsystems/ports.ts';
import { currentModel, edit, useModelStore, type EditOptions } from './model-store.ts';

/** The subsystem that is on the canvas. It is no part of the file or the undo history. */
export const useShownPath = create<{ path: Path }>(() => ({ path: [] }));

export function shownPath(): Path {
  return useShownPath.getState().path;
}

// Undo can take away the subsystem that is shown.
useModelStore.subscribe(({ model, opened }, before) => {
  const depth = opened === before.opened ? subsystemsAlong(model, shownPath()).length : 0;
  if (depth < shownPath().length) useShownPath.setState({ path: shownPath().slice(0, depth) });
});

/** The part of a model, or of a draft of one, that is on the canvas. Everything reaches it through here. */
export function diagramIn(model: Model): Diagram {
  return diagramAt(model, shownPath());
}

/** The id that checking and diagnostics use for a block of the shown diagram. */
export function engineId(id: string): string {
  return [...shownPath(), id].reduce(pathId);
}

export function useEngineId(id: string): string {
  return useShownPath(({ path }) => [...path, id].reduce(pathId));
}

export function shownDiagram(): Diagram {
  return diagramIn(currentModel());
}

export function useShownDiagram<Part>(select: (diagram: Diagram) => Part): Part {
  const { path } = useShownPath();
  return useModelStore(({ model }) => select(diagramAt(model, path)));
}

export function editDiagram(change: (draft: Diagram) => void, options?: EditOptions): void {
  edit((model) => keepingOuterWires(model, shownPath(), change), options);
}
