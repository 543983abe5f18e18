import { produce } from 'immer';
import { temporal } from 'zundo';
import { create } from 'zustand';
import { FORMAT_VERSION, type Model } from '../../engine/model/index.ts';

export interface ModelState {
  /** The open model, in the file's own form. It is frozen: change it with `edit`. */
  readonly model: Model;
  /** Changes whenever another model takes its place. */
  readonly opened: number;
}

export interface EditOptions {
  /** Edits in a row that give the same key are one undo step, as when a slider is dragged. */
  readonly merge?: string;
  /** The edit follows from the last one, and is part of its undo step. */
  readonly amend?: boolean;
}

const UNDO_STEPS = 500;

export function emptyModel(): Model {
  return { format: 'sigloom', version: FORMAT_VERSION, name: 'Untitled', blocks: [], wires: [] };
}

export const useModelStore = create<ModelState>()(
  temporal(() => ({ model: emptyModel(), opened: 0 }), { limit: UNDO_STEPS }),
);

const history = useModelStore.temporal;
let openings = 0;
let lastMerge: string | undefined;

export function currentModel(): Model {
  return useModelStore.getState().model;
}

/** The one way to change the model. Each call that changes something is one undo step. */
export function edit(change: (draft: Model) => void, { merge, amend }: EditOptions = {}): void {
  const model = produce(currentModel(), (draft) => void change(draft));
  if (model === currentModel()) return;
  if (amend || (merge !== undefined && merge === lastMerge)) history.getState().pause();
  if (!amend) lastMerge = merge;
  try {
    useModelStore.setState({ model });
  } finally {
    history.getState().resume();
  }
}

/** Ends a run of merged edits, so that the next one is an undo step of its own. */
export function endMerge(): void {
  lastMerge = undefined;
}

/** Puts another model in place of the open one. Undo brings the old one back, unless `clearHistory` follows. */
export function replaceModel(model: Model): void {
  endMerge();
  useModelStore.setState({ model, opened: ++openings });
}

export function clearHistory(): void {
  history.getState().clear();
}

export function undo(): void {
  endMerge();
  history.getState().undo();
}

export function redo(): void {
  endMerge();
  history.getState().redo();
}

export function canUndo(): boolean {
  return history.getState().pastStates.length > 0;
}

export function canRedo(): boolean {
  return history.getState().futureStates.length > 0;
}
