import { minus, type Point } from '../geometry/plane.ts';
import type { BlockLook } from '../scene/block-look.ts';
import { leastBy } from '../scene/hit-testing.ts';
import { currentScene } from '../scene/scene-store.ts';
import { editDiagram } from '../store/shown-diagram.ts';
import { moveItems } from './operations.ts';

/** After an edit that changed a block's size, moves it so that as many as can of its wires stay straight. */
export function keepPortsInPlace(id: string, before: BlockLook): void {
  const now = currentScene().blocks.get(id);
  if (!now || (now.width === before.width && now.height === before.height)) return;
  const shifts = now.look.ports.flatMap((port, index) => {
    const old = before.ports.find(({ kind, name }) => kind === port.kind && name === port.name);
    return now.wired[index] === '1' && old?.facing === port.facing ? [minus(old, port)] : [];
  });
  const bent = ({ y }: Point): number => shifts.filter((other) => other.y !== y).length;
  const offset = leastBy(shifts, bent) ?? { x: 0, y: (before.height - now.height) / 2 };
  editDiagram((diagram) => moveItems(diagram, { blocks: new Set([id]), notes: new Set() }, offset), {
    amend: true,
  });
}
