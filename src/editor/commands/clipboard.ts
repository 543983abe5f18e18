import { parseModel } from '../../engine/model/index.ts';
import { pointOfInterest, releaseView, reveal } from '../canvas/viewport.ts';
import { deleteSelection, selectionBounds } from '../edits/arranging.ts';
import { hasCopyable, paste, selectionText } from '../edits/copying.ts';
import { positioned } from '../layout/positioned.ts';
import { notify, notifyFailure } from '../store/notices.ts';
import { isTextField } from './keys.ts';

/** For a browser that does not let a menu read the clipboard. */
let lastCopied = '';

async function pasteText(text: string): Promise<void> {
  if (!text.includes('"sigloom"'))
    return notify({ kind: 'info', title: 'The clipboard holds no blocks. Copy some first.' });
  try {
    const fragment = await positioned(parseModel(text));
    releaseView();
    paste(fragment, pointOfInterest());
    reveal(selectionBounds());
  } catch (error) {
    notifyFailure('Nothing was pasted', error);
  }
}

export async function copyFromMenu(): Promise<void> {
  lastCopied = selectionText();
  await navigator.clipboard?.writeText(lastCopied).catch(() => undefined);
}

export async function cutFromMenu(): Promise<void> {
  const copying = copyFromMenu();
  deleteSelection();
  await copying;
}

export async function pasteFromMenu(): Promise<void> {
  await pasteText((await navigator.clipboard?.readText().catch(() => undefined)) ?? lastCopied);
}

/** The browser's own clipboard events need no permission, and reach across tabs. */
export function listenForClipboard(): () => void {
  const listening = new AbortController();
  const isForDiagram = (): boolean =>
    !isTextField(document.activeElement) && !document.querySelector('dialog[open]');
  const onCopy = (event: ClipboardEvent): void => {
    const isTextSelected =
      getSelection()?.isCollapsed === false && !document.activeElement?.matches('.canvas');
    if (!isForDiagram() || isTextSelected || !hasCopyable()) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', (lastCopied = selectionText()));
    if (event.type === 'cut') deleteSelection();
  };
  const onPaste = (event: ClipboardEvent): void => {
    if (!isForDiagram() || event.defaultPrevented) return;
    event.preventDefault();
    void pasteText(event.clipboardData?.getData('text/plain') ?? '');
  };
  document.addEventListener('copy', onCopy, listening);
  document.addEventListener('cut', onCopy, listening);
  document.addEventListener('paste', onPaste, listening);
  return () => listening.abort();
}
