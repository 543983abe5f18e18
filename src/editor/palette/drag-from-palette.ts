import type { PointerEvent } from 'react';
import { showGesture } from '../canvas/gesture-store.ts';
import { trackPointer } from '../canvas/track-pointer.ts';
import { focusCanvas, isOnCanvas, releaseView, reveal, toDiagram, viewCentre } from '../canvas/viewport.ts';
import { addBlock, cornerFor, wireBeneath, type Placement } from '../edits/adding.ts';
import { selectionBounds } from '../edits/arranging.ts';
import { defaultLook } from '../scene/appearance.ts';
import type { Match } from './search.ts';

/** Adds a block, and leaves it in view with the keyboard on the canvas. */
export function addAndShow(
  type: string,
  placement: Placement = { kind: 'free', at: viewCentre(), avoidOthers: true },
  params?: Match['params'],
): void {
  focusCanvas();
  releaseView();
  addBlock(type, placement, params);
  reveal(selectionBounds());
}

/** Pointer events rather than the browser's drag and drop, which a finger cannot use. A click adds the block too. */
export function dragFromPalette(press: PointerEvent, { definition: { type }, params }: Match): void {
  if (press.button !== 0) return;
  const look = defaultLook(type);
  trackPointer(press, {
    end: showGesture,
    click: () => addAndShow(type, undefined, params),
    move(client) {
      const corner = cornerFor(look, toDiagram(client));
      showGesture(
        isOnCanvas(client)
          ? { ghost: { type, corner }, targetWire: wireBeneath(look, corner)?.wire.key }
          : {},
      );
    },
    drop(client) {
      const at = toDiagram(client);
      if (isOnCanvas(client))
        addAndShow(type, wireBeneath(look, cornerFor(look, at)) ?? { kind: 'free', at }, params);
    },
  });
}
