import { create } from 'zustand';
import type { ContextTarget } from '../commands/command.ts';
import type { Point } from '../geometry/plane.ts';

export const useContextMenu = create<{ open?: { readonly at: Point; readonly target: ContextTarget } }>(
  () => ({}),
);

export function openContextMenu(at: Point, target: ContextTarget): void {
  useContextMenu.setState({ open: { at, target } });
}
