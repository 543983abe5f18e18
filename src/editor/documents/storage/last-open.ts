// In localStorage, which is written at once: a page may close right after it opens a model.
import { storedModels } from './database.ts';

const KEY = 'sigloom.last-open';

export function noteOpened(document: string): void {
  try {
    localStorage.setItem(KEY, document);
  } catch {
    // Without the note, the next visit opens the model that was changed last.
  }
}

function notedDocument(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export async function lastOpened(): Promise<string | undefined> {
  const [noted, models] = [notedDocument(), await storedModels()];
  return (models.find(({ document }) => document === noted) ?? models.at(0))?.document;
}
