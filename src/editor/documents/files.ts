import { parseModel, serializeModel, type Model } from '../../engine/model/index.ts';
import { positioned } from '../layout/positioned.ts';
import { currentModel, replaceModel, undo } from '../store/model-store.ts';
import { notify, notifyFailure } from '../store/notices.ts';
import { select } from '../store/selection.ts';
import { download, fileStem } from './download.ts';

export async function openModel(model: Model): Promise<void> {
  const ready = await positioned(model);
  const hadWork = currentModel().blocks.length > 0;
  select({});
  replaceModel(ready);
  if (hadWork)
    notify({
      kind: 'info',
      title: 'The last model was closed.',
      action: { label: 'Bring it back', run: undo },
    });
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

// One that lasts, since a browser may collect a field whose dialog is still open.
const fileField = Object.assign(document.createElement('input'), {
  type: 'file',
  accept: '.json,application/json',
});
fileField.addEventListener('change', () => fileField.files?.[0] && void openFile(fileField.files[0]));

export function chooseFile(): void {
  fileField.value = '';
  fileField.click();
}

export function exportModel(): void {
  const model = currentModel();
  download(
    `${fileStem(model.name)}.sigloom.json`,
    new Blob([serializeModel(model)], { type: 'application/json' }),
  );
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
