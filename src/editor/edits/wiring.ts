import { parseEndpoint, type Wire } from '../../engine/model/index.ts';
import type { Point } from '../geometry/plane.ts';
import { wireKey } from '../scene/scene.ts';
import { editDiagram } from '../store/shown-diagram.ts';
import type { ExtraInput } from './extra-input.ts';
import { connect, findWire, idsOf, removeWires, setOptional } from './operations.ts';
import { setParameters } from './properties.ts';

/** Wires an output to an input, in place of the wire `replaced` if one is given. */
export function connectPorts({ from, to }: Wire, replaced?: Wire): void {
  if (replaced?.from === from && replaced.to === to) return;
  editDiagram((diagram) => {
    if (replaced) removeWires(diagram, (wire) => wireKey(wire) === wireKey(replaced));
    connect(diagram, { from, to, ...(replaced?.name && { name: replaced.name }) });
  });
}

/** Gives a block one more input, and wires an output to it. */
export function connectToExtraInput(from: string, { block: id, parameter, value, port }: ExtraInput): void {
  setParameters(id, { [parameter]: value });
  editDiagram((diagram) => connect(diagram, { from, to: `${id}.${port}` }), { amend: true });
}

/** Routes wires through corners of the user's choosing, or with none gives them back to the router. */
export function adjustWires(keys: Iterable<string>, via?: readonly Point[]): void {
  editDiagram((diagram) => {
    for (const key of keys) {
      const wire = findWire(diagram, key);
      if (wire) setOptional(wire, 'via', via?.length ? via.map(({ x, y }) => ({ x, y })) : undefined);
    }
  });
}

/** A name belongs to the signal, so it replaces any on the other wires from the same output. */
export function nameWire(key: string, name: string): void {
  editDiagram((diagram) => {
    const named = findWire(diagram, key);
    for (const wire of diagram.wires.filter(({ from }) => from === named?.from)) {
      setOptional(wire, 'name', (wire === named && name.trim()) || undefined);
    }
  });
}

export function isDangling({ from, to }: Wire, blocks: ReadonlySet<string>): boolean {
  return !blocks.has(parseEndpoint(from).block) || !blocks.has(parseEndpoint(to).block);
}

/** Removes wires that name a block which does not exist. They cannot be drawn, so they cannot be selected. */
export function removeDanglingWires(): void {
  editDiagram((diagram) => {
    const blocks = idsOf(diagram.blocks);
    removeWires(diagram, (wire) => isDangling(wire, blocks));
  });
}
