import type { CSSProperties, FocusEvent, KeyboardEvent, ReactElement } from 'react';
import { rename, setNoteText } from '../edits/properties.ts';
import { nameWire } from '../edits/wiring.ts';
import { centreOf } from '../geometry/plane.ts';
import { useScene } from '../scene/scene-store.ts';
import { nameRect, netName, type Scene } from '../scene/scene.ts';
import { endMerge } from '../store/model-store.ts';
import type { ItemKind } from '../store/selection.ts';
import { useInlineEdit } from './gesture-store.ts';
import { focusCanvas } from './viewport.ts';

const NAME_WIDTH = 120;

interface Field {
  readonly label: string;
  readonly text: string;
  readonly style: CSSProperties;
  commit(text: string): void;
}

function fieldFor(scene: Scene, kind: ItemKind, id: string): Field | undefined {
  const block = kind === 'blocks' && scene.blocks.get(id);
  if (block) {
    const { x, y } = centreOf(nameRect(block));
    const style = { left: x - NAME_WIDTH / 2, top: y - 9, width: NAME_WIDTH, textAlign: 'center' } as const;
    return { label: 'Block name', text: id, style, commit: (text) => rename(id, text) };
  }
  const wire = kind === 'wires' && scene.wires.get(id);
  if (wire) {
    const net = scene.nets.get(wire.wire.from);
    const { x, y } = net?.label ?? { x: wire.points[0].x + 5, y: wire.points[0].y - 13 };
    const text = netName(net?.wires ?? []);
    return {
      label: 'Wire name',
      text,
      style: { left: x, top: y - 10, width: NAME_WIDTH },
      commit: (name) => nameWire(id, name),
    };
  }
  const note = kind === 'notes' && scene.notes.get(id);
  if (!note) return undefined;
  const style = { left: note.x, top: note.y, width: note.width, minHeight: note.height };
  return { label: 'Note', text: note.text, style, commit: (text) => setNoteText(id, text) };
}

/** The field for typing a name or a note in place. Leaving it keeps the text; Escape drops a name. */
export function InlineEditor(): ReactElement | undefined {
  const { item } = useInlineEdit();
  const scene = useScene();
  const field = item && fieldFor(scene, item.kind, item.id);
  if (!field) return undefined;
  const isNote = item.kind === 'notes';
  type Element = HTMLInputElement | HTMLTextAreaElement;
  const props = {
    className: 'inline-editor nopan nodrag',
    'aria-label': field.label,
    style: field.style,
    defaultValue: field.text,
    autoFocus: true,
    spellCheck: isNote,
    onFocus: ({ target }: FocusEvent<Element>) => target.select(),
    onBlur({ target }: FocusEvent<Element>) {
      useInlineEdit.setState({ item: undefined });
      field.commit(target.value);
      endMerge();
    },
    onKeyDown(event: KeyboardEvent<Element>) {
      const isDone =
        event.key === 'Enter' &&
        !event.nativeEvent.isComposing &&
        (!isNote || event.ctrlKey || event.metaKey);
      if (!isDone && event.key !== 'Escape') return;
      event.preventDefault();
      if (!isDone && !isNote) event.currentTarget.value = field.text;
      focusCanvas();
    },
  };
  return isNote ? (
    <textarea key={item.id} placeholder="Type a note" {...props} />
  ) : (
    <input key={item.id} {...props} />
  );
}
