import type { ReactElement } from 'react';
import type { Preview } from './data-reader.ts';

const OUTLINE_HEIGHT = 100;

/** The start of the file as it was understood. Where `onChoose` is given, each column can be taken or left. */
export function PreviewTable({
  array,
  used,
  onChoose,
}: {
  array: NonNullable<Preview['array']>;
  used?: readonly number[];
  onChoose?(columns: number[]): void;
}): ReactElement {
  const { columns, dimensions } = array;
  const isUsed = (column: number): boolean => used?.includes(column) ?? true;
  const toggle = (column: number): void =>
    onChoose?.(
      isUsed(column)
        ? (used ?? [...columns.keys()]).filter((other) => other !== column)
        : [...(used ?? []), column].sort((a, b) => a - b),
    );
  const more = dimensions[1] > columns.length;
  return (
    <div className="data-table" tabIndex={0} role="group" aria-label="First rows">
      <table>
        <thead>
          <tr>
            {columns.map(({ label }, column) => (
              <th key={column} scope="col">
                <label>
                  {onChoose && (
                    <input
                      type="checkbox"
                      checked={isUsed(column)}
                      disabled={used?.length === 1 && isUsed(column)}
                      onChange={() => toggle(column)}
                    />
                  )}
                  {label || `Column ${column + 1}`}
                </label>
              </th>
            ))}
            {more && <th scope="col">…</th>}
          </tr>
        </thead>
        <tbody>
          {columns[0].cells.map((_, row) => (
            <tr key={row}>
              {columns.map(({ cells }, column) => (
                <td key={column} className={isUsed(column) ? undefined : 'unused'}>
                  {cells[row]}
                </td>
              ))}
              {more && <td>…</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function PreviewLines({ lines }: { lines: readonly string[] }): ReactElement {
  return (
    <ol className="data-lines" aria-label="First lines" tabIndex={0}>
      {lines.map((line, index) => (
        <li key={index}>{line}</li>
      ))}
    </ol>
  );
}

/** The whole signal at a glance. */
export function Outline({
  outlines,
}: Pick<NonNullable<Preview['result']>, 'outlines'>): ReactElement | undefined {
  const finite = outlines.flat(2).filter(Number.isFinite);
  if (finite.length === 0) return undefined;
  const [least, most] = [Math.min(...finite), Math.max(...finite)];
  const y = (value: number): number =>
    (most > least ? (most - value) / (most - least) : 0.5) * OUTLINE_HEIGHT;
  const points = (outline: (typeof outlines)[number]): string =>
    outline
      .flatMap((ends, x) => ends.filter(Number.isFinite).map((value) => `${x},${y(value).toFixed(1)}`))
      .join(' ');
  return (
    <div className="data-outline">
      <span>{Number(most.toPrecision(3))}</span>
      <span>{Number(least.toPrecision(3))}</span>
      <svg
        role="img"
        aria-label="The whole signal"
        viewBox={`0 0 ${outlines[0].length - 1} ${OUTLINE_HEIGHT}`}
        preserveAspectRatio="none"
      >
        {outlines.map((outline, lane) => (
          <polyline key={lane} points={points(outline)} stroke={`var(--trace-${lane + 1})`} />
        ))}
      </svg>
    </div>
  );
}
