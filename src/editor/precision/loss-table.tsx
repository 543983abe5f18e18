import { ArrowDown, ArrowUp } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { keyOf } from '../../engine/precision/changes.ts';
import type { Comparison, LossRow } from '../../engine/precision/compare.ts';
import { KEPT_REASONS } from '../../engine/precision/override.ts';
import { peakOf } from '../../engine/precision/statistics.ts';
import { figureText, rangeText, sqnrText, typesText } from '../../formats/loss-table.ts';
import { isFloat } from '../../numerics/data-type.ts';
import { bandOf } from './bands.ts';
import { bitAxis, BitChart } from './bit-chart.tsx';
import { parameterLabel } from './names.ts';
import { MoreRows, PAGE_ROWS } from './parts.tsx';

export function rowKey({ block, name }: Pick<LossRow, 'block' | 'name'>): string {
  return keyOf(block, name);
}

interface Column {
  readonly title: string;
  readonly help: string;
  readonly isNumeric?: boolean;
  /** The first click puts the largest first, since that is the worst. */
  readonly isDescending?: boolean;
  order(row: LossRow): number | string | undefined;
  cell(row: LossRow, kept: Comparison['kept']): ReactNode;
}

function nameCell({ block, name, kind }: LossRow): ReactNode {
  const part = kind === 'signal' ? (name === 'out' ? '' : name) : parameterLabel(block, name);
  return (
    <span className="row-name" title={`${block} ${part}`}>
      <span>{block}</span> <span className="muted">{part}</span>
    </span>
  );
}

function overflowCell({ block, overflows }: LossRow, kept: Comparison['kept']): ReactNode {
  if (overflows === 0) return <span className="muted">0</span>;
  if (kept.get(block) !== 'wraps') return <b className="bad">{overflows.toLocaleString('en')}</b>;
  return <span title={`${block} ${KEPT_REASONS.wraps}: ${overflows} times`}>wraps</span>;
}

const COLUMNS: readonly Column[] = [
  { title: 'Signal', help: 'A block’s output, or a type inside it', order: rowKey, cell: nameCell },
  {
    title: 'Type',
    help: 'Sorts by word length',
    isDescending: true,
    order: ({ types: [type] }) => (isFloat(type) ? undefined : type.wordLength),
    cell: (row) => (
      <span title={typesText(row)}>
        {row.types.length > 1 ? `${row.types.length} types` : typesText(row)}
      </span>
    ),
  },
  {
    title: 'Range seen',
    help: 'Before any overflow',
    isDescending: true,
    order: ({ range }) => range && peakOf(range),
    cell: ({ range }) => rangeText(range, 3),
  },
  {
    title: 'Headroom',
    help: 'Top bits that were never needed. Negative where bits were lacking.',
    isNumeric: true,
    order: ({ headroom }) => headroom,
    cell: ({ headroom, block }, kept) =>
      (headroom ?? 0) < 0 && !kept.has(block) ? <b className="bad">{headroom}</b> : headroom,
  },
  {
    title: 'Overflows',
    help: 'How many values did not fit',
    isNumeric: true,
    isDescending: true,
    order: ({ overflows }) => overflows,
    cell: overflowCell,
  },
  {
    title: 'SQNR',
    help: 'A signal’s is against the run in double. That of a type inside a block is of its own rounding.',
    isNumeric: true,
    order: ({ sqnr }) => sqnr,
    cell: ({ sqnr }) => (
      <span className="sqnr" data-band={bandOf(sqnr)}>
        {sqnrText(sqnr)}
      </span>
    ),
  },
  {
    title: 'Own',
    help: 'The SQNR of this one cast, whatever errors came in. Sort by it to find where bits are lost.',
    isNumeric: true,
    order: ownSqnr,
    cell: (row) => {
      const sqnr = ownSqnr(row);
      return sqnr !== undefined && <span className="muted">{sqnrText(sqnr)}</span>;
    },
  },
  {
    title: 'Largest error',
    help: 'The largest distance from double',
    isNumeric: true,
    isDescending: true,
    order: ({ largestError }) => largestError,
    cell: ({ largestError }) => figureText(largestError, 3),
  },
];

function ownSqnr({ kind, sqnr, castSqnr }: LossRow): number | undefined {
  return kind === 'signal' ? castSqnr : sqnr;
}

interface Sorting {
  readonly column: Column;
  readonly isDescending: boolean;
}

/** Rows with nothing in the column go last, in either direction. */
function sorted(rows: readonly LossRow[], sorting: Sorting | undefined): readonly LossRow[] {
  if (!sorting) return rows;
  return rows.toSorted((first, second) => {
    const [a, b] = [first, second].map(sorting.column.order);
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    const order =
      typeof a === 'string'
        ? a.localeCompare(String(b), 'en', { numeric: true })
        : Number(a > Number(b)) - Number(a < Number(b));
    return sorting.isDescending ? -order : order;
  });
}

interface Props extends Pick<Comparison, 'rows' | 'kept'> {
  readonly selected?: LossRow;
  onSelect(row: LossRow): void;
}

export function LossTable({ rows, kept, selected, onSelect }: Props): ReactElement {
  const [sorting, setSorting] = useState<Sorting>();
  const [count, setCount] = useState(PAGE_ROWS);
  const scroller = useRef<HTMLDivElement>(null);
  const ordered = useMemo(() => sorted(rows, sorting), [rows, sorting]);
  const axis = useMemo(() => bitAxis(rows), [rows]);
  const shown = ordered.filter((row, index) => index < count || row === selected);
  const selectedKey = selected && rowKey(selected);
  const opening = useRef(selectedKey);
  useEffect(() => {
    // The table opens at its top, wherever the first selected row is.
    if (selectedKey === opening.current) return;
    opening.current = undefined;
    scroller.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }, [selectedKey]);

  const sortBy = (column: Column): void => {
    setSorting({
      column,
      isDescending: sorting?.column === column ? !sorting.isDescending : (column.isDescending ?? false),
    });
    scroller.current?.scrollTo({ top: 0 });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!by) return;
    // The canvas would take the arrows to move the selected block.
    event.preventDefault();
    event.stopPropagation();
    const next = ordered[(selected ? ordered.indexOf(selected) : -1) + by];
    if (next) onSelect(next);
  };
  return (
    <div className="precision-scroll" ref={scroller}>
      <table
        className="precision-table losses"
        role="grid"
        aria-label="Loss of precision"
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <thead>
          <tr>
            {COLUMNS.map((column) => {
              const direction =
                sorting?.column === column ? (sorting.isDescending ? 'descending' : 'ascending') : undefined;
              return (
                <th
                  key={column.title}
                  className={column.isNumeric ? 'numeric' : undefined}
                  aria-sort={direction}
                >
                  <button title={column.help} onClick={() => sortBy(column)}>
                    {column.title}
                    {direction &&
                      (direction === 'ascending' ? <ArrowUp aria-hidden /> : <ArrowDown aria-hidden />)}
                  </button>
                </th>
              );
            })}
            <th title="Where each value’s highest bit was. The band is the type, and the line the binary point. Red is too large for the type, and amber too small.">
              Bits used
            </th>
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
            <tr
              key={rowKey(row)}
              data-row={rowKey(row)}
              aria-selected={row === selected}
              onClick={() => onSelect(row)}
            >
              {COLUMNS.map(({ title, isNumeric, cell }) => (
                <td key={title} className={isNumeric ? 'numeric' : undefined}>
                  {cell(row, kept)}
                </td>
              ))}
              <td>
                <BitChart row={row} axis={axis} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <MoreRows hidden={ordered.length - shown.length} onShow={() => setCount(count + PAGE_ROWS)} />
      {kept.size > 0 && (
        <ul className="left-alone" aria-label="Not in double">
          {[...kept].map(([block, reason]) => (
            <li key={block}>
              {block} keeps its types in the double run too: it {KEPT_REASONS[reason]}.
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
