import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { formatNumber } from '../../../numerics/expression/format-value.ts';
import type { Cells } from './matrix-text.ts';
import type { Place } from './table.ts';

const CELL = { width: 92, height: 28 };
const HEADER = { width: 44, height: 22 };
/** Only so many cells are drawn, round those in view. */
const DRAWN = { rows: 18, columns: 11 };
const STEPS: Readonly<Record<string, [number, number] | undefined>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

interface Props {
  readonly cells: Cells;
  readonly active: Place;
  faultOf(cell: string): string | undefined;
  onActivate(place: Place): void;
  onEdit(place: Place, text: string): void;
}

/** The indices from just before the first in view, and the active one, which must keep the focus. */
function drawn(first: number, count: number, length: number, active: number): number[] {
  const run = Array.from({ length: count }, (_, index) => first - 1 + index);
  return [...new Set([...run, active])].filter((index) => index >= 0 && index < length).sort((a, b) => a - b);
}

/** A number that is cut off at the cell's edge could hide its exponent. */
function rounded(cell: string): string {
  const value = Number(cell);
  return cell.length > 10 && Number.isFinite(value)
    ? formatNumber(value, Math.abs(value) < 0.1 ? 4 : 6)
    : cell;
}

export function MatrixGrid({ cells, active, faultOf, onActivate, onEdit }: Props): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [first, setFirst] = useState<Place>({ row: 0, column: 0 });
  const [height, width] = [cells.length, cells[0].length];
  const rows = drawn(first.row, DRAWN.rows, height, active.row);
  const columns = drawn(first.column, DRAWN.columns, width, active.column);
  const isMoving = useRef(true);
  useLayoutEffect(() => {
    const cell = frame.current?.querySelector<HTMLInputElement>('[tabindex="0"]');
    if (isMoving.current) cell?.focus();
    isMoving.current = false;
    // The cell has only now been given all its digits.
    if (cell === document.activeElement) cell?.setSelectionRange(0, cell.value.length, 'backward');
  }, [active]);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const { key, shiftKey, ctrlKey, metaKey, currentTarget } = event;
    const { selectionStart, selectionEnd, value } = currentTarget;
    const isInText =
      key === 'ArrowLeft' ? selectionStart !== 0 : key === 'ArrowRight' && selectionEnd !== value.length;
    if (ctrlKey || metaKey || isInText) return;
    // Tab and Enter read on to the next row and the next column.
    const onward = shiftKey ? -1 : 1;
    const [across, down] = [
      active.row * width + active.column + onward,
      active.column * height + active.row + onward,
    ];
    const step = shiftKey ? undefined : STEPS[key];
    const next = step
      ? { row: active.row + step[0], column: active.column + step[1] }
      : key === 'Tab'
        ? { row: Math.floor(across / width), column: across % width }
        : key === 'Enter' && { row: down % height, column: Math.floor(down / height) };
    if (!next || cells[next.row]?.[next.column] === undefined) return;
    event.preventDefault();
    isMoving.current = true;
    onActivate(next);
  }

  const left = (column: number): number => HEADER.width + column * CELL.width;
  return (
    <div
      ref={frame}
      className="matrix-grid"
      onScroll={({ currentTarget: { scrollTop, scrollLeft } }) =>
        setFirst({ row: Math.floor(scrollTop / CELL.height), column: Math.floor(scrollLeft / CELL.width) })
      }
    >
      <div style={{ width: left(width), height: HEADER.height + height * CELL.height }}>
        <div className="matrix-columns" style={{ height: HEADER.height }} aria-hidden>
          {columns.map((column) => (
            <span key={column} style={{ left: left(column), width: CELL.width }}>
              {column + 1}
            </span>
          ))}
        </div>
        {rows.map((row) => (
          <div
            key={row}
            className="matrix-row"
            style={{ top: HEADER.height + row * CELL.height, height: CELL.height }}
          >
            <span style={{ width: HEADER.width }} aria-hidden>
              {row + 1}
            </span>
            {columns.map((column) => (
              <input
                key={column}
                style={{ left: left(column), width: CELL.width }}
                aria-label={`Row ${row + 1}, column ${column + 1}`}
                aria-invalid={faultOf(cells[row][column]) !== undefined}
                tabIndex={row === active.row && column === active.column ? 0 : -1}
                spellCheck={false}
                autoComplete="off"
                value={
                  row === active.row && column === active.column
                    ? cells[row][column]
                    : rounded(cells[row][column])
                }
                onChange={({ target }) => onEdit({ row, column }, target.value)}
                onKeyDown={onKeyDown}
                onFocus={({ target }) => {
                  target.select();
                  onActivate({ row, column });
                }}
              />
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
