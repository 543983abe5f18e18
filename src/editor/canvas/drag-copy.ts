import type { PointerEvent } from 'react';
import { copySelectionBy } from '../edits/copying.ts';
import { minus, snapPoint, type Point } from '../geometry/plane.ts';
import { currentSelection, select, type ItemKind } from '../store/selection.ts';
import { showGesture } from './gesture-store.ts';
import { trackPointer } from './track-pointer.ts';
import { clientPoint, isOnCanvas, toDiagram } from './viewport.ts';

/** Drags out a copy of a block or note, or of the selection that it is part of. */
export function dragCopy(press: PointerEvent, { kind, id }: { kind: ItemKind; id: string }): void {
  // No mouse event follows, so React Flow does not move the original.
  press.preventDefault();
  if (!currentSelection()[kind].has(id)) select({ [kind]: [id] });
  const origin = toDiagram(clientPoint(press));
  const offsetAt = (client: Point): Point => snapPoint(minus(toDiagram(client), origin));
  trackPointer(press, {
    pansAtEdge: true,
    end: showGesture,
    move: (client) => showGesture({ copyOffset: offsetAt(client) }),
    drop(client) {
      const offset = offsetAt(client);
      if (isOnCanvas(client) && (offset.x !== 0 || offset.y !== 0)) copySelectionBy(offset);
    },
  });
}
