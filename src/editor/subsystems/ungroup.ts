import { produce } from 'immer';
import { ACTIVATION_PORT } from '../../engine/block.ts';
import { checkModel, type CheckedBlock, type CheckedModel } from '../../engine/check/index.ts';
import { isError } from '../../engine/diagnostic.ts';
import {
  parseEndpoint,
  type Diagram,
  type Model,
  type ModelBlock,
  type Wire,
} from '../../engine/model/index.ts';
import { InputError } from '../../numerics/input-error.ts';
import { newNames } from '../edits/fragment.ts';
import { endsOn, idsOf, moveItems, withBlockRenamed } from '../edits/operations.ts';
import {
  boundsOf,
  centreOf,
  GRID,
  inflated,
  minus,
  overlaps,
  plus,
  snapPoint,
  snapUp,
  type Rect,
} from '../geometry/plane.ts';
import type { SceneBlock } from '../scene/scene.ts';
import { valueText } from '../inspector/matrix/matrix-text.ts';
import { blockLibrary } from '../store/block-library.ts';
import { placedAt, type Regrouped } from './group.ts';
import { liftParameters } from './lift-parameters.ts';
import { blockAt, diagramAt, idAt, type Path } from './paths.ts';
import { isPort, passageOf } from './ports.ts';
import { keepingTags } from './tags.ts';

const CLEARANCE = 6 * GRID;

/** Why the blocks of a subsystem would mean something else outside it, if they would. */
function obstacle(
  { id, mode, diagram }: ModelBlock,
  found: CheckedBlock,
  checked: CheckedModel,
): string | undefined {
  if (mode) return `${id} is ${mode}, and its blocks would start to run. Switch it on first.`;
  if (found.ports.inputs.includes(ACTIVATION_PORT))
    return `${id} is an enabled subsystem, and outside it its blocks would run at every step. Turn off “Enabled subsystem” first.`;
  const port = diagram?.blocks.find((block) => isPort(block) && block.mode);
  if (port) return `Its port ${port.id} is ${port.mode}. Switch that on first.`;
  const fault = checked.diagnostics.find(
    (each) => isError(each) && each.block === found.id && each.parameter,
  );
  return fault && `Mend its parameter first. ${fault.message}`;
}

/** The wires of both diagrams as those of one, joined straight through the ports. `names` has the blocks that come out. */
function joinedWires(outer: Diagram, inner: Diagram, id: string, names: ReadonlyMap<string, string>): Wire[] {
  const passages = new Map(inner.blocks.filter(isPort).map((block) => [block.id, passageOf(block)]));
  const feeding = (wires: readonly Wire[], input: string): Wire | undefined =>
    wires.find(({ to }) => to === input);

  /** A wire from the block that is behind the ports, which takes over the names and marks of the wires on the way. */
  function traced(wire: Wire | undefined, isInner: boolean, steps = 0): Wire | undefined {
    if (!wire || steps > passages.size) return undefined;
    const { block, port } = parseEndpoint(wire.from);
    if (isInner ? passages.get(block) !== 'entry' : block !== id)
      return { ...wire, from: isInner ? withBlockRenamed(wire.from, names) : wire.from };
    const previous = isInner ? feeding(outer.wires, `${id}.${block}`) : feeding(inner.wires, `${port}.in`);
    const source = traced(previous, !isInner, steps + 1);
    if (!source) return undefined;
    const joined = { ...source, ...wire, from: source.from };
    delete joined.via;
    return joined;
  }

  return [
    ...outer.wires
      .filter(({ to }) => parseEndpoint(to).block !== id)
      .flatMap((wire) => traced(wire, false) ?? []),
    ...inner.wires
      .filter(({ to }) => !passages.has(parseEndpoint(to).block))
      .flatMap((wire) => traced(wire, true) ?? [])
      .map((wire) => ({ ...wire, to: withBlockRenamed(wire.to, names) })),
  ];
}

/** If blocks are in the way of a rectangle, moves those on each side of its middle outwards until none is. */
function makeRoom(diagram: Diagram, others: readonly SceneBlock[], needed: Rect[]): void {
  if (!others.some((other) => needed.some((rect) => overlaps(other, inflated(rect, GRID))))) return;
  const room = boundsOf(needed);
  for (const side of [-1, 1]) {
    const beside = others.filter((other) => centreOf(other).x < centreOf(room).x === (side === -1));
    const depths = beside
      .filter((other) => overlaps(other, inflated(room, GRID)))
      .map(({ x, width }) => (side === -1 ? x + width - room.x : room.x + room.width - x) + CLEARANCE);
    const blocks = idsOf(beside.map(({ block }) => block));
    moveItems(
      diagram,
      { blocks, notes: new Set() },
      { x: side * snapUp(depths.reduce((a, b) => Math.max(a, b), 0)), y: 0 },
    );
  }
}

/** Puts the blocks of a subsystem in its place, and gives their ids. */
function dissolve(
  outer: Diagram,
  { id, diagram: inner }: ModelBlock,
  placed: Record<'inside' | 'outside', SceneBlock[]>,
): string[] {
  if (!inner) return [];
  const members = inner.blocks.filter((block) => !isPort(block));
  const rects = placed.inside.filter(({ block }) => !isPort(block));
  const here = boundsOf(placed.outside.filter(({ block }) => block.id === id));
  const shift = minus(centreOf(here), centreOf(boundsOf(rects)));
  // Blocks that have just been grouped go back to where they were.
  const isHome = overlaps(here, boundsOf(rects));
  const offset = isHome ? { x: 0, y: 0 } : snapPoint(shift);
  moveItems(inner, { blocks: idsOf(members), notes: idsOf(inner.notes) }, offset);
  const others = placed.outside.filter(({ block }) => block.id !== id);
  makeRoom(
    outer,
    others,
    rects.map((rect) => ({ ...rect, ...plus(rect, offset) })),
  );

  const kept = outer.blocks.filter((block) => block.id !== id);
  const names = newNames(members, idsOf(kept));
  const noteNames = newNames(inner.notes ?? [], idsOf(outer.notes));
  // A wire to a block that is missing must not land on a namesake outside.
  inner.wires = inner.wires.filter((wire) => endsOn(wire, idsOf(inner.blocks)) === 2);
  outer.wires = joinedWires(outer, inner, id, names);
  for (const block of members) block.id = names.get(block.id) ?? block.id;
  outer.blocks = [...kept, ...members];
  for (const note of inner.notes ?? [])
    (outer.notes ??= []).push({ ...note, id: noteNames.get(note.id) ?? note.id });
  return [...names.values()];
}

/** Replaces the subsystem at a path with its blocks. It throws an InputError if that would change a signal. */
export function ungrouped(model: Model, path: Path, checked: CheckedModel): Regrouped {
  const [written, found] = [blockAt(model, path), checked.blocks.get(idAt(path))];
  if (!written?.diagram || !found) throw new InputError('It has no blocks in it. Delete it instead.');
  const reason = obstacle(written, found, checked);
  if (reason) throw new InputError(reason);
  const around = path.slice(0, -1);
  const placed = {
    inside: [...placedAt(model, path, checked).values()],
    outside: [...placedAt(model, around, checked).values()],
  };

  let [blocks, lifted, retagged] = [[] as string[], new Map<string, string>(), [] as string[]];
  const result = produce(model, (draft) => {
    const subsystem = blockAt(draft, path);
    lifted = liftParameters(draft, path, checked);
    if (subsystem)
      retagged = keepingTags(draft, () => (blocks = dissolve(diagramAt(draft, around), subsystem, placed)));
  });

  const after = lifted.size > 0 ? checkModel(result, blockLibrary().blocks) : checked;
  const scope = found.parent ? after.blocks.get(found.parent.id)?.innerScope : after.scope;
  const home = found.parent ? `a parameter of ${found.parent.id}` : 'in the context';
  const moved = [...lifted].map(([name, now]) => {
    const [was, is] = [found.innerScope?.get(name), scope?.get(now)].map(
      (value) => value !== undefined && valueText(value),
    );
    if (was !== is)
      throw new InputError(
        `Its parameter ${name} would have another value outside it. Set ${name} to plain numbers first.`,
      );
    return `${name} is now ${home}${now === name ? '' : `, as ${now}`}.`;
  });
  return { model: result, blocks, remarks: [...moved, ...retagged] };
}
