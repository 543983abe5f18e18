import type { ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { notifyFailure } from '../store/notices.ts';
import { showOverlay } from '../store/overlay.ts';

type Pickers = typeof import('./pickers.ts');

/** The pickers are not needed to draw a diagram, so they load afterwards. */
export function loadPickers(): Promise<Pickers> {
  return import('./pickers.ts');
}

export async function showPicker(render: (pickers: Pickers) => ReactElement): Promise<void> {
  try {
    const pickers = await loadPickers();
    // At once, so that the next key goes to its field.
    flushSync(() => showOverlay(render(pickers)));
  } catch (error) {
    notifyFailure('A part of the editor did not load. Reload the page', error);
  }
}
