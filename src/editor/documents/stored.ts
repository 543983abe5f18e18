import { parseModel } from '../../engine/model/index.ts';
import { notify } from '../store/notices.ts';
import { openDraft, unsavedDraftOf } from './open-draft.ts';
import { textOf, type Version, versionsOf } from './storage/database.ts';
import { Draft } from './storage/draft.ts';

export async function readVersion(version: Version): Promise<Draft> {
  return new Draft(parseModel(await textOf(version)), version);
}

/** Opens a model that this browser has, and says what became of it. One that cannot be read is left as it is. */
export async function openDocument(document: string): Promise<'opened' | 'missing' | 'unreadable'> {
  let draft = unsavedDraftOf(document);
  if (!draft) {
    const versions = await versionsOf(document);
    if (versions.length === 0) return 'missing';
    try {
      draft = await readVersion(versions[0]);
    } catch (error) {
      const { rescue } = await import('./rescue.ts');
      return rescue(versions, error);
    }
  }
  await openDraft(draft);
  return 'opened';
}

export function notifyOfCopy(): void {
  notify({
    kind: 'error',
    title: 'Another tab changed this model too',
    details: ['Both are kept. This tab’s is now a separate copy, and File → My models has the other.'],
  });
}
