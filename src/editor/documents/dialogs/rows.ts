import { focusCanvas } from '../../canvas/viewport.ts';
import { notifyFailure } from '../../store/notices.ts';
import { closeOverlay } from '../../store/overlay.ts';

export function timeText(time: number, timeStyle: 'short' | 'medium' = 'short'): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  const day = isToday ? 'Today' : date.toLocaleDateString(undefined, { dateStyle: 'medium' });
  return `${day}, ${date.toLocaleTimeString(undefined, { timeStyle })}`;
}

export function blocksText(count: number): string {
  return `${count.toLocaleString('en')} block${count === 1 ? '' : 's'}`;
}

/** Closes the dialog, which would hide a notice, and does what was chosen in it. */
export function closeAndOpen(open: () => Promise<void>): void {
  closeOverlay();
  open().then(focusCanvas, (error: unknown) => notifyFailure('The model was not opened', error));
}
