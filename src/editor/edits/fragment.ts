import type { Diagram } from '../../engine/model/index.ts';
import { plus, type Point } from '../geometry/plane.ts';
import { onCanvas } from '../scene/place-blocks.ts';
import type { Items, Selection } from '../store/selection.ts';
import { endsOn, freeName, idsOf, withBlockRenamed } from './operations.ts';

/** Some blocks and notes, with the wires between those blocks. */
export function fragmentOf(diagram: Diagram, selection: Omit<Selection, 'wires'>): Diagram {
  const notes = diagram.notes?.filter(({ id }) => selection.notes.has(id));
  return {
    blocks: diagram.blocks.filter(({ id }) => selection.blocks.has(id)),
    wires: diagram.wires.filter((wire) => endsOn(wire, selection.blocks) === 2),
    ...(notes?.length ? { notes } : {}),
  };
}

export function newNames(items: readonly { id: string }[], taken: Set<string>): Map<string, string> {
  // Names that are free keep their spelling, so they are claimed first.
  const clashing = items.filter(({ id }) => taken.has(id));
  const names = new Map(items.map(({ id }) => [id, id]));
  for (const { id } of items) taken.add(id);
  for (const { id } of clashing) {
    const name = freeName(id, taken);
    taken.add(name);
    names.set(id, name);
  }
  return names;
}

/** Adds a copy of a fragment under names that are free, and says what it added. */
export function insertFragment(diagram: Diagram, fragment: Diagram, offset: Point): Items {
  const blockNames = newNames(fragment.blocks, idsOf(diagram.blocks));
  const noteNames = newNames(fragment.notes ?? [], idsOf(diagram.notes));
  const shifted = (position?: Point): Point => plus(onCanvas(position), offset);
  const inside = idsOf(fragment.blocks);

  for (const block of fragment.blocks) {
    diagram.blocks.push({
      ...block,
      id: blockNames.get(block.id) ?? block.id,
      position: shifted(block.position),
      ...(block.diagram && { diagram: structuredClone(block.diagram) }),
    });
  }
  for (const wire of fragment.wires.filter((candidate) => endsOn(candidate, inside) === 2)) {
    const ends = { from: withBlockRenamed(wire.from, blockNames), to: withBlockRenamed(wire.to, blockNames) };
    diagram.wires.push({ ...wire, ...ends, ...(wire.via && { via: wire.via.map(shifted) }) });
  }
  for (const note of fragment.notes ?? []) {
    (diagram.notes ??= []).push({
      ...note,
      id: noteNames.get(note.id) ?? note.id,
      position: shifted(note.position),
    });
  }
  return { blocks: [...blockNames.values()], notes: [...noteNames.values()] };
}
