import { InputError } from '../../numerics/input-error.ts';
import { ChoiceNeeded, quoted } from '../data-array.ts';
import { isDateOrTime, isMissingMark, isNumeric } from './cells.ts';
import type { Line, Separator } from './lines.ts';

export interface Row extends Line {
  readonly cells: readonly string[];
}

/** Where the data is, below whatever title, names and units. */
export interface Layout {
  readonly firstLine: number;
  readonly width: number;
  readonly headings: readonly (readonly string[])[];
  readonly textColumns: ReadonlySet<number>;
  /** What was decided without being sure. */
  readonly doubt?: string;
}

const MOST_HEADING_ROWS = 3;
const UNIT =
  /^(?:[[(].*[\])]|.{1,2}|.*[/°%].*|[pnuµμmkMG]?(?:Hz|Pa|dB\w*|rad|deg|ohms?|volts?|amps?|counts?|codes?|LSBs?|units?|rpm|a\.u\.))$/iu;

/** The commonest number of cells in the body. The other rows only break a tie. */
function usualWidth(body: readonly Row[], all: readonly Row[]): number {
  const votes = new Map<number, number>();
  const vote = ({ cells: { length } }: Row, weight: number): unknown =>
    votes.set(length, (votes.get(length) ?? 0) + weight);
  for (const row of body) vote(row, all.length + 1);
  for (const row of all) vote(row, 1);
  return [...votes].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/** To take a spoilt first sample for a heading would shift the signal by a step, unseen. */
function isSpoiltData({ cells, number }: Row, above?: Row): boolean {
  const isUnderHeading = above?.number === number - 1;
  return cells.every(
    (cell) =>
      cell === '' ||
      isMissingMark(cell) ||
      (cells.length === 1 && /^[-–—.]+$/.test(cell)) ||
      /^[^\p{L}\d]*\d(?!\/\p{L})/u.test(cell) ||
      /^\S+ ?[-−]?\d*[.,]\d+$/.test(cell) ||
      (isUnderHeading && /^\S+ [-−]?\d+$/.test(cell)),
  );
}

function findFirstLine(rows: readonly Row[], numeric: readonly number[]): number {
  const data = rows.filter(({ isComment }) => !isComment);
  const isFull = ({ cells }: Row): boolean => numeric.every((column) => isNumeric(cells[column]));
  const hasNumber = ({ cells }: Row): boolean => numeric.some((column) => isNumeric(cells[column]));
  const full = data.findIndex(isFull);
  const above = data.slice(0, full < 0 ? data.findIndex(hasNumber) : full);
  const heading = above.findLastIndex((row, i) => !hasNumber(row) && !isSpoiltData(row, data[i - 1]));
  const first = data[heading + 1];
  const odd = numeric.find((column) => !isNumeric(first.cells[column]));
  if (odd !== undefined && (heading < 0 || !hasNumber(first))) {
    const cell = first.cells[odd] ? quoted(first.cells[odd]) : 'an empty cell';
    throw new ChoiceNeeded(
      `Line ${first.number} has ${cell}, so it may be a heading or faulty data. Correct it, or give the number of lines above the data.`,
      'skip',
      [String(first.number)],
    );
  }
  return first.number;
}

/** The rows of names and units: those that touch each other just above the data, without any title. */
function headingsAbove(above: readonly Row[], width: number): (readonly string[])[] {
  const last = above.slice(-MOST_HEADING_ROWS);
  const headings = last
    .filter(({ number, cells }, i) => {
      const fromEnd = last.length - 1 - i;
      const touches = number + fromEnd === last.at(-1)?.number;
      return (
        touches &&
        (cells.length === width || (fromEnd === 0 && cells.length > 1)) &&
        (fromEnd === 0 || !cells.some(isNumeric))
      );
    })
    .map(({ cells }) => cells);
  // With fewer names than columns, a separator may have split the numbers, so no name can be trusted.
  return headings.some(({ length }) => length === width) ? headings : [];
}

/** Under the name of a lone column, a word may be its unit or a spoilt sample, and a blank line a missing one. */
function doubtAbove(above: readonly Row[], firstLine: number): string | undefined {
  const [last, before] = [above.at(-1), above.at(-2)];
  if (!last || last.isComment || last.cells.length !== 1) return undefined;
  if (last.number < firstLine - 1) return passedOver(firstLine - 1);
  const isSecond = before?.number === last.number - 1 && !before.isComment && before.cells.length === 1;
  return isSecond && !UNIT.test(last.cells[0])
    ? `Line ${last.number} has ${quoted(last.cells[0])}, which was taken for a heading. If it stands for a sample, write NaN.`
    : undefined;
}

export function passedOver(line: number): string {
  return `Line ${line} has no number, and was passed over. If a sample is missing there, write NaN.`;
}

/** `rows` are the file's first, without the empty ones. */
export function findLayout(rows: readonly Row[], separator: Separator, skip?: number): Layout {
  const numbered = rows.filter(
    ({ number, cells, isComment }) => !isComment && number > (skip ?? 0) && cells.some(isNumeric),
  );
  if (numbered.length === 0) {
    const last = rows.at(-1);
    if (!last) throw new InputError('The file is empty. Export it again.');
    throw new InputError(
      `The file has no rows of numbers: line ${last.number} is ${quoted(last.text.trim())}. Give it plain numbers, without units or other text.`,
    );
  }
  const body = numbered.slice(numbered.length >> 1);
  const usual = usualWidth(body, rows);
  const columns = (count: number): number[] => Array.from({ length: count }, (_, column) => column);
  const numeric = columns(usual).filter((column) => body.some(({ cells }) => isNumeric(cells[column])));
  const firstLine = skip === undefined ? findFirstLine(rows, numeric) : skip + 1;
  const above = rows.filter(({ number }) => number < firstLine);
  const data = rows.filter(({ number, isComment }) => number >= firstLine && !isComment);
  // A last column may be empty in most rows, or in all of them.
  const named = above.at(-1);
  const isNamed = named && !named.isComment && /[,;\t|]/.test(named.text);
  const width = Math.max(usual, isNamed ? named.cells.length : 0);
  const headings = headingsAbove(above, width);
  const isText = (column: number): boolean => {
    const filled = data.map(({ cells }) => cells[column]).filter(Boolean);
    // Words that vary beside a number may be its units, as in 1 V and 2 mV.
    if (
      separator === 'space' &&
      column > 0 &&
      filled.some((cell) => cell !== filled[0] && !isDateOrTime(cell))
    )
      return false;
    if (filled.length === 0) return !headings.some((row) => row[column]);
    return filled.every(
      (cell) => isDateOrTime(cell) || (/^\p{L}/u.test(cell) && !isNumeric(cell) && !isMissingMark(cell)),
    );
  };
  const doubt = width === 1 && skip === undefined ? doubtAbove(above, firstLine) : undefined;
  return { firstLine, width, headings, textColumns: new Set(columns(width).filter(isText)), doubt };
}
