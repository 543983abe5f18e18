import { parseModel, type Model } from '../../engine/model/index.ts';
import type { Point } from '../geometry/plane.ts';
import { notify, notifyFailure } from '../store/notices.ts';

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

/** Opens a model's file, or imports a file of data. `dropped` is where in the window it was let go. */
export async function openFile(file: File, dropped?: Point): Promise<void> {
  try {
    const { modelOrImport } = await import('../data/open-file.ts');
    const model = await modelOrImport(file, dropped);
    if (model) await openModel(model);
  } catch (error) {
    notifyFailure(`${file.name} was not opened`, error);
  }
}

/** Opens a file that is dropped anywhere on the page, until the returned function is called. */
export function listenForDroppedFiles(): () => void {
  const listening = new AbortController();
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    const { files } = event.dataTransfer;
    if (event.type !== 'drop' || files.length === 0) return;
    if (files.length > 1)
      notify({ kind: 'info', title: `Only ${files[0].name} is opened. Drop one file at a time.` });
    void openFile(files[0], { x: event.clientX, y: event.clientY });
  };
  window.addEventListener('dragover', onDrag, listening);
  window.addEventListener('drop', onDrag, listening);
  return () => listening.abort();
}
