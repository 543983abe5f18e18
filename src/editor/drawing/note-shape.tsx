import type { ReactElement } from 'react';
import { FONT } from '../scene/block-look.ts';
import { NOTE_LINE_HEIGHT, NOTE_PADDING, type NoteLayout } from '../scene/note-layout.ts';
import './drawing.css';

/** A note's text in plain SVG, from its top left corner. */
export function NoteShape({ note }: { note: NoteLayout }): ReactElement {
  return (
    <text className="note-text" fontSize={FONT.note}>
      {note.lines.map((line, index) => (
        <tspan key={index} x={NOTE_PADDING} y={NOTE_PADDING + (index + 0.5) * NOTE_LINE_HEIGHT}>
          {`${line} `}
        </tspan>
      ))}
    </text>
  );
}
