import type { NodeProps } from '@xyflow/react';
import type { PointerEvent, ReactElement } from 'react';
import { NoteShape } from '../drawing/note-shape.tsx';
import { setNoteWidth } from '../edits/properties.ts';
import { snap } from '../geometry/plane.ts';
import { NOTE_WIDTHS } from '../scene/note-layout.ts';
import { endMerge } from '../store/model-store.ts';
import type { NoteFlowNode } from './flow-nodes.ts';
import { trackPointer } from './track-pointer.ts';
import { toDiagram } from './viewport.ts';

export function NoteNode({ data: { note }, selected }: NodeProps<NoteFlowNode>): ReactElement {
  const resize = (press: PointerEvent): void =>
    trackPointer(press, {
      move: (client) =>
        setNoteWidth(note.id, Math.max(NOTE_WIDTHS.least, snap(toDiagram(client).x - note.x)), {
          merge: 'note width',
        }),
      drop: endMerge,
      end: endMerge,
    });
  return (
    <div className="note" data-note={note.id} data-selected={selected}>
      <svg width={note.width} height={note.height}>
        <NoteShape note={note} />
      </svg>
      {selected && (
        <div className="note-resizer nodrag nopan" title="Drag to change the width" onPointerDown={resize} />
      )}
    </div>
  );
}
