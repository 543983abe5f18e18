import { notify, notifyFailure } from '../store/notices.ts';
import { downloadModelText } from './download.ts';
import { openSample } from './open-draft.ts';
import { textOf, type Version } from './storage/database.ts';
import type { Draft } from './storage/draft.ts';
import { readVersion } from './stored.ts';

async function firstReadable(versions: readonly Version[]): Promise<Draft | undefined> {
  for (const version of versions) {
    const draft = await readVersion(version).catch(() => undefined);
    if (draft) return draft;
  }
  return undefined;
}

/** Reports a stored model that cannot be read, and opens a copy of its last version that can. */
export async function rescue(
  [latest, ...earlier]: readonly Version[],
  error: unknown,
): Promise<'opened' | 'unreadable'> {
  const readable = await firstReadable(earlier);
  // A copy, as the unreadable one may only be waiting for a newer Sigloom.
  if (readable) await openSample(readable.model);
  const downloadText = (): void =>
    void textOf(latest).then(
      (text) => downloadModelText(latest.name, text),
      (cause: unknown) => notifyFailure('Nothing was downloaded', cause),
    );
  notify({
    kind: 'error',
    title: `The stored model “${latest.name}” cannot be read`,
    details: [
      error instanceof Error ? error.message : String(error),
      `It stays in File → My models.${readable ? ' This is a copy of an earlier version.' : ''}`,
    ],
    action: { label: 'Download its text', run: downloadText },
  });
  return readable ? 'opened' : 'unreadable';
}
