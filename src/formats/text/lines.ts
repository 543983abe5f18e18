import { isMissingMark } from './cells.ts';

export const SEPARATORS = {
  comma: ',',
  semicolon: ';',
  tab: '\t',
  space: ' ',
  bar: '|',
  none: '\n',
} as const;
export type Separator = keyof typeof SEPARATORS;

export interface Line {
  /** From 1. */
  readonly number: number;
  /** Without a comment's mark. */
  readonly text: string;
  readonly isComment: boolean;
}

const QUOTED = /"[^"]*"/g;
/** A quoted cell may hold line breaks. A quote that is not closed this soon is only a character. */
const LONGEST_QUOTED = 1000;

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

function opensQuote(line: string): boolean {
  return line.includes('"') && /(?:^|[,;\t|]) ?"[^"]*$/.test(line.replace(QUOTED, '_'));
}

/** The lines that are not blank. */
export function* linesOf(text: string): Generator<Line> {
  for (let [start, number] = [0, 1]; start < text.length; number++) {
    let end = endOfLine(text, start);
    const first = number;
    if (opensQuote(text.slice(start, end))) {
      const closing = text.slice(end, end + LONGEST_QUOTED).search(/"(?:[,;\t|\n]|$)/);
      if (closing >= 0) {
        number += text.slice(end, end + closing).split('\n').length - 1;
        end = endOfLine(text, end + closing);
      }
    }
    const line = text.slice(start, end);
    start = end + 1;
    // Old editors end a file with Ctrl+Z.
    if (line.trim() === '' || line === '\x1a') continue;
    const mark = /^\s*(?:#|%|\/\/)/.exec(line);
    const isComment = mark !== null && !isMissingMark(line.trim().split(/[,;\t|]/, 1)[0]);
    yield { number: first, text: isComment ? line.slice(mark[0].length) : line, isComment };
  }
}

export function withoutQuoted(line: string): string {
  return line.replace(QUOTED, '_');
}

function splitQuoted(line: string, separator: string): string[] {
  const cells = [''];
  let [isQuoted, isBlank] = [false, true];
  for (let i = 0; i < line.length; i++) {
    const last = cells.length - 1;
    if (line[i] === '"' && isQuoted && line[i + 1] === '"') cells[last] += line[i++];
    else if (line[i] === '"' && (isQuoted || isBlank)) isQuoted = !isQuoted;
    else if (line[i] === separator && !isQuoted) {
      cells.push('');
      isBlank = true;
    } else {
      cells[last] += line[i];
      isBlank &&= line[i].trim() === '';
    }
  }
  return cells;
}

/** A line's cells, trimmed, without the empty ones at its end. */
export function cellsOf(line: string, separator: Separator): string[] {
  const text = separator === 'space' ? line.trim().replace(/[ \t]+/g, ' ') : line;
  const cells = text.includes('"')
    ? splitQuoted(text, SEPARATORS[separator])
    : text.split(SEPARATORS[separator]);
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
  while (cells.at(-1) === '') cells.pop();
  return cells;
}
