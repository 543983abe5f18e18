import { parseModel, type Model } from '../../engine/model/index.ts';
import { notifyFailure } from '../store/notices.ts';

/** Opens a model as a document of its own, beside those that the user has. */
export async function openModel(model: Model): Promise<void> {
  const { adopt } = await import('./library.ts');
  await adopt(model);
}

/** Opens a model's text. If that fails it says why, and the open diagram is untouched. */
export async function openText(source: string, read: () => Promise<string>): Promise<void> {
  try {
    await openModel(parseModel(await read()));
  } catch (error) {
    notifyFailure(`${source} was not opened`, error);
  }
}

export function openFile(file: File): Promise<void> {
  return openText(file.name, () => file.text());
}

/** Opens a file that is dropped anywhere on the page, until the returned function is called. */
export function listenForDroppedFiles(): () => void {
  const listening = new AbortController();
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    const file = event.dataTransfer.files.item(0);
    if (event.type === 'drop' && file) void openFile(file);
  };
  window.addEventListener('dragover', onDrag, listening);
  window.addEventListener('drop', onDrag, listening);
  return () => listening.abort();
}
