import { pointOfInterest } from '../canvas/viewport.ts';
import type { Placement } from '../edits/adding.ts';
import { nearestOn } from '../geometry/polyline.ts';
import { boundsOf, centreOf } from '../geometry/plane.ts';
import { currentScene } from '../scene/scene-store.ts';
import { scenePorts } from '../scene/scene.ts';
import { onlySelected } from '../store/selection.ts';
import { showPicker } from './show-picker.tsx';

/** After the selected block, or in the selected wire, or else at the pointer. */
function placementFromSelection(): Placement {
  const { blocks, wires } = currentScene();
  const block = blocks.get(onlySelected('blocks') ?? '');
  const outputs = block ? scenePorts(block, 'output') : [];
  const port = outputs.find(({ wired }) => !wired) ?? outputs.at(0);
  if (port) return { kind: 'port', port };
  const wire = wires.get(onlySelected('wires') ?? '');
  if (wire) return { kind: 'wire', wire, at: nearestOn(wire.points, centreOf(boundsOf(wire.points))) };
  return { kind: 'free', at: pointOfInterest(), avoidOthers: true };
}

/** Asks for a block by name, and adds it. */
export function openQuickAdd(placement = placementFromSelection(), typed = (): string => ''): Promise<void> {
  return showPicker(({ QuickAdd }) => <QuickAdd placement={placement} initialQuery={typed()} />);
}

let typedAhead = '';

/** Letters typed before the search field appears are kept for it. */
export function typeIntoQuickAdd(letter: string): void {
  typedAhead += letter;
  if (typedAhead === letter) void openQuickAdd(undefined, () => typedAhead).finally(() => (typedAhead = ''));
}
