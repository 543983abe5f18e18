// A closing page cannot wait for the database, so its last edits go to localStorage, which is written at once.
import { type Snapshot, snapshotSchema, UNREADABLE } from './snapshot.ts';

const PREFIX = 'sigloom.unsaved.';

/** Says whether the browser took it. */
export function addToJournal(snapshot: Snapshot): boolean {
  try {
    localStorage.setItem(PREFIX + snapshot.writer, JSON.stringify(snapshot));
    return true;
  } catch {
    return false;
  }
}

export function removeFromJournal(writer: string): void {
  try {
    localStorage.removeItem(PREFIX + writer);
  } catch {
    // Where storage is blocked, nothing was added either.
  }
}

function entryOf(writer: string, text: string): Snapshot {
  try {
    return snapshotSchema.parse(JSON.parse(text));
  } catch {
    return { ...UNREADABLE, savedAt: Date.now(), writer, document: writer, base: 0, text };
  }
}

/** Oldest first. A damaged entry comes as an unreadable model, so that its text is kept. */
export function readJournal(): Snapshot[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => entryOf(key.slice(PREFIX.length), localStorage.getItem(key) ?? ''))
      .sort((a, b) => a.savedAt - b.savedAt);
  } catch {
    return [];
  }
}
