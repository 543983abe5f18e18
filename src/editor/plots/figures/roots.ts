import type { PoleZeroParams } from '../../../blocks/instruments/pole-zero.ts';
import { csvHeader } from '../../../formats/csv-writer.ts';
import type { Complex } from '../../../numerics/complex.ts';
import { polynomialRoots } from '../../../numerics/filter-design/roots.ts';
import type { Work } from '../../../numerics/spectrum/work.ts';
import { countText, type Figure, type FigureContext, type Trace } from '../figure.ts';
import type { NamedSignal } from '../instrument.ts';
import type { Range } from '../thin.ts';
import { latestOf } from '../time-figure.ts';

/** Finding more would hold up the page. */
const MOST_ROOTS = 256;
/** A stray root far out would shrink the circle to a dot. */
const FARTHEST_VIEW = 3;
const ANGLES = Array.from({ length: 181 }, (_, i) => (i * Math.PI) / 90);
const UNIT_CIRCLE: Trace = {
  type: 'scatter',
  mode: 'lines',
  x: ANGLES.map(Math.cos),
  y: ANGLES.map(Math.sin),
  line: { color: '#8b93a1', width: 1, simplify: false },
  hoverinfo: 'skip',
};

interface Roots {
  /** From 0. */
  readonly filter: number;
  readonly kind: 'pole' | 'zero';
  readonly places: readonly Complex[];
}

const radiusOf = ({ re, im }: Complex): number => Math.hypot(re, im);

export function* rootsFigure(
  signals: readonly NamedSignal[],
  params: PoleZeroParams,
  context: FigureContext,
): Work<Figure> {
  const labels = params.labels.split(',');
  const nameOf = (filter: number): string => labels[filter]?.trim() || `Filter ${filter + 1}`;
  const found: Roots[] = [];
  const notes: string[] = [];
  for (const signal of signals) {
    const { port } = signal;
    const { re } = latestOf(signal);
    if (!re.every(Number.isFinite)) notes.push(`${port} has NaN or infinite values, so it has no roots.`);
    else if (re.length > MOST_ROOTS + 1)
      notes.push(`${port} has over ${MOST_ROOTS} roots, too many to draw.`);
    else {
      const places = polynomialRoots(re).filter((root) => radiusOf(root) > 0);
      found.push({ filter: Number(port.slice(1)) - 1, kind: port[0] === 'a' ? 'pole' : 'zero', places });
    }
    yield;
  }

  const radii = found.flatMap(({ places }) => places.map(radiusOf));
  const reach = 1.15 * Math.max(1, ...radii.filter((radius) => radius <= FARTHEST_VIEW));
  const whole: Range = [-reach, reach];
  const far = radii.filter((radius) => radius > FARTHEST_VIEW).length;
  if (far > 0) notes.push(`Out of view: ${countText(far, 'root')} beyond radius ${FARTHEST_VIEW}.`);
  const filters = [...new Set(found.map(({ filter }) => filter))];
  return {
    traces: [
      UNIT_CIRCLE,
      ...found.map(({ filter, kind, places }): Trace => {
        const color = context.colour(filter);
        const symbol = kind === 'pole' ? 'x-thin' : 'circle-open';
        return {
          type: 'scatter',
          mode: 'markers',
          name: nameOf(filter),
          x: places.map(({ re }) => re),
          y: places.map(({ im }) => im),
          marker: { color, symbol, size: 8, line: { color, width: 1.5 } },
        };
      }),
    ],
    x: { title: 'Real part', range: params.xLimits ?? whole },
    y: [{ title: 'Imaginary part', range: params.yLimits ?? whole }],
    isSquare: true,
    legend: filters.map((filter) => ({ name: nameOf(filter), colour: context.colour(filter) })),
    notes,
    *csv() {
      yield csvHeader(['filter', 'kind', 'real', 'imaginary']);
      for (const { filter, kind, places } of found)
        for (const { re, im } of places) yield `${filter + 1},${kind},${re},${im}\n`;
    },
  };
}
