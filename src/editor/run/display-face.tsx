import type { ReactElement } from 'react';
import type { DisplayParams } from '../../blocks/instruments/display.ts';
import type { CheckedBlock } from '../../engine/check/index.ts';
import { signalSpec, type SignalSpec } from '../../engine/signal-spec.ts';
import { DOUBLE } from '../../numerics/data-type.ts';
import type { Size } from '../geometry/plane.ts';
import { elementText, elementWidth } from './element-text.ts';
import { useRunStore } from './run-store.ts';
import { useLooksStale } from './use-lasting.ts';

const MOST_ROWS = 12;
const MOST_COLUMNS = 8;
const CELL = { characterWidth: 6.7, gap: 6, height: 16 };
const PADDING = 8;

/** The rows or columns that are drawn. One of a matrix that goes on is undefined, and stands for the rest. */
function shown(count: number, most: number): (number | undefined)[] {
  return Array.from({ length: Math.min(count, most) }, (_, i) =>
    count > most && i === most - 1 ? undefined : i,
  );
}

export function displaySize({ inputs, params }: CheckedBlock): Size {
  const { type, complex, rows, columns }: SignalSpec = inputs?.in ?? signalSpec(DOUBLE);
  const cell = elementWidth(type, complex, params as DisplayParams) * CELL.characterWidth + CELL.gap;
  return {
    width: Math.min(columns, MOST_COLUMNS) * cell + PADDING,
    height: Math.min(rows, MOST_ROWS) * CELL.height + PADDING,
  };
}

export function DisplayFace({ checked }: { checked: CheckedBlock }): ReactElement {
  const recorded = useRunStore(({ result }) =>
    result?.channels.find(({ block, kind }) => block === checked.id && kind === 'instrument'),
  );
  const isStale = useLooksStale();
  if (!recorded?.length) return <div className="display-face muted">–</div>;
  const { type, rows, columns } = recorded.spec;
  const last = (recorded.length - 1) * rows * columns;
  const text = (row?: number, column?: number): string => {
    if (row === undefined || column === undefined) return row === undefined ? '⋮' : '…';
    return elementText(recorded, type, last + column * rows + row, checked.params as DisplayParams);
  };
  return (
    <div
      className="display-face"
      data-stale={isStale}
      title={isStale ? 'From before the last edit' : undefined}
    >
      <table aria-label={`Value of ${checked.id}`}>
        <tbody>
          {shown(rows, MOST_ROWS).map((row, i) => (
            <tr key={i}>
              {shown(columns, MOST_COLUMNS).map((column, j) => (
                <td key={j}>{text(row, column)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
