import { serializeModel } from '../../engine/model/index.ts';
import { notify, notifyFailure } from '../store/notices.ts';
import { downloadModelText, modelFileName } from './download.ts';
import { openFile } from './files.ts';
import { currentDraft } from './open-draft.ts';
import type { Draft } from './storage/draft.ts';

const PICKER_OPTIONS = {
  id: 'sigloom',
  types: [{ description: 'Sigloom model', accept: { 'application/json': ['.json'] } }],
};

/** File System Access, which only some browsers have. */
const pickers = window as {
  showOpenFilePicker?(options: object): Promise<FileSystemFileHandle[]>;
  showSaveFilePicker?(options: object): Promise<FileSystemFileHandle>;
};

/** By document: the file that Save writes to, and its date when it was last read or written from here. */
const files = new Map<string, { readonly handle: FileSystemFileHandle; readonly lastModified: number }>();

// One that lasts, since a browser may collect a field whose dialog is still open.
const fileField = Object.assign(document.createElement('input'), {
  type: 'file',
  accept: '.json,application/json',
});
fileField.addEventListener('change', () => fileField.files?.[0] && void openFile(fileField.files[0]));

export function importModel(): void {
  fileField.value = '';
  fileField.click();
}

export function exportModel(): void {
  const draft = currentDraft();
  downloadModelText(draft.model.name, serializeModel(draft.model));
  draft.onDisk = draft.model;
}

/** What the user picked; `refused` where the browser has no picker or will not show it, as in a frame. */
async function picked<Choice>(picking?: Promise<Choice>): Promise<Choice | 'cancelled' | 'refused'> {
  try {
    return (await picking) ?? 'refused';
  } catch (error) {
    return error instanceof DOMException && error.name === 'AbortError' ? 'cancelled' : 'refused';
  }
}

export async function openFromDisk(): Promise<void> {
  const choice = await picked(pickers.showOpenFilePicker?.(PICKER_OPTIONS));
  if (choice === 'cancelled') return;
  if (choice === 'refused') return importModel();
  const [[handle], before] = [choice, currentDraft()];
  const file = await handle.getFile();
  await openFile(file);
  const draft = currentDraft();
  if (draft === before) return;
  files.set(draft.document, { handle, lastModified: file.lastModified });
  draft.onDisk = draft.model;
}

async function writeFile(draft: Draft, handle: FileSystemFileHandle): Promise<void> {
  const { model } = draft;
  try {
    // The file keeps its old content until the stream closes.
    const stream = await handle.createWritable();
    await stream.write(serializeModel(model));
    await stream.close();
    files.set(draft.document, { handle, lastModified: (await handle.getFile()).lastModified });
    draft.onDisk = model;
    notify({ kind: 'info', title: `Saved to ${handle.name}.` });
  } catch (error) {
    files.delete(draft.document);
    notifyFailure(`${handle.name} was not written. Save again to choose another place`, error);
  }
}

export async function saveAs(): Promise<void> {
  const draft = currentDraft();
  const suggestedName = files.get(draft.document)?.handle.name ?? modelFileName(draft.model.name);
  const choice = await picked(pickers.showSaveFilePicker?.({ ...PICKER_OPTIONS, suggestedName }));
  if (choice === 'refused') exportModel();
  else if (choice !== 'cancelled') await writeFile(draft, choice);
}

export async function save(): Promise<void> {
  const draft = currentDraft();
  const known = files.get(draft.document);
  const file = known && (await known.handle.getFile().catch(() => undefined));
  if (!known || !file) return saveAs();
  if (file.lastModified === known.lastModified) return writeFile(draft, known.handle);
  notify({
    kind: 'error',
    title: `${file.name} was not saved`,
    details: ['Another program has changed the file. Overwrite it, or use File → Save as.'],
    action: { label: 'Overwrite', run: () => void writeFile(draft, known.handle) },
  });
}
