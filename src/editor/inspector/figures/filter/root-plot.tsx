import { type ReactElement, useMemo } from 'react';
import { type Complex, magnitude, subtract } from '../../../../numerics/complex.ts';
import { MOST_ROOTS, rootsOf } from './analysis.ts';
import { numberText, SIZE } from './chart.tsx';
import { type PlotProps, readings, versionsOf } from './plots.tsx';

const MOST_RADIUS = 2;
/** Roots closer than this are drawn on one spot. */
const SAME_SPOT = 1e-3;

/** The spots that hold more than one root. */
function repeated(roots: readonly Complex[]): (Complex & { count: number })[] {
  return roots.flatMap((root) => {
    const near = roots.filter((other) => magnitude(subtract(root, other)) < SAME_SPOT);
    return near.length > 1 && near[0] === root ? [{ ...root, count: near.length }] : [];
  });
}

export function RootPlot({ filter }: PlotProps): ReactElement {
  const versions = useMemo(
    () => versionsOf(filter).map(({ name, sections }) => ({ name, roots: rootsOf(sections) })),
    [filter],
  );
  const found = versions.flatMap(({ name, roots }) => (roots ? [{ name, ...roots }] : []));
  if (found.length === 0)
    return (
      <p className="filter-missing muted">
        Poles and zeros are drawn for real coefficients, up to order {MOST_ROOTS}.
      </p>
    );
  const radii = found.flatMap(({ zeros, poles }) => [...zeros, ...poles].map(magnitude));
  const unit = (SIZE.height / 2 - 13) / Math.max(1, ...radii.filter((radius) => radius <= MOST_RADIUS));
  const isShown = ({ re, im }: Complex): boolean =>
    Math.abs(re * unit) < SIZE.width / 2 && Math.abs(im * unit) < SIZE.height / 2;
  const marks = (roots: readonly Complex[], shape: string): string =>
    roots
      .filter(isShown)
      .map(({ re, im }) => `M${(re * unit).toFixed(2)} ${(-im * unit).toFixed(2)}${shape}`)
      .join('');
  const hidden = [...found[0].zeros, ...found[0].poles].filter((root) => !isShown(root)).length;
  const largest = found.map(({ poles }) => numberText(Math.max(0, ...poles.map(magnitude)), 5));
  return (
    <>
      <svg
        className="filter-chart filter-roots"
        viewBox={`${-SIZE.width / 2} ${-SIZE.height / 2} ${SIZE.width} ${SIZE.height}`}
        role="img"
        aria-label="Poles and zeros"
      >
        <path
          className="filter-grid"
          d={`M${-SIZE.width / 2} 0h${SIZE.width}M0 ${-SIZE.height / 2}v${SIZE.height}`}
        />
        <circle className="filter-circle" r={unit} />
        <text x={unit + 5} y={12}>
          1
        </text>
        <text x={-SIZE.width / 2 + 6} y={-SIZE.height / 2 + 13}>
          × poles
        </text>
        <text x={-SIZE.width / 2 + 6} y={-SIZE.height / 2 + 26}>
          ○ zeros
        </text>
        {hidden > 0 && (
          <text x={-SIZE.width / 2 + 6} y={SIZE.height / 2 - 6}>
            {hidden} out of view
          </text>
        )}
        {found.map(({ name, zeros, poles }) => (
          <path
            key={name}
            className={`filter-${name}`}
            d={marks(zeros, 'm-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0') + marks(poles, 'm-3-3l6 6m0-6l-6 6')}
          />
        ))}
        {[found[0].zeros, found[0].poles]
          .flatMap((roots) => repeated(roots.filter(isShown)))
          .map(({ re, im, count }, i) => (
            <text key={i} x={re * unit + 5} y={-im * unit - 4}>
              {count}
            </text>
          ))}
      </svg>
      <p className="filter-readout">
        {largest.every((radius) => radius === '0')
          ? 'Every pole is at 0.'
          : `Pole radius ${readings(largest)}`}
      </p>
    </>
  );
}
