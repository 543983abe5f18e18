import type { ReactElement } from 'react';
import { pathId, type Diagram, type ModelBlock } from '../../engine/model/index.ts';
import { focusCanvas, jumpTo } from '../canvas/viewport.ts';
import { selectionBounds } from '../edits/arranging.ts';
import { shortened } from '../geometry/text-width.ts';
import { currentScene } from '../scene/scene-store.ts';
import { currentModel } from '../store/model-store.ts';
import { select, type ItemKind } from '../store/selection.ts';
import { shownDiagram } from '../store/shown-diagram.ts';
import { showBlock } from '../subsystems/navigation.ts';
import { matching, Picker, type Choice } from './picker.tsx';

function choiceOf(kind: ItemKind, id: string, label: string, detail: string): Choice {
  const run = (): void => {
    select({ [kind]: [id] });
    jumpTo(selectionBounds());
    focusCanvas();
  };
  return { key: JSON.stringify([kind, id]), label, detail, run };
}

function settingsOf({ type, params = {} }: ModelBlock): string {
  const settings = Object.entries(params).map(
    ([name, value]) =>
      `${name} = ${shortened(typeof value === 'string' ? value : JSON.stringify(value), 200)}`,
  );
  return [type, ...settings].join(' · ');
}

/** The blocks of the diagrams that are not on the canvas, by their paths. */
function elsewhere(diagram: Diagram, owner?: string): Choice[] {
  return diagram.blocks.flatMap((block) => {
    const id = pathId(owner, block.id);
    const run = (): void => {
      showBlock(id);
      focusCanvas();
    };
    return [
      ...(diagram === shownDiagram()
        ? []
        : [{ key: `path ${id}`, label: id, detail: settingsOf(block), run }]),
      ...(block.diagram ? elsewhere(block.diagram, id) : []),
    ];
  });
}

function everything(): Choice[] {
  const { blocks, wires, notes } = currentScene();
  return [
    ...[...blocks].map(([id, { block }]) => choiceOf('blocks', id, id, settingsOf(block))),
    ...elsewhere(currentModel()),
    ...[...notes].map(([id, { text }]) => choiceOf('notes', id, 'Note', text)),
    ...[...wires].map(([key, { wire }]) =>
      choiceOf('wires', key, wire.name ?? key, wire.name ? `Wire · ${key}` : 'Wire'),
    ),
  ];
}

export function Finder(): ReactElement {
  const choices = everything();
  return (
    <Picker
      label="Find"
      placeholder="Find a block, parameter, wire or note"
      choices={(query) => matching(choices, query)}
    />
  );
}
