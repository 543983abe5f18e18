import type { Size } from '../geometry/plane.ts';

const SMALLEST: Size = { width: 260, height: 185 };
const BEST_ASPECT = 2;

/** The columns, and the height of a row, that show the most cards at a legible size and a good shape. */
export function gridShape(count: number, { width, height }: Size): { columns: number; rowHeight: number } {
  const mostColumns = Math.max(1, Math.min(count, Math.floor(width / SMALLEST.width)));
  const mostRows = Math.max(1, Math.floor(height / SMALLEST.height));
  const rowsOf = (columns: number): number => Math.max(1, Math.ceil(count / columns));
  const cost = (columns: number): number => {
    const aspect = width / columns / (height / rowsOf(columns));
    return Math.abs(Math.log(aspect / BEST_ASPECT)) + (columns * rowsOf(columns) - count) / count;
  };
  const fitting = Array.from({ length: mostColumns }, (_, i) => i + 1).filter(
    (columns) => rowsOf(columns) <= mostRows,
  );
  const [columns = mostColumns] = fitting.sort((a, b) => cost(a) - cost(b));
  // Where there are more rows than fit, the next one peeks out to say so.
  const peek = rowsOf(columns) > mostRows ? 26 : 0;
  return {
    columns,
    rowHeight: Math.max(120, Math.floor((height - peek) / Math.min(mostRows, rowsOf(columns))) - 1),
  };
}
