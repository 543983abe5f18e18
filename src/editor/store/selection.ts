import { create } from 'zustand';

/** Blocks and notes by id, wires by `wireKey`. It is no part of the file or the undo history. */
export interface Selection {
  readonly blocks: ReadonlySet<string>;
  readonly wires: ReadonlySet<string>;
  readonly notes: ReadonlySet<string>;
}
export type ItemKind = keyof Selection;
export type Items = Partial<Record<ItemKind, Iterable<string>>>;

function selectionOf({ blocks, wires, notes }: Items): Selection {
  return { blocks: new Set(blocks), wires: new Set(wires), notes: new Set(notes) };
}

export const useSelection = create<Selection>(() => selectionOf({}));

export function currentSelection(): Selection {
  return useSelection.getState();
}

/** Selects these and nothing else. */
export function select(items: Items): void {
  useSelection.setState(selectionOf(items));
}

export function toggleSelected(kind: ItemKind, id: string): void {
  const ids = new Set(currentSelection()[kind]);
  if (!ids.delete(id)) ids.add(id);
  useSelection.setState({ [kind]: ids });
}

export function selectionSize({ blocks, wires, notes }: Selection = currentSelection()): number {
  return blocks.size + wires.size + notes.size;
}

/** The selected item, if it is the only one and of this kind. */
export function onlySelected(kind: ItemKind, selection = currentSelection()): string | undefined {
  return selectionSize(selection) === 1 ? [...selection[kind]].at(0) : undefined;
}
