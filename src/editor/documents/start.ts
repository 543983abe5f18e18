import { notify, notifyFailure, withdrawNotice } from '../store/notices.ts';
import { currentAddress } from './address.ts';
import { runSave } from './commands.tsx';
import { fetchExample } from './examples.ts';
import { openDraft, openEmpty, openSample, showAddress, watchEdits } from './open-draft.ts';
import {
  prepareToClose,
  recoverJournal,
  storageTrouble,
  unsavedDrafts,
  useAutosave,
} from './storage/autosave.ts';
import { Draft } from './storage/draft.ts';
import { lastOpened } from './storage/last-open.ts';
import { notifyOfCopy, openDocument } from './stored.ts';
import { watchOtherTabs } from './tabs.ts';

const FIRST_VISIT_EXAMPLE = 'welcome';

/** Opens the link or example in the address, and says whether there was one that opened. */
async function openLink(): Promise<boolean> {
  const { model, example } = currentAddress();
  if (model === undefined && example === undefined) return false;
  try {
    const { linkedModel } = await import('./linked-model.ts');
    await openDraft(new Draft(await linkedModel({ model, example })), { model, example });
    return true;
  } catch (error) {
    notifyFailure('The link was not opened', error);
    return false;
  }
}

function documentOfTab(): string | undefined {
  const { document }: { document?: unknown } = Object(history.state);
  return typeof document === 'string' ? document : undefined;
}

/** Opens what this tab had open, or else what any tab had last, and says whether there was such a model. */
async function resume(moved: ReadonlyMap<string, string>): Promise<boolean> {
  try {
    const wanted = documentOfTab() ?? unsavedDrafts().at(-1)?.document ?? (await lastOpened());
    if (wanted === undefined) return false;
    if (moved.has(wanted)) notifyOfCopy();
    if ((await openDocument(moved.get(wanted) ?? wanted)) !== 'opened') await openEmpty();
    return true;
  } catch (error) {
    notify({
      kind: 'error',
      title: 'Models cannot be kept in this browser',
      details: [storageTrouble(error), 'Save your work to a file.'],
    });
    return false;
  }
}

async function onNavigation(): Promise<void> {
  if (currentAddress().embed) return location.reload();
  const document = documentOfTab();
  prepareToClose();
  if (await openLink()) return;
  if (document === undefined || (await openDocument(document)) !== 'opened') showAddress();
}

function reportFailures(): void {
  const title = 'Your changes are not saved';
  useAutosave.subscribe(({ failure }, before) => {
    if (failure === before.failure) return;
    if (failure === undefined) return withdrawNotice(title);
    notify({
      kind: 'error',
      title,
      details: [failure, 'Save the model to a file before you close this tab.'],
      action: { label: 'Save to a file', run: runSave },
    });
  });
}

/** Opens the model that the address or the last visit points to, and keeps the user's work from then on. */
export async function startDocuments(): Promise<void> {
  reportFailures();
  watchEdits();
  window.addEventListener('beforeunload', (event) => prepareToClose() || event.preventDefault());
  window.addEventListener('pagehide', prepareToClose);
  // A phone may end a hidden page with no further event.
  document.addEventListener('visibilitychange', () => document.hidden && prepareToClose());
  window.addEventListener('popstate', () =>
    onNavigation().catch((error: unknown) => notifyFailure('The model was not opened', error)),
  );
  try {
    const moved = await recoverJournal();
    if (!(await openLink()) && !(await resume(moved)))
      await openSample(await fetchExample(FIRST_VISIT_EXAMPLE));
  } catch (error) {
    notifyFailure('The first example was not opened', error);
  }
  watchOtherTabs();
}
