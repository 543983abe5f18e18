import { snapUp, type Size } from '../geometry/plane.ts';
import { textWidth } from '../geometry/text-width.ts';
import { FONT } from './block-look.ts';

export const NOTE_WIDTHS = { least: 60, usual: 240, most: 2000 } as const;
export const NOTE_LINE_HEIGHT = 18;
export const NOTE_PADDING = 6;

export interface NoteLayout extends Size {
  readonly lines: readonly string[];
}

/** Breaks a note's text into lines, the same on the canvas as in an exported picture. */
export function layOutNote(text: string, wanted: number = NOTE_WIDTHS.usual): NoteLayout {
  const width = Math.min(Math.max(wanted, NOTE_WIDTHS.least), NOTE_WIDTHS.most);
  const lines: string[] = [];
  for (const paragraph of text.split('\n')) {
    let line: string | undefined;
    for (const word of paragraph.split(' ')) {
      const longer = line === undefined ? word : `${line} ${word}`;
      const overflows = line !== undefined && textWidth(longer, FONT.note) * 0.95 > width - 2 * NOTE_PADDING;
      if (overflows) lines.push(line ?? '');
      line = overflows ? word : longer;
    }
    lines.push(line ?? '');
  }
  return { lines, width, height: snapUp(lines.length * NOTE_LINE_HEIGHT + 2 * NOTE_PADDING) };
}
