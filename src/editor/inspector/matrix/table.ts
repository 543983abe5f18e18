// Changes to a table of cells. Each gives a new table.
import type { Cells } from './matrix-text.ts';

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** More than this belongs in a data file, not in a parameter's text. */
export const MOST_CELLS = 65_536;

export function tableOf(
  rows: number,
  columns: number,
  cellAt: (row: number, column: number) => string | undefined,
): Cells {
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => cellAt(row, column) ?? '0'),
  );
}

export function transposed(cells: Cells): Cells {
  return tableOf(cells[0].length, cells.length, (row, column) => cells[column][row]);
}

/** With a block of cells put at a place, or undefined if that makes too many. The table grows to hold them. */
export function withBlock(cells: Cells, at: Place, block: Cells): Cells | undefined {
  const rows = Math.max(cells.length, at.row + block.length);
  const columns = Math.max(cells[0].length, at.column + block[0].length);
  if (rows * columns > MOST_CELLS) return undefined;
  return tableOf(
    rows,
    columns,
    (row, column) => block[row - at.row]?.[column - at.column] ?? cells[row]?.[column],
  );
}
