import type { ReactElement } from 'react';
import { connectPorts } from '../edits/wiring.ts';
import { distanceBetween } from '../geometry/plane.ts';
import { currentScene } from '../scene/scene-store.ts';
import { scenePorts, wireKey, type ScenePort } from '../scene/scene.ts';
import { matching, Picker, type Choice } from './picker.tsx';

/** Every wire that could start or end at a block. Open inputs come first, and near ones before far. */
function possibleWires(id: string): Choice[] {
  const { blocks, wires } = currentScene();
  const [outputs, inputs] = (['output', 'input'] as const).map((kind) =>
    [...blocks.values()].flatMap((block) => scenePorts(block, kind)),
  );
  const isOwn = ({ block }: ScenePort): boolean => block === id;
  const pairs = [
    ...outputs.filter(isOwn).flatMap((from) => inputs.map((to) => ({ from, to }))),
    ...inputs
      .filter(isOwn)
      .flatMap((to) => outputs.filter((from) => !isOwn(from)).map((from) => ({ from, to }))),
  ];
  const need = ({ wired, optional }: ScenePort): number => (wired ? 2 : optional ? 1 : 0);
  const loops = ({ from, to }: { from: ScenePort; to: ScenePort }): number => Number(from.block === to.block);
  return pairs
    .sort(
      (a, b) =>
        loops(a) - loops(b) ||
        need(a.to) - need(b.to) ||
        distanceBetween(a.from, a.to) - distanceBetween(b.from, b.to),
    )
    .map(({ from, to }) => {
      const wire = { from: from.endpoint, to: to.endpoint };
      return {
        key: wireKey(wire),
        label: wireKey(wire),
        aside: to.wired ? 'replaces a wire' : undefined,
        run: () => connectPorts(wire),
      };
    })
    .filter(({ key }) => !wires.has(key));
}

/** Wiring without a pointer. */
export function ConnectPicker({ block }: { block: string }): ReactElement {
  const choices = possibleWires(block);
  return (
    <Picker
      label="Connect"
      placeholder={`Connect ${block}: type the other block or port`}
      choices={(query) => matching(choices, query)}
    />
  );
}
