// Each saved subsystem is a model of one block under a key of its own, so two tabs cannot overwrite each other's.
import { create } from 'zustand';
import { FORMAT_VERSION, parseModel, serializeModel, type Point } from '../../engine/model/index.ts';
import { formatValue, type Scope } from '../../numerics/expression/index.ts';
import { focusCanvas, releaseView, reveal } from '../canvas/viewport.ts';
import { selectionBounds } from '../edits/arranging.ts';
import { paste } from '../edits/copying.ts';
import { findBlock, freeName } from '../edits/operations.ts';
import { valueText } from '../inspector/matrix/matrix-text.ts';
import { positioned } from '../layout/positioned.ts';
import { checkedBlock, useCheckStore } from '../store/check-store.ts';
import { edit } from '../store/model-store.ts';
import { notify, notifyFailure } from '../store/notices.ts';
import { usePreferences } from '../store/preferences.ts';
import { onlySelected } from '../store/selection.ts';
import { shownDiagram } from '../store/shown-diagram.ts';
import { replaceOuterNames } from './names.ts';

const PREFIX = 'sigloom.library.';

function storedNames(): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => key.slice(PREFIX.length)).sort((a, b) => a.localeCompare(b));
  } catch {
    // Saving is what reports a blocked store.
    return [];
  }
}

export const useLibrary = create<{ names: readonly string[] }>(() => ({ names: storedNames() }));

export function savedMatching(query: string, { names } = useLibrary.getState()): string[] {
  return names.filter((name) => name.toLowerCase().includes(query.trim().toLowerCase()));
}

function refresh(): void {
  useLibrary.setState({ names: storedNames() });
}

window.addEventListener('storage', refresh);

/** Changes the store, and says whether that worked. */
function attempt(failure: string, change: () => void): boolean {
  try {
    change();
    return true;
  } catch (error) {
    const cause =
      error instanceof DOMException && error.name === 'QuotaExceededError'
        ? 'The browser’s storage is full. Remove something from your library'
        : 'The browser does not let this page use its storage. Allow site data';
    notify({ kind: 'error', title: failure, details: [`${cause}, or save the model to a file.`] });
    return false;
  } finally {
    refresh();
  }
}

/** A subsystem of the shown diagram as a model's text. Its context has the values of the names that it takes from outside. */
function entryText(id: string): string | undefined {
  const [block, found] = [structuredClone(findBlock(shownDiagram(), id)), checkedBlock(id)];
  if (!block || !found) return undefined;
  const lines = new Set<string>();
  replaceOuterNames({ blocks: [block] }, found.parent?.id, useCheckStore.getState().checked, (name) => {
    const value = found.scope.get(name);
    if (value !== undefined) lines.add(`${name} = ${valueText(value)}`);
    return name;
  });
  const blocks = [{ ...block, position: { x: 0, y: 0 } }];
  return serializeModel({
    format: 'sigloom',
    version: FORMAT_VERSION,
    context: [...lines],
    blocks,
    wires: [],
  });
}

/** It never replaces a different subsystem of the same name. */
export function saveToLibrary(id: string): void {
  const text = entryText(id);
  if (text === undefined) return;
  let name = id;
  const isSaved = attempt(`${id} was not saved to your library`, () => {
    const names = storedNames();
    name = names.find((each) => localStorage.getItem(PREFIX + each) === text) ?? freeName(id, new Set(names));
    localStorage.setItem(PREFIX + name, text);
  });
  if (!isSaved) return;
  usePreferences.setState({ showPalette: true });
  notify({ kind: 'info', title: `${name} is in “My library”, at the top of the palette.` });
}

export function removeFromLibrary(name: string): void {
  attempt(`${name} was not removed`, () => {
    const text = localStorage.getItem(PREFIX + name) ?? '';
    localStorage.removeItem(PREFIX + name);
    const run = (): void =>
      void attempt(`${name} was not put back`, () =>
        localStorage.setItem(PREFIX + freeName(name, new Set(storedNames())), text),
      );
    notify({ kind: 'info', title: `${name} was removed from your library.`, action: { label: 'Undo', run } });
  });
}

/** Adds the assignments that the model lacks, and tells of them and of the names that have another value here. */
function supplyNames(entry: string, lines: readonly string[], scope: Scope = new Map()): void {
  const nameOf = (line: string): string => line.split(' ', 1)[0];
  const missing = lines.filter((line) => !scope.has(nameOf(line)));
  if (missing.length > 0)
    edit((model) => (model.context = [...(model.context ?? []), ...missing]), { amend: true });
  const details = lines.flatMap((line) => {
    const [name, here] = [nameOf(line), scope.get(nameOf(line))];
    if (here === undefined) return `${name} was added to the context.`;
    return line === `${name} = ${valueText(here)}`
      ? []
      : `${name} is ${formatValue(here)} here, which is not what it was when saved.`;
  });
  if (details.length > 0) notify({ kind: 'info', title: `${entry} uses names from outside it`, details });
}

/** Adds a copy about a point. */
export async function addFromLibrary(name: string, at: Point): Promise<void> {
  try {
    const entry = await positioned(parseModel(localStorage.getItem(PREFIX + name) ?? ''));
    focusCanvas();
    releaseView();
    paste(entry, at);
    const scope = checkedBlock(onlySelected('blocks') ?? '')?.scope;
    supplyNames(name, entry.context ?? [], scope);
    reveal(selectionBounds());
  } catch (error) {
    notifyFailure(`${name} was not added`, error);
  }
}
