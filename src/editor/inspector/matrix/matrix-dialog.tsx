import { useMemo, useState, type ClipboardEvent, type ReactElement } from 'react';
import type { Scope } from '../../../numerics/expression/index.ts';
import { closeOverlay } from '../../store/overlay.ts';
import { Dialog } from '../../widgets/dialog.tsx';
import { CountField } from '../count-field.tsx';
import { MatrixGrid } from './matrix-grid.tsx';
import {
  cellFault,
  firstFault,
  matrixText,
  pastedCells,
  usesDecimalComma,
  type Cells,
} from './matrix-text.ts';
import './matrix.css';
import { MOST_CELLS, tableOf, transposed, withBlock, type Place } from './table.ts';

interface Props {
  readonly title: string;
  readonly initial: Cells;
  readonly scope: Scope;
  /** The expression that the cells were worked out from, which they will replace. */
  readonly formula?: string;
  onApply(text: string): void;
}

/** Cells repeat, and most stay as they are from one keystroke to the next. */
function rememberedFaults(scope: Scope): (cell: string) => string | undefined {
  const faults = new Map<string, string | undefined>();
  return (cell) => (faults.has(cell) ? faults : faults.set(cell, cellFault(cell, scope))).get(cell);
}

export function MatrixDialog({ title, initial, scope, formula, onApply }: Props): ReactElement {
  const [cells, setCells] = useState(initial);
  const [wanted, setActive] = useState<Place>({ row: 0, column: 0 });
  const [refusal, setRefusal] = useState<string>();
  const [rows, columns] = [cells.length, cells[0].length];
  const active = useMemo(
    () => ({ row: Math.min(wanted.row, rows - 1), column: Math.min(wanted.column, columns - 1) }),
    [wanted, rows, columns],
  );
  const faultOf = useMemo(() => rememberedFaults(scope), [scope]);
  const fault = useMemo(() => firstFault(cells, faultOf), [cells, faultOf]);

  function put(at: Place, block: Cells): void {
    const changed = withBlock(cells, at, block);
    setRefusal(
      changed
        ? undefined
        : `That makes over ${MOST_CELLS.toLocaleString('en')} cells. Load a matrix so large from a file.`,
    );
    setCells(changed ?? cells);
  }
  function onPaste(event: ClipboardEvent): void {
    const pasted = pastedCells(event.clipboardData.getData('text/plain'), usesDecimalComma());
    if (!pasted) return;
    event.preventDefault();
    put(active, pasted);
  }
  function apply(): void {
    if (fault) return;
    closeOverlay();
    if (cells !== initial) onApply(matrixText(cells));
  }
  const resize = (height: number, width: number): void =>
    setCells(tableOf(height, width, (row, column) => cells[row]?.[column]));

  return (
    // A press outside would close the dialog, and lose what was typed.
    <div
      onPointerDownCapture={(event) =>
        cells !== initial && event.target instanceof HTMLDialogElement && event.stopPropagation()
      }
    >
      <Dialog title={title}>
        <div
          className="matrix-editor"
          onPaste={onPaste}
          onKeyDown={({ key, ctrlKey, metaKey }) => key === 'Enter' && (ctrlKey || metaKey) && apply()}
        >
          <MatrixGrid
            cells={cells}
            active={active}
            faultOf={faultOf}
            onActivate={setActive}
            onEdit={(at, text) => put(at, [[text]])}
          />
          <div className="matrix-tools">
            <CountField
              label="Rows"
              value={rows}
              least={1}
              most={Math.floor(MOST_CELLS / columns)}
              onChange={(count) => resize(count, columns)}
            />
            <CountField
              label="Columns"
              value={columns}
              least={1}
              most={Math.floor(MOST_CELLS / rows)}
              onChange={(count) => resize(rows, count)}
            />
            <button className="button outlined" onClick={() => setCells(transposed(cells))}>
              Transpose
            </button>
            <button
              className="button outlined"
              disabled={rows === 1}
              onClick={() => setCells(cells.toSpliced(active.row, 1))}
            >
              Delete row {active.row + 1}
            </button>
            <button
              className="button outlined"
              disabled={columns === 1}
              onClick={() => setCells(cells.map((row) => row.toSpliced(active.column, 1)))}
            >
              Delete column {active.column + 1}
            </button>
          </div>
          <div className="matrix-footer">
            <p role="status" className={(refusal ?? fault) ? 'field-fault' : 'muted'}>
              {refusal ??
                fault ??
                (formula ? (
                  <>
                    These numbers will replace <code>{formula}</code>.
                  </>
                ) : (
                  'A cell takes any expression. Paste a range from a spreadsheet into its first cell.'
                ))}
            </p>
            <button className="button outlined" onClick={closeOverlay}>
              Cancel
            </button>
            <button className="button primary" disabled={fault !== undefined} onClick={apply}>
              Apply
            </button>
          </div>
        </div>
      </Dialog>
    </div>
  );
}
