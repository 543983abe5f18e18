import type { ReactElement } from 'react';
import { focusCanvas, jumpTo } from '../canvas/viewport.ts';
import { selectionBounds } from '../edits/arranging.ts';
import { shortened } from '../geometry/text-width.ts';
import { currentScene } from '../scene/scene-store.ts';
import { select, type ItemKind } from '../store/selection.ts';
import { matching, Picker, type Choice } from './picker.tsx';

function choiceOf(kind: ItemKind, id: string, label: string, detail: string): Choice {
  const run = (): void => {
    select({ [kind]: [id] });
    jumpTo(selectionBounds());
    focusCanvas();
  };
  return { key: JSON.stringify([kind, id]), label, detail, run };
}

function everything(): Choice[] {
  const { blocks, wires, notes } = currentScene();
  return [
    ...[...blocks].map(([id, { block }]) => {
      const settings = Object.entries(block.params ?? {}).map(
        ([name, value]) =>
          `${name} = ${shortened(typeof value === 'string' ? value : JSON.stringify(value), 200)}`,
      );
      return choiceOf('blocks', id, id, [block.type, ...settings].join(' · '));
    }),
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
