import { parseEndpoint, type ModelBlock, type Wire } from '../../engine/model/index.ts';
import type { Written } from '../../engine/params.ts';
import { currentScene } from '../scene/scene-store.ts';
import { checkedBlock } from '../store/check-store.ts';
import { undo, type EditOptions } from '../store/model-store.ts';
import { notify } from '../store/notices.ts';
import { currentSelection, select } from '../store/selection.ts';
import { editDiagram, shownDiagram } from '../store/shown-diagram.ts';
import { keepPortsInPlace } from './keep-in-place.ts';
import {
  findBlock,
  idsOf,
  removeItems,
  removeWires,
  renameBlock,
  setOptional,
  writeParameter,
} from './operations.ts';

/** Checking keeps the wired ports of a block whose parameters are faulty, so a slip of the pen loses no wire. */
function hasLostItsPort({ from, to }: Wire, id: string): boolean {
  const ports = checkedBlock(id)?.ports;
  const isLost = (endpoint: string, kept: readonly string[]): boolean => {
    const { block, port } = parseEndpoint(endpoint);
    return block === id && !kept.includes(port);
  };
  return ports !== undefined && (isLost(from, ports.outputs) || isLost(to, ports.inputs));
}

/**
 * Sets parameters of a block in the shown diagram; undefined restores a default.
 * Wires stay on the ports that the block still has, and the others go.
 */
export function setParameters(
  id: string,
  values: Readonly<Record<string, Written | undefined>>,
  options?: EditOptions,
): void {
  const before = shownDiagram();
  const placed = currentScene().blocks.get(id);
  editDiagram((diagram) => {
    const block = findBlock(diagram, id);
    if (block) for (const [name, value] of Object.entries(values)) writeParameter(block, name, value);
  }, options);
  if (placed) keepPortsInPlace(id, placed.look);
  const removed = shownDiagram().wires.filter((wire) => hasLostItsPort(wire, id)).length;
  if (removed > 0) {
    editDiagram((diagram) => removeWires(diagram, (wire) => hasLostItsPort(wire, id)), {
      amend: shownDiagram() !== before,
    });
    const title =
      removed === 1
        ? `${id} lost a port, so its wire was removed.`
        : `${id} lost ports, so ${removed} wires were removed.`;
    notify({ kind: 'info', title, action: { label: 'Undo', run: undo } });
  }
}

/** Why a block cannot take a name, if it cannot. */
export function nameFault(id: string, name: string): string | undefined {
  if (name.trim() === '') return 'A block needs a name.';
  const isTaken = name.trim() !== id && idsOf(shownDiagram().blocks).has(name.trim());
  return isTaken ? `Another block is named “${name.trim()}”. Choose a different name.` : undefined;
}

export function rename(id: string, typed: string): void {
  const name = typed.trim();
  const fault = nameFault(id, name);
  if (fault) return notify({ kind: 'info', title: fault });
  const wasSelected = currentSelection().blocks.has(id);
  editDiagram((diagram) => renameBlock(diagram, id, name));
  if (wasSelected) select({ blocks: [name] });
}

export function allHaveMode(ids: ReadonlySet<string>, mode: ModelBlock['mode']): boolean {
  return ids.size > 0 && shownDiagram().blocks.every((block) => !ids.has(block.id) || block.mode === mode);
}

/** Puts blocks in a mode, or takes them out of it if all are in it. */
export function toggleMode(ids: ReadonlySet<string>, mode: ModelBlock['mode']): void {
  const next = allHaveMode(ids, mode) ? undefined : mode;
  editDiagram(({ blocks }) => {
    for (const block of blocks) if (ids.has(block.id)) setOptional(block, 'mode', next);
  });
}

/** A note left empty is removed. */
export function setNoteText(id: string, text: string): void {
  editDiagram(
    (diagram) => {
      const note = diagram.notes?.find((candidate) => candidate.id === id);
      if (note && text.trim()) note.text = text;
      else removeItems(diagram, { blocks: new Set(), wires: new Set(), notes: new Set([id]) });
    },
    { merge: `note ${id}` },
  );
}

export function setNoteWidth(id: string, width: number, options?: EditOptions): void {
  editDiagram(({ notes }) => {
    const note = notes?.find((candidate) => candidate.id === id);
    if (note) note.width = width;
  }, options);
}
