import type { Model } from '../../engine/model/index.ts';

const MODEL_VIEW_KEYS = new Set(['name', 'description', 'lesson', 'notes', 'blocks', 'wires']);
const BLOCK_VIEW_KEYS = new Set(['position', 'flipped', 'rotation']);
const WIRE_VIEW_KEYS = new Set(['name', 'via', 'probe']);

/** Edits share whatever they leave alone, so comparing by identity is enough. */
function sameApartFrom(ignored: ReadonlySet<string>, a: object, b: object): boolean {
  if (a === b) return true;
  const keys = [...Object.keys(a), ...Object.keys(b)];
  return keys.every((key) => ignored.has(key) || Reflect.get(a, key) === Reflect.get(b, key));
}

function allSameApartFrom(ignored: ReadonlySet<string>, a: readonly object[], b: readonly object[]): boolean {
  return a.length === b.length && a.every((item, index) => sameApartFrom(ignored, item, b[index]));
}

/** Whether an edit changed only how the model looks. */
export function sameMeaning(before: Model, after: Model): boolean {
  return (
    sameApartFrom(MODEL_VIEW_KEYS, before, after) &&
    allSameApartFrom(BLOCK_VIEW_KEYS, before.blocks, after.blocks) &&
    allSameApartFrom(WIRE_VIEW_KEYS, before.wires, after.wires)
  );
}
