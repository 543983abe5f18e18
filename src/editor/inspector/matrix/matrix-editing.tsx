import type { ClipboardEvent } from 'react';
import type { ParamSpec } from '../../../engine/params.ts';
import type { Scope } from '../../../numerics/expression/index.ts';
import { InputError } from '../../../numerics/input-error.ts';
import { sizeOf } from '../../../numerics/matrix.ts';
import { shortened } from '../../geometry/text-width.ts';
import { notify } from '../../store/notices.ts';
import { showOverlay } from '../../store/overlay.ts';
import { valueOf } from '../expression/value-note.ts';
import { MatrixDialog } from './matrix-dialog.tsx';
import {
  cellFault,
  cellsOf,
  firstFault,
  matrixText,
  pastedCells,
  usesDecimalComma,
  writtenCells,
} from './matrix-text.ts';
import { MOST_CELLS } from './table.ts';

export interface MatrixTarget {
  readonly title: string;
  readonly scope: Scope;
  onApply(text: string): void;
}

/** Shapes and limits take two numbers, and need no grid. */
export function takesMatrix(spec: ParamSpec): boolean {
  return [spec.default, '[1 2 3 1 2 3]'].some((text, index) => {
    try {
      const parsed = spec.parse(text, new Map(), '');
      return index > 0 || (Reflect.get(Object(parsed), 're')?.length ?? 0) > 2;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  });
}

function refuse(count: number): void {
  const details = [
    `The most is ${MOST_CELLS.toLocaleString('en')}. Save it as CSV, and load that into the context.`,
  ];
  notify({
    kind: 'error',
    title: `${count.toLocaleString('en')} numbers are too many to edit here`,
    details,
  });
}

export function openGrid(text: string, target: MatrixTarget): void {
  const value = valueOf(text, target.scope);
  const matrix = typeof value === 'object' && sizeOf(value) > 0 ? value : undefined;
  if (matrix && sizeOf(matrix) > MOST_CELLS) return refuse(sizeOf(matrix));
  const written = matrix && writtenCells(text, matrix, target.scope);
  const initial = written ?? (matrix ? cellsOf(matrix) : [['0']]);
  showOverlay(
    <MatrixDialog {...target} initial={initial} formula={written ? undefined : shortened(text, 60)} />,
  );
}

/** Takes a range from a spreadsheet as the field's whole value. One with a heading or a gap goes to the grid, to be mended. */
export function pasteTable(event: ClipboardEvent, target: MatrixTarget): void {
  const cells = pastedCells(event.clipboardData.getData('text/plain'), usesDecimalComma());
  if (!cells || !(event.target instanceof HTMLInputElement)) return;
  event.preventDefault();
  const count = cells.length * cells[0].length;
  if (count > MOST_CELLS) return refuse(count);
  if (firstFault(cells, (cell) => cellFault(cell, target.scope)))
    return showOverlay(<MatrixDialog {...target} initial={cells} />);
  // Leaving the field ends any draft in it.
  event.target.blur();
  target.onApply(matrixText(cells));
  event.target.focus();
}
