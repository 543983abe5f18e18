import { shallow } from 'zustand/shallow';
import { dropItems, insertionFor } from '../edits/arranging.ts';
import { copySelectionBy } from '../edits/copying.ts';
import { minus, overlaps, samePoint, snapPoint, type Point, type Rect } from '../geometry/plane.ts';
import type { Drag } from '../scene/build-scene.ts';
import { currentScene, showDrag } from '../scene/scene-store.ts';
import { currentSelection, select, toggleSelected, type Selection } from '../store/selection.ts';
import { showGesture } from './gesture-store.ts';
import { isAdding, trackPointer, type Press } from './track-pointer.ts';
import { clientPoint, isOnCanvas, reveal, toDiagram } from './viewport.ts';

const NOWHERE = { x: 0, y: 0 };

/** A click selects a block or note. A drag moves it with the rest of the selection, or with Alt a copy of them. */
export function pressItem(press: Press, kind: 'blocks' | 'notes', id: string): void {
  const wasSelected = currentSelection()[kind].has(id);
  if (!wasSelected && isAdding(press)) toggleSelected(kind, id);
  else if (!wasSelected) select({ [kind]: [id] });

  const [before, origin, { blocks, notes }] = [
    currentScene(),
    toDiagram(clientPoint(press)),
    currentSelection(),
  ];
  // A wire that a lone block is about to join must not dodge it.
  const isWeightless =
    blocks.size + notes.size === 1 && !(kind === 'blocks' && before.blocks.get(id)?.wired.includes('1'));
  const dragTo = (client: Point): Drag => ({
    blocks,
    notes,
    isWeightless,
    offset: snapPoint(minus(toDiagram(client), origin)),
  });
  let shown: Point = NOWHERE;
  trackPointer(press, {
    pansAtEdge: true,
    click() {
      if (!isAdding(press)) select({ [kind]: [id] });
      else if (wasSelected) toggleSelected(kind, id);
    },
    move(client) {
      const drag = dragTo(client);
      if (samePoint(drag.offset, shown)) return;
      shown = drag.offset;
      if (press.altKey) return showGesture({ copyOffset: shown });
      showDrag(drag);
      showGesture({ targetWire: insertionFor(before, drag)?.wire.key });
    },
    end() {
      showGesture();
      showDrag();
    },
    drop(client) {
      const drag = dragTo(client);
      if (samePoint(drag.offset, NOWHERE)) return;
      if (!press.altKey) dropItems(before, drag);
      else if (isOnCanvas(client)) copySelectionBy(drag.offset);
      const dropped = currentScene()[kind].get(id);
      if (dropped && !isOnCanvas(client)) reveal(dropped);
    },
  });
}

/** What a selection box adds to. */
let kept: Selection | undefined;

export function pressBackground(press: Press): void {
  kept = isAdding(press) ? currentSelection() : undefined;
}

export function clickBackground(): void {
  if (!kept) select({});
}

/** Selects what a box touches, drawn or not. */
export function selectInBox(box: Rect): void {
  const [scene, selection] = [currentScene(), currentSelection()];
  const [blocks, notes] = (['blocks', 'notes'] as const).map((kind) => {
    const ids = new Set(kept?.[kind]);
    scene[kind].forEach((item, id) => overlaps(item, box) && ids.add(id));
    return ids;
  });
  const wires = new Set(kept?.wires);
  if (
    !shallow(blocks, selection.blocks) ||
    !shallow(notes, selection.notes) ||
    !shallow(wires, selection.wires)
  )
    select({ blocks, notes, wires });
}
