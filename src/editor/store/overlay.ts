import type { ReactNode } from 'react';
import { create } from 'zustand';

/** The one dialog or pop-up that is open over the editor. */
export const useOverlay = create<{ content?: ReactNode }>(() => ({}));

export function showOverlay(content: ReactNode): void {
  useOverlay.setState({ content });
}

export function closeOverlay(): void {
  useOverlay.setState({ content: undefined });
}
