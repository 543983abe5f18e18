// Each version is two rows, ['summary', document, number] and ['text', document, number]. The highest number is
// the model as it stands. There is no index that could be damaged, and users' browsers hold this layout.
import { createStore, promisifyRequest } from 'idb-keyval';
import { type Snapshot, type Summary, summarySchema, UNREADABLE } from './snapshot.ts';

const MOST_VERSIONS = 30;
/** Of all a model's versions together. The latest two are kept at any size. */
const MOST_CHARACTERS = 50_000_000;
/** Some browsers never answer when their storage is in trouble. */
const PATIENCE_MILLISECONDS = 20_000;

export interface VersionKey {
  readonly document: string;
  readonly number: number;
}

export interface Version extends VersionKey, Summary {
  readonly characters: number;
}

const withStore = createStore('sigloom', 'models');

/** Does all of `work` or none of it. */
function transact<Result>(
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error('The storage does not answer.')), PATIENCE_MILLISECONDS);
    withStore(mode, (store) => {
      const { transaction } = store;
      const result = work(store);
      transaction.oncomplete = () => resolve(result);
      transaction.onabort = () => reject(transaction.error ?? new Error('The storage gave up.'));
      return result.catch((error: unknown) => {
        reject(error);
        transaction.abort();
      });
    }).catch(reject);
  });
}

/** An array sorts after every other kind of key. */
function rowsUnder(...prefix: string[]): IDBKeyRange {
  return IDBKeyRange.bound(prefix, [...prefix, []]);
}

async function versionsIn(store: IDBObjectStore, ...document: [string] | []): Promise<Version[]> {
  const range = rowsUnder('summary', ...document);
  const [keys, rows] = await Promise.all([
    promisifyRequest(store.getAllKeys(range)),
    promisifyRequest<unknown[]>(store.getAll(range)),
  ]);
  const versions = (keys as [string, string, number][]).map(([, document, number], index) => ({
    ...(summarySchema.safeParse(rows[index]).data ?? UNREADABLE),
    characters: Number(Object(rows[index]).characters) || 0,
    document,
    number,
  }));
  return versions.reverse();
}

/** Newest first. */
export function versionsOf(document: string): Promise<Version[]> {
  return transact('readonly', (store) => versionsIn(store, document));
}

/** The latest version of each model, the last changed first. */
export async function storedModels(): Promise<Version[]> {
  const versions = await transact('readonly', (store) => versionsIn(store));
  return versions
    .filter(({ document }, index) => document !== versions[index - 1]?.document)
    .sort((a, b) => b.savedAt - a.savedAt);
}

export async function textOf({ document, number }: VersionKey): Promise<string> {
  const text = await transact('readonly', (store) =>
    promisifyRequest<unknown>(store.get(['text', document, number])),
  );
  if (typeof text !== 'string') throw new Error('Its text is no longer in this browser.');
  return text;
}

/** Which of a model's earlier versions, given newest first, have to make room for one of this size. */
export function surplusOf<Sized extends { characters: number }>(
  earlier: readonly Sized[],
  characters: number,
): Sized[] {
  let total = characters;
  return earlier.filter((version, index) => {
    total += version.characters;
    return index + 1 >= MOST_VERSIONS || (index > 0 && total > MOST_CHARACTERS);
  });
}

async function writeTo(store: IDBObjectStore, snapshot: Snapshot): Promise<VersionKey> {
  const { document, base, text, ...summary } = snapshot;
  const versions = await versionsIn(store, document);
  const latest = versions.at(0);
  const isOwn = latest?.writer === summary.writer;
  if (isOwn && latest.sequence >= summary.sequence) return latest;
  if (latest && !isOwn && latest.number !== base)
    return writeTo(store, { ...snapshot, document: `${document}+${summary.writer}` });

  const number = Math.max(base, latest?.number ?? 0) + 1;
  store.put(text, ['text', document, number]);
  store.put({ ...summary, characters: text.length }, ['summary', document, number]);
  const replaced = versions.splice(0, isOwn && latest.stretch === summary.stretch ? 1 : 0);
  for (const old of [...replaced, ...surplusOf(versions, text.length)])
    for (const kind of ['summary', 'text']) store.delete([kind, document, old.number]);
  return { document, number };
}

/** Stores a snapshot; a second time does nothing. If another tab got there first, it becomes a model of its own. */
export function write(snapshot: Snapshot): Promise<VersionKey> {
  return transact('readwrite', (store) => writeTo(store, snapshot));
}

export function remove(document: string): Promise<void> {
  return transact('readwrite', async (store) => {
    for (const kind of ['summary', 'text']) store.delete(rowsUnder(kind, document));
  });
}
