import { create } from 'zustand';
import { parseModel } from '../../../engine/model/index.ts';
import { isTextField } from '../../commands/keys.ts';
import { write } from './database.ts';
import { Draft } from './draft.ts';
import { addToJournal, readJournal, removeFromJournal } from './journal.ts';

/** The first edit is written at once. A stream of them, as from a slider, is written this often. */
const REST_MILLISECONDS = 250;
/** A model with much data in it is written less often, so that saving does not hold the editor up. */
const REST_PER_CHARACTER = 1e-4;
const RETRY_MILLISECONDS = 30_000;

export interface AutosaveState {
  /** What the database does not have yet. A model stays here, open or not, until it does. */
  readonly unsaved: readonly Draft[];
  /** Why the last try failed. */
  readonly failure?: string;
  /** The last write, with the document that it was meant for. */
  readonly written?: { readonly draft: Draft; readonly meantFor: string };
}

export const useAutosave = create<AutosaveState>(() => ({ unsaved: [] }));

export function unsavedDrafts(): readonly Draft[] {
  return useAutosave.getState().unsaved;
}

export function storageTrouble(error: unknown): string {
  return error instanceof DOMException && error.name === 'QuotaExceededError'
    ? 'This browser’s storage is full. Delete some models in File → My models to make room.'
    : `This browser’s storage is blocked or broken (${error instanceof Error ? error.message : String(error)})`;
}

/** Gives up saving a draft. */
export function discard(draft: Draft): void {
  removeFromJournal(draft.writer);
  useAutosave.setState({ unsaved: unsavedDrafts().filter((other) => other !== draft) });
}

let lastCharacters = 0;
let retry: ReturnType<typeof setTimeout> | undefined;

async function writeUnsaved(): Promise<void> {
  let failure: string | undefined;
  for (const draft of unsavedDrafts()) {
    const { model, document: meantFor } = draft;
    try {
      const snapshot = draft.snapshot();
      lastCharacters = snapshot.text.length;
      const { document, number } = await write(snapshot);
      draft.document = document;
      draft.base = number;
      if (draft.model === model) discard(draft);
      useAutosave.setState({ written: { draft, meantFor } });
    } catch (error) {
      failure = storageTrouble(error);
      addToJournal(draft.snapshot());
    }
  }
  useAutosave.setState({ failure });
  clearTimeout(retry);
  if (failure !== undefined) retry = setTimeout(saveNow, RETRY_MILLISECONDS);
}

let lastWrite = Promise.resolve();
let isResting = false;
let isWanted = false;

/** Resolves once each unsaved model has been stored, or has failed to be. */
export function saveNow(): Promise<void> {
  return (lastWrite = lastWrite.then(writeUnsaved));
}

async function saveSoon(): Promise<void> {
  isWanted = true;
  if (isResting) return;
  isResting = true;
  while (isWanted) {
    isWanted = false;
    await saveNow();
    const rest = REST_MILLISECONDS + lastCharacters * REST_PER_CHARACTER;
    await new Promise((resolve) => setTimeout(resolve, rest));
  }
  isResting = false;
}

export function autosave(draft: Draft): void {
  if (!unsavedDrafts().includes(draft)) useAutosave.setState({ unsaved: [...unsavedDrafts(), draft] });
  void saveSoon();
}

/** Journals what is unsaved, and says whether the page can close with nothing at risk. */
export function prepareToClose(): boolean {
  // A field hands over its text when it loses the focus.
  const field = document.activeElement;
  if (isTextField(field)) {
    field.blur();
    field.focus({ preventScroll: true });
  }
  const isFailing = useAutosave.getState().failure !== undefined;
  const isAtRisk = (draft: Draft): boolean =>
    (!addToJournal(draft.snapshot()) || isFailing) && draft.onDisk !== draft.model;
  return unsavedDrafts().filter(isAtRisk).length === 0;
}

/** Stores what closed pages left in the journal. Gives the new document of each that another tab had overtaken. */
export async function recoverJournal(): Promise<Map<string, string>> {
  const moved = new Map<string, string>();
  for (const snapshot of readJournal()) {
    try {
      const { document } = await write(snapshot);
      if (document !== snapshot.document) moved.set(snapshot.document, document);
      removeFromJournal(snapshot.writer);
    } catch {
      try {
        const draft = new Draft(parseModel(snapshot.text), {
          document: snapshot.document,
          number: snapshot.base,
        });
        removeFromJournal(snapshot.writer);
        addToJournal(draft.snapshot());
        autosave(draft);
      } catch {
        // It can be neither stored nor read, so it stays in the journal.
      }
    }
  }
  return moved;
}
