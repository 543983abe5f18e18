import { create } from 'zustand';
import type { Model } from '../../engine/model/index.ts';
import { positioned } from '../layout/positioned.ts';
import { clearHistory, emptyModel, endMerge, replaceModel, useModelStore } from '../store/model-store.ts';
import { notify, notifyFailure } from '../store/notices.ts';
import { select } from '../store/selection.ts';
import { type Address, urlOf } from './address.ts';
import { autosave, unsavedDrafts, useAutosave } from './storage/autosave.ts';
import { Draft, nameOf } from './storage/draft.ts';
import { noteOpened } from './storage/last-open.ts';

interface OpenDraft {
  readonly draft: Draft;
  /** The link or example that it came from, until it is edited. */
  readonly source?: Address;
}

export const useOpenDraft = create<OpenDraft>(() => ({ draft: new Draft(emptyModel()), source: {} }));

export function currentDraft(): Draft {
  return useOpenDraft.getState().draft;
}

/** Whether it is the user's own: stored, or waiting to be. */
export function isKept(draft: Draft): boolean {
  return draft.base > 0 || unsavedDrafts().includes(draft);
}

/** The history entry remembers the document, so that each tab reloads its own. A new tab gets the last one shown. */
export function showAddress(): void {
  const { draft, source } = useOpenDraft.getState();
  history.replaceState(source ? null : { document: draft.document }, '', urlOf(source ?? {}));
  if (!source) noteOpened(draft.document);
}

/** The model as it is in this tab, if the database does not have it yet. */
export function unsavedDraftOf(document: string): Draft | undefined {
  return unsavedDrafts().findLast((draft) => draft.document === document);
}

function offerWayBack(previous: Draft): void {
  const goBack = (): void =>
    void import('./library.ts')
      .then(({ openStored }) => openStored(previous.document))
      .catch((error: unknown) => notifyFailure('The model was not opened', error));
  const isAtRisk = useAutosave.getState().failure !== undefined && unsavedDrafts().includes(previous);
  notify({
    kind: 'info',
    title: `“${nameOf(previous.model)}” is in File → My models${isAtRisk ? ', but is not saved' : ''}.`,
    action: { label: 'Go back', run: goBack },
  });
}

/** Shows another model. The last one stays stored, and undo does not reach back to it. */
export async function openDraft(draft: Draft, source?: Address): Promise<void> {
  draft.model = await positioned(draft.model);
  const previous = currentDraft();
  select({});
  useOpenDraft.setState({ draft, source });
  replaceModel(draft.model);
  clearHistory();
  showAddress();
  if (isKept(previous) && previous.document !== draft.document) offerWayBack(previous);
}

/** Opens a model that is not the user's work, such as an example made in code. It is stored once it is edited. */
export function openSample(model: Model): Promise<void> {
  return openDraft(new Draft(model), {});
}

export function openEmpty(): Promise<void> {
  return openDraft(new Draft(emptyModel()));
}

/** Makes the open model into another state of itself, as one undo step. */
export function changeTo(model: Model): void {
  endMerge();
  useModelStore.setState({ model });
}

/** Saves each edit of the open model. */
export function watchEdits(): void {
  useModelStore.subscribe(({ model }) => {
    const { draft, source } = useOpenDraft.getState();
    if (model === draft.model) return;
    draft.change(model);
    autosave(draft);
    if (!source) return;
    useOpenDraft.setState({ source: undefined });
    showAddress();
  });
}
