// A matrix as a table of cells, each an expression, and as the text of a parameter.
import { evaluate, isLogical, type Scope, type Value } from '../../../numerics/expression/index.ts';
import { InputError } from '../../../numerics/input-error.ts';
import { shapeText, sizeOf, type Matrix } from '../../../numerics/matrix.ts';

export type Cells = readonly (readonly string[])[];

/** With every digit that it takes to read the same number back. */
function numberText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'Inf');
}

function elementText(matrix: Matrix, index: number): string {
  const [re, im] = [matrix.re[index], matrix.im?.[index] ?? 0];
  if (isLogical(matrix)) return String(re !== 0);
  if (im === 0) return numberText(re);
  if (!Number.isFinite(im)) return `complex(${numberText(re)},${numberText(im)})`;
  return `${numberText(re)}${im < 0 ? '' : '+'}${numberText(im)}i`;
}

export function cellsOf(matrix: Matrix): Cells {
  const { rows, columns } = matrix;
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => elementText(matrix, row + column * rows)),
  );
}

export function matrixText(cells: Cells): string {
  if (cells.length === 1 && cells[0].length === 1) return cells[0][0].trim();
  // Inside brackets, a space would part a cell in two.
  const guarded = (cell: string): string => (/\s/.test(cell.trim()) ? `(${cell.trim()})` : cell.trim());
  return `[${cells.map((row) => row.map(guarded).join(' ')).join('; ')}]`;
}

/** An expression with exactly this value. */
export function valueText(value: Value): string {
  return typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : matrixText(cellsOf(value));
}

/** Why a cell is not one number, if it is not. */
export function cellFault(cell: string, scope: Scope): string | undefined {
  if (cell.trim() === '') return 'It is empty. Write a number.';
  if (cell.includes('%')) return 'Write a fraction, such as 0.5, and no %.';
  try {
    const value = evaluate(cell, scope);
    if (typeof value === 'string') return 'This is text. Write a number.';
    return sizeOf(value) === 1 ? undefined : `This is ${shapeText(value)}. Write one number.`;
  } catch (error) {
    // Anything else, such as a routine that is still to be loaded, is for checking to judge.
    return error instanceof InputError ? error.message : undefined;
  }
}

export function firstFault(cells: Cells, faultOf: (cell: string) => string | undefined): string | undefined {
  for (const [row, line] of cells.entries()) {
    for (const [column, cell] of line.entries()) {
      const fault = faultOf(cell);
      if (fault) return `Row ${row + 1}, column ${column + 1}: ${fault}`;
    }
  }
  return undefined;
}

function splitOutsideParentheses(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth === 0 && separator.test(character)) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.filter((part) => part.trim() !== '');
}

/** The cells as the user wrote them, if the text lists the elements of its value one by one. */
export function writtenCells(text: string, value: Matrix, scope: Scope): Cells | undefined {
  const listed = /^\[(.*)\]$/s.exec(text.trim())?.[1];
  const cells =
    listed === undefined
      ? [[text.trim()]]
      : splitOutsideParentheses(listed, /[;\n]/).map((row) => splitOutsideParentheses(row, /[\s,]/));
  const fits = cells.length === value.rows && cells.every((row) => row.length === value.columns);
  return fits && !firstFault(cells, (cell) => cellFault(cell, scope)) ? cells : undefined;
}

const WITH_THOUSANDS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const WITH_DECIMAL_COMMA = /^[-+]?(\d+|\d{1,3}(\.\d{3})+),\d+(e[-+]?\d+)?$/i;

/**
 * The cells of a range that a spreadsheet copied, or of lines of CSV. Any other text gives undefined.
 * `prefersDecimalComma` settles what the text leaves open, as in `1,500`. Short rows are filled with empty cells.
 */
export function pastedCells(text: string, prefersDecimalComma: boolean): Cells | undefined {
  const lines = text.replace(/[\r\n]+$/, '').split(/\r\n?|\n/);
  const hasTabs = text.includes('\t');
  if (text.includes('[') || (lines.length === 1 && !hasTabs)) return undefined;
  const separator = hasTabs ? '\t' : text.includes(';') ? ';' : undefined;
  const fields = lines.map((line) => (separator ? line.split(separator) : [line]).map((cell) => cell.trim()));
  const withComma = fields.flat().filter((cell) => cell.includes(','));
  const isDecimalComma =
    withComma.every((cell) => WITH_DECIMAL_COMMA.test(cell)) &&
    (prefersDecimalComma ||
      (separator !== undefined && !withComma.every((cell) => WITH_THOUSANDS.test(cell))));
  const rows = fields.map((row) =>
    row.flatMap((cell) => {
      if (isDecimalComma && cell.includes(',')) return cell.replaceAll('.', '').replace(',', '.');
      if (!separator) return cell.split(/\s*,\s*|\s+/);
      return WITH_THOUSANDS.test(cell) ? cell.replaceAll(',', '') : cell;
    }),
  );
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ''));
}

export function usesDecimalComma(): boolean {
  return (0.5).toLocaleString(navigator.language).includes(',');
}
