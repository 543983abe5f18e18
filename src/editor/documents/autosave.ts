import { get, set } from 'idb-keyval';
import { parseModel } from '../../engine/model/index.ts';
import { clearHistory, currentModel, useModelStore } from '../store/model-store.ts';
import { notifyFailure } from '../store/notices.ts';
import { openExample } from './examples.ts';
import { openModel } from './files.ts';

const KEY = 'sigloom.autosave';
const FIRST_VISIT_EXAMPLE = 'welcome.sigloom.json';

async function restore(): Promise<void> {
  const text = await get<string>(KEY).catch(() => undefined);
  if (text === undefined) return openExample(FIRST_VISIT_EXAMPLE);
  try {
    await openModel(parseModel(text));
  } catch (error) {
    await set(`${KEY}.unreadable`, text);
    notifyFailure('The autosaved model could not be opened, and was set aside', error);
  }
}

let isSaving = false;

/** Writes at once, and again if the model changed meanwhile. */
async function save(): Promise<void> {
  if (isSaving) return;
  isSaving = true;
  try {
    for (let saved; saved !== currentModel();) await set(KEY, JSON.stringify((saved = currentModel())));
  } catch (error) {
    notifyFailure('Autosave failed. Export the model to keep it', error);
  } finally {
    isSaving = false;
  }
}

/** Opens the model that was last open, or an example on a first visit, and keeps it saved from then on. */
export async function startDocuments(): Promise<void> {
  await restore();
  clearHistory();
  useModelStore.subscribe(() => void save());
}
