import { InputError } from '../../numerics/input-error.ts';
import { ChoiceNeeded, counted, type DataArray, quoted, type ReadOptions } from '../data-array.ts';
import { requireNumberCount } from '../limits.ts';
import { cellValue, type DecimalMark, isSummaryLabel } from './cells.ts';
import { decodeText } from './decode.ts';
import { declaredSeparator, findDecimalMark, findSeparator } from './dialect.ts';
import { findLayout, type Layout, passedOver } from './layout.ts';
import { cellsOf, type Line, linesOf, type Separator, SEPARATORS } from './lines.ts';

/** The separator and the layout are judged from the start of the file. */
const HEAD = { lines: 1000, characters: 2 ** 20 };
const MOST_FAULTS_KEPT = 10_000;

function headOf(text: string, skip: number): Line[] {
  const head: Line[] = [];
  let [lines, characters] = [0, 0];
  for (const line of linesOf(text)) {
    if (line.number > skip - HEAD.lines) head.push(line);
    if (line.number <= skip) continue;
    characters += line.text.length;
    if (++lines >= HEAD.lines || (characters > HEAD.characters && lines > 3)) break;
  }
  return head;
}

function* dataLines(text: string, firstLine: number): Generator<Line> {
  for (const line of linesOf(text)) if (line.number >= firstLine && !line.isComment) yield line;
}

function countOf(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

function cellFault(line: number, column: number, cell: string, { headings }: Layout): InputError {
  const name = headings.map((row) => row[column]).find(Boolean);
  const place = `Line ${line}, column ${column + 1}${name ? ` (${quoted(name)})` : ''}`;
  const fault = cell === '' ? 'is empty' : `has ${quoted(cell)}, which is not a number`;
  return new ChoiceNeeded(`${place} ${fault}. Correct it, or choose what such gaps become.`, 'gaps');
}

function grown(values: Float64Array, length: number): Float64Array {
  const larger = new Float64Array(length);
  larger.set(values);
  return larger;
}

function readRows(
  text: string,
  layout: Layout,
  separator: Separator,
  mark: DecimalMark,
): Omit<DataArray, 'description'> {
  const { width, firstLine, headings, textColumns } = layout;
  let re: Float64Array = new Float64Array(width);
  let im: Float64Array | undefined;
  const faults = new Map<number, InputError>();
  const warnings = new Map<string, string>();
  const warn = (kind: string, message: string): unknown => warnings.has(kind) || warnings.set(kind, message);
  if (layout.doubt) warn('doubt', layout.doubt);
  let [rows, lastLine, lastBareLine, isLabelled] = [0, 0, 0, false];
  for (const { number, text: line } of dataLines(text, firstLine)) {
    const cells = cellsOf(line, separator);
    // One column's empty cell is written as "", but a row of bare separators is only a blank line.
    if (cells.length === 0 && (width > 1 || !line.includes('"'))) {
      lastBareLine = number;
      continue;
    }
    if (width > 1 && rows > 0 && isSummaryLabel(cells[0]) && !isLabelled) {
      warn(
        'summary',
        `Line ${number} is labelled ${quoted(cells[0])}, so it is no sample, and was left out.`,
      );
      continue;
    }
    // Where the first row has such a label too, as in a table of statistics, they are all data.
    if (rows === 0) isLabelled = isSummaryLabel(cells[0] ?? '');
    if (cells.length > width || (separator === 'space' && cells.length < width)) {
      throw new InputError(
        `Line ${number} has ${counted(cells.length, 'cell')}, and the others have ${width}. Correct it; a thousands separator or a decimal comma may have split a number.`,
      );
    }
    if (rows > 0 && (width === 1 ? number > lastLine + 1 : lastBareLine > lastLine))
      warn('blank', passedOver(width === 1 ? lastLine + 1 : lastBareLine));
    lastLine = number;
    const start = rows++ * width;
    if (start + width > re.length) {
      requireNumberCount(start + width);
      [re, im] = [grown(re, 2 * start), im && grown(im, 2 * start)];
    }
    for (let column = 0; column < width; column++) {
      const cell = cells[column] ?? '';
      const value = textColumns.has(column) ? undefined : cellValue(cell, mark);
      if (typeof value === 'object')
        [re[start + column], (im ??= new Float64Array(re.length))[start + column]] = value;
      else re[start + column] = value ?? NaN;
      if (value === undefined && !faults.has(column)) {
        faults.set(column, cellFault(number, column, cell, layout));
        if (faults.size > MOST_FAULTS_KEPT) throw faults.get(column);
      } else if (cell.length > 15 && !Number.isSafeInteger(value) && /^-?\d+$/.test(cell)) {
        warn(
          'rounded',
          `Line ${number} has a whole number above 2^53, which is rounded. NPY and MAT files keep 64-bit integers exact.`,
        );
      }
    }
  }
  return {
    dimensions: [rows, width],
    strides: [width, 1],
    re: re.subarray(0, rows * width),
    im: im?.subarray(0, rows * width),
    table: { headings, textColumns, faults },
    warnings: [...warnings.values()],
  };
}

/** CSV, TSV, or numbers with spaces between. */
export function readTable(bytes: Uint8Array, options: ReadOptions): DataArray {
  const { text: decoded, isGuess } = decodeText(bytes, options.encoding);
  // Unicode's own line ends, which in a model would be characters of a name.
  const text = decoded.replace(/[\u0085\u2028\u2029]/g, '\n');
  if (options.skip !== undefined && !/^\d+$/.test(options.skip))
    throw new ChoiceNeeded('The number of lines above the data is a whole number.', 'skip', ['1']);
  const skip = options.skip === undefined ? undefined : Number(options.skip);
  const lines = headOf(text, skip ?? 0);
  const declared = lines.length > 0 ? declaredSeparator(lines[0]) : undefined;
  const head = lines.slice(declared ? 1 : 0);
  const separator =
    (options.separator as Separator | undefined) ?? declared ?? findSeparator(head, options.decimal);
  requireNumberCount(
    countOf(text, '\n') +
      (separator === 'space' || separator === 'none' ? 0 : countOf(text, SEPARATORS[separator])),
  );
  const rows = head.map((line) => ({ ...line, cells: cellsOf(line.text, separator) }));
  const layout = findLayout(
    rows.filter(({ cells, text: line }) => cells.length > 0 || line.trim() === '""'),
    separator,
    skip,
  );
  const mayHaveCommas = separator === 'semicolon' || text.includes(separator === 'comma' ? '"' : ',');
  const mark =
    (options.decimal as DecimalMark | undefined) ??
    (mayHaveCommas ? findDecimalMark(dataLines(text, layout.firstLine), separator) : 'point');
  const facts = [
    separator === 'none' ? 'Text in one column' : `Text with ${separator}s between cells`,
    mark === 'comma' && 'decimal commas',
    isGuess && 'encoding guessed',
    layout.firstLine > 1 && `data from line ${layout.firstLine}`,
  ];
  return { ...readRows(text, layout, separator, mark), description: facts.filter(Boolean).join(', ') };
}
