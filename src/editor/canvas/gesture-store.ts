import { create } from 'zustand';
import type { Point } from '../geometry/plane.ts';
import type { ScenePort } from '../scene/scene.ts';
import type { ItemKind } from '../store/selection.ts';

/** What the canvas shows of an action that the user has begun. */
export interface Gesture {
  /** A wire being drawn or adjusted. */
  readonly draft?: readonly Point[];
  /** The port that the draft would join. */
  readonly targetPort?: ScenePort;
  /** The key of the wire that the draft would branch from, or that a block would go into. */
  readonly targetWire?: string;
  /** A block on its way from the palette. */
  readonly ghost?: { readonly type: string; readonly corner: Point };
  /** How far a copy of the selection has been dragged. */
  readonly copyOffset?: Point;
}

export const useGesture = create<Gesture>(() => ({}));

export function showGesture(gesture: Gesture = {}): void {
  useGesture.setState(gesture, true);
}

/** The block or wire whose name, or the note whose text, is being typed on the canvas. */
export const useInlineEdit = create<{ item?: { readonly kind: ItemKind; readonly id: string } }>(() => ({}));

export function editInline(kind: ItemKind, id: string): void {
  useInlineEdit.setState({ item: { kind, id } });
}
