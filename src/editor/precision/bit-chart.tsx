import type { ReactElement } from 'react';
import type { LossRow } from '../../engine/precision/compare.ts';
import type { Interval } from '../../engine/precision/statistics.ts';
import { isFloat } from '../../numerics/data-type.ts';

const [WIDTH, HEIGHT] = [150, 18];
/** How far below the highest bit the chart goes, where no fixed-point type sets its end. */
const FLOAT_PLACES = 16;

/** The exponents of the lowest and highest bits of a row's type, less any sign bit. */
function placesOf({ types }: LossRow): Interval | undefined {
  const [type] = types;
  if (types.length !== 1 || isFloat(type)) return undefined;
  return { min: -type.fractionLength, max: type.wordLength - type.fractionLength - (type.signed ? 2 : 1) };
}

/** One axis for all the rows, so that their binary points line up. */
export function bitAxis(rows: readonly LossRow[]): Interval {
  let [min, max] = [-1, 0];
  for (const row of rows) {
    const { lowest, counts } = row.histogram;
    const highest = counts.length > 0 ? lowest + counts.length - 1 : 0;
    const places = placesOf(row) ?? { min: Math.max(lowest, highest - FLOAT_PLACES), max: highest };
    [min, max] = [Math.min(min, places.min), Math.max(max, places.max, highest)];
  }
  return { min: min - 2, max: max + 1 };
}

/** How many values had their highest bit at each place, over the places that the type has. */
export function BitChart({ row, axis }: { row: LossRow; axis: Interval }): ReactElement {
  const { lowest, counts, zeros } = row.histogram;
  const places = placesOf(row);
  const step = WIDTH / (axis.max - axis.min + 1);
  const left = (place: number): number => (axis.max - place) * step;
  // What is off the low end is piled on the last place.
  const bars = new Map<number, number>();
  counts.forEach((count, i) => {
    const place = Math.max(lowest + i, axis.min);
    if (count > 0) bars.set(place, (bars.get(place) ?? 0) + count);
  });
  const tallest = Math.max(...bars.values());
  const used =
    counts.length > 0 ? `Highest bits from 2^${lowest + counts.length - 1} to 2^${lowest}` : 'No bits used';
  const text = `${used}${zeros > 0 ? `, and ${zeros} zeros` : ''}.${places ? ` The type has 2^${places.max} to 2^${places.min}.` : ''}`;
  return (
    <svg
      className="bit-chart"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      preserveAspectRatio="none"
      height={HEIGHT}
      role="img"
      aria-label={text}
    >
      <title>{text}</title>
      {places && (
        <rect
          className="type"
          x={left(places.max)}
          width={(places.max - places.min + 1) * step}
          height={HEIGHT}
        />
      )}
      {[...bars].map(([place, count]) => {
        const height = Math.max(2, (HEIGHT - 2) * (count / tallest));
        // The most negative value has its highest bit above the type, and still fits.
        const isOver = places && place > places.max && (row.headroom ?? 0) < 0;
        const kind = isOver ? 'over' : places && place < places.min ? 'under' : 'held';
        return (
          <rect
            key={place}
            className={kind}
            x={left(place)}
            y={HEIGHT - height}
            width={Math.max(step - 0.75, step * 0.7)}
            height={height}
          />
        );
      })}
      <path className="point" d={`M${left(-1) - 0.4} -3v${HEIGHT + 6}`} />
    </svg>
  );
}
