import type { CheckedModel } from '../../engine/check/index.ts';
import type { Model, ModelBlock } from '../../engine/model/index.ts';
import { functionHelp } from '../../numerics/expression/index.ts';
import { freeName } from '../edits/operations.ts';
import { definitionOf } from '../store/block-library.ts';
import { ownParameters, replaceOuterNames, withNames } from './names.ts';
import { blockAt, blocksWithin, idAt, type Path } from './paths.ts';

/** Every word of the context and of any expression: a name that is none of these can hide nothing, nor be hidden. */
function wordsIn(model: Model): string[] {
  const written = blocksWithin(model.blocks).flatMap(({ params = {} }) => Object.entries(params).flat());
  return [...(model.context ?? []), ...written].flatMap(
    (text) => String(text).match(/[A-Za-z]\w{0,200}/g) ?? [],
  );
}

/** An expression of a subsystem's inside, as one of its outside. */
function seenFromOutside(written: unknown, subsystem: ModelBlock): unknown {
  if (typeof written !== 'string') return written;
  const own = new Map(ownParameters(subsystem));
  if (own.has(written.trim())) return own.get(written.trim());
  return withNames(written, (name) => (own.has(name) ? `(${String(own.get(name))})` : name));
}

/**
 * Moves the own parameters of the subsystem at a path of a draft one level out: to the subsystem round it, or to the context.
 * It gives the name that each has there, which is another one if its own is in use.
 */
export function liftParameters(model: Model, path: Path, checked: CheckedModel): Map<string, string> {
  const [subsystem, found] = [blockAt(model, path), checked.blocks.get(idAt(path))];
  const lifted = new Map<string, string>();
  if (!subsystem?.diagram || !found) return lifted;
  const parent = path.length > 1 ? blockAt(model, path.slice(0, -1)) : undefined;
  const declared = Object.keys(definitionOf(subsystem.type)?.params ?? {});
  const inUse = new Set([...found.scope.keys(), ...functionHelp.map(({ name }) => name), ...declared]);
  const own = ownParameters(subsystem);
  const taken = new Set(own.length > 0 ? [...inUse, ...wordsIn(model)] : []);
  const moved = own.map(([name, written]) => {
    const free = inUse.has(name) ? freeName(name, taken) : name;
    taken.add(free);
    lifted.set(name, free);
    return [free, parent ? seenFromOutside(written, parent) : written] as const;
  });
  for (const [name, written] of moved) {
    if (parent) (parent.params ??= {})[name] = written;
    else (model.context ??= []).push(`${name} = ${String(written)}`);
  }
  replaceOuterNames(subsystem.diagram, found.id, checked, (name) => lifted.get(name) ?? name);
  return lifted;
}
