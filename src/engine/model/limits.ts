import { ModelError, modelFault } from '../diagnostic.ts';

export const MAX_BLOCKS = 100_000;
export const MAX_WIRES = 500_000;
export const MAX_SUBSYSTEM_DEPTH = 100;
/** Of JSON itself, wherever it is: saving and copying a model recurse through keys that we do not know, too. */
export const MAX_JSON_DEPTH = 400;
/** Each takes far more memory than its text, so a file within its limit could still fill the heap. */
export const MAX_JSON_VALUES = 5_000_000;

function refuse(what: string, fix: string): never {
  throw new ModelError([modelFault('limit', `The model has more than ${what}, which is the limit. ${fix}`)]);
}

function listAt(value: unknown, key: string): readonly unknown[] {
  const list: unknown = Object(value)[key];
  return Array.isArray(list) ? list : [];
}

/** Refuses a model that is too large or too deep, before anything recurses through it. It is not known to be well formed yet. */
export function requireWithinLimits(document: object): void {
  let [blocks, wires] = [0, 0];
  function count(diagram: unknown, depth: number): void {
    if (depth > MAX_SUBSYSTEM_DEPTH)
      refuse(`${MAX_SUBSYSTEM_DEPTH} levels of subsystems`, 'Ungroup some of them.');
    blocks += listAt(diagram, 'blocks').length;
    wires += listAt(diagram, 'wires').length;
    if (blocks > MAX_BLOCKS)
      refuse(`${MAX_BLOCKS} blocks`, 'Split it, or use matrix signals in place of repeated blocks.');
    if (wires > MAX_WIRES)
      refuse(`${MAX_WIRES} wires`, 'Split it, or use matrix signals in place of repeated wires.');
    for (const block of listAt(diagram, 'blocks'))
      if (Object(block).diagram) count(Object(block).diagram, depth + 1);
  }
  function descend(value: object, depth: number): void {
    if (depth > MAX_JSON_DEPTH)
      refuse(`${MAX_JSON_DEPTH} levels of nested JSON`, 'Remove the deeply nested value.');
    for (const inner of Object.values(value))
      if (typeof inner === 'object' && inner !== null) descend(inner, depth + 1);
  }
  count(document, 0);
  descend(document, 0);
}

/** Counts the values that a text would give, before it is parsed. */
export function requireParsable(text: string): void {
  if (text.length <= MAX_JSON_VALUES) return;
  const marks = /[,[{"\\]/g;
  let [values, isQuoted] = [0, false];
  while (marks.test(text)) {
    const mark = text[marks.lastIndex - 1];
    if (mark === '\\') marks.lastIndex++;
    else if (mark === '"') isQuoted = !isQuoted;
    else if (!isQuoted && ++values > MAX_JSON_VALUES)
      refuse(`${MAX_JSON_VALUES} JSON values`, 'Split it, or load its long lists of numbers from files.');
  }
}
