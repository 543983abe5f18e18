import { positioned } from '../layout/positioned.ts';
import { edit } from '../store/model-store.ts';
import { notify, notifyFailure } from '../store/notices.ts';
import { changeTo, currentDraft, showAddress, useOpenDraft } from './open-draft.ts';
import { autosave, unsavedDrafts, useAutosave } from './storage/autosave.ts';
import { versionsOf } from './storage/database.ts';
import { type Draft, nameOf } from './storage/draft.ts';
import { notifyOfCopy, readVersion } from './stored.ts';

let channel: BroadcastChannel | undefined;

/** Tells the other tabs that a stored model has changed or gone. */
export function announce(document: string): void {
  channel?.postMessage(document);
}

function reportDeleted(draft: Draft): void {
  draft.base = 0;
  useOpenDraft.setState({ draft });
  notify({
    kind: 'error',
    title: `“${nameOf(draft.model)}” is no longer stored in this browser`,
    details: ['It was deleted outside this tab. It is stored again if you edit it.'],
    action: { label: 'Keep it', run: () => autosave(draft) },
  });
}

/** Takes over what another tab has saved. With edits of its own, this tab's save makes a copy instead. */
async function catchUp(): Promise<void> {
  const draft = currentDraft();
  const { base, model } = draft;
  const isIdle = (): boolean =>
    currentDraft() === draft &&
    draft.model === model &&
    draft.base === base &&
    !unsavedDrafts().includes(draft);
  if (base === 0 || !isIdle()) return;
  const latest = (await versionsOf(draft.document)).at(0);
  if (!latest) return isIdle() ? reportDeleted(draft) : undefined;
  if (latest.number === base) return;
  // If it has been replaced meanwhile, another announcement follows. If it is unreadable, a save makes a copy.
  const theirs = await readVersion(latest).catch(() => undefined);
  const newer = theirs && (await positioned(theirs.model));
  if (!newer || !isIdle()) return;
  draft.base = latest.number;
  changeTo((draft.model = newer));
  notify({ kind: 'info', title: 'Updated with the changes from another tab.' });
}

function onCopied(draft: Draft): void {
  notifyOfCopy();
  if (draft !== currentDraft()) return;
  showAddress();
  edit((model) => void (model.name = `${nameOf(draft.model)} (copy)`), { amend: true });
}

/** Keeps the tabs that have one model open in step. */
export function watchOtherTabs(): void {
  let looking = Promise.resolve();
  const look = (): void => {
    if (document.hidden) return;
    looking = looking
      .then(catchUp)
      .catch((error: unknown) => notifyFailure('The stored model could not be read', error));
  };
  document.addEventListener('visibilitychange', look);
  useAutosave.subscribe(({ written }, before) => {
    if (!written || written === before.written) return;
    announce(written.draft.document);
    if (written.draft.document !== written.meantFor) onCopied(written.draft);
  });
  channel = new BroadcastChannel('sigloom.models');
  channel.addEventListener('message', ({ data }) => data === currentDraft().document && look());
}
