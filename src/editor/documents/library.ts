// What the user can do with the models that this browser keeps.
import type { Model } from '../../engine/model/index.ts';
import { positioned } from '../layout/positioned.ts';
import { notify } from '../store/notices.ts';
import { changeTo, currentDraft, openDraft, openEmpty, unsavedDraftOf } from './open-draft.ts';
import { autosave, discard, saveNow, storageTrouble, unsavedDrafts } from './storage/autosave.ts';
import { remove, storedModels, textOf, type Version, versionsOf } from './storage/database.ts';
import { Draft, nameOf } from './storage/draft.ts';
import { openDocument, readVersion } from './stored.ts';
import { announce } from './tabs.ts';

export interface Listing {
  /** A model that is not saved has the number 0. */
  readonly rows: readonly Version[];
  /** Why the stored ones are missing. */
  readonly trouble?: string;
}

async function listed(read: () => Promise<Version[]>): Promise<Listing> {
  await saveNow();
  try {
    return { rows: await read() };
  } catch (error) {
    return { rows: [], trouble: storageTrouble(error) };
  }
}

export async function listModels(): Promise<Listing> {
  const { rows, trouble } = await listed(storedModels);
  const unsaved = unsavedDrafts().map((draft) => ({
    ...draft.summary(),
    document: draft.document,
    number: 0,
    characters: 0,
  }));
  return {
    rows: [...unsaved.reverse(), ...rows.filter(({ document }) => !unsavedDraftOf(document))],
    trouble,
  };
}

export function listVersions(): Promise<Listing> {
  return listed(() => versionsOf(currentDraft().document));
}

export async function openStored(document: string): Promise<void> {
  if ((await openDocument(document)) === 'missing') throw new Error('It has been deleted from this browser.');
}

/** A stored model that is the same to the letter, so that opening a file twice does not list it twice. */
async function storedTwin(model: Model): Promise<Version | undefined> {
  const text = JSON.stringify(model);
  for (const version of await storedModels()) {
    const mayMatch = version.characters === text.length && !unsavedDraftOf(version.document);
    if (mayMatch && (await textOf(version)) === text) return version;
  }
  return undefined;
}

/** Opens a model as a document of its own, and stores it. */
export async function adopt(model: Model): Promise<Draft> {
  const ready = await positioned(model);
  // Trouble with the storage is reported when the save fails.
  const twin = await storedTwin(ready).catch(() => undefined);
  const draft = new Draft(ready, twin);
  await openDraft(draft);
  if (!twin) autosave(draft);
  return draft;
}

export async function openCopy(version: Version): Promise<void> {
  const { model } =
    (version.number === 0 && unsavedDraftOf(version.document)) || (await readVersion(version));
  const draft = new Draft({ ...model, name: `${nameOf(model)} (copy)` });
  await openDraft(draft);
  autosave(draft);
}

export async function restore(version: Version): Promise<void> {
  const model = await positioned((await readVersion(version)).model);
  currentDraft().keepVersion();
  changeTo(model);
  currentDraft().keepVersion();
  notify({ kind: 'info', title: 'The version is restored. What it replaced is kept as a version too.' });
}

export async function deleteModel({ document }: Version): Promise<void> {
  const unsaved = unsavedDraftOf(document);
  if (!unsaved || unsaved.base > 0) await remove(document);
  if (unsaved) discard(unsaved);
  announce(document);
  if (currentDraft().document !== document) return;
  currentDraft().base = 0;
  await openEmpty();
}
