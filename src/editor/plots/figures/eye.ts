import type { EyeParams } from '../../../blocks/instruments/eye-diagram.ts';
import type { Work } from '../../../numerics/spectrum/work.ts';
import {
  type Axis,
  countText,
  type Figure,
  type FigureContext,
  innerSize,
  notFiniteNote,
  type Trace,
} from '../figure.ts';
import type { NamedSignal } from '../instrument.ts';
import { firstAtOrAfter, laneOf, partsOf, type Series } from '../series.ts';
import { boundsOf } from '../thin.ts';
import { around, Density } from './density.ts';

/** More lines than this are drawn by their density. */
const MOST_LINES = { traces: 200, points: 8000 };
const MOST_TRACES = 10_000;

/** Where each trace starts, and how many sample periods it spans. */
interface Sweeps {
  readonly starts: readonly number[];
  readonly span: number;
}

function lines({ name, at, rate }: Series, { starts, span }: Sweeps, colour: string): Trace {
  const offsets = Array.from({ length: span + 1 }, (_, offset) => offset);
  return {
    type: 'scatter',
    mode: 'lines',
    name,
    x: starts.flatMap(() => [...offsets.map((offset) => offset / rate), NaN]),
    y: starts.flatMap((start) => [...offsets.map((offset) => at(start + offset)), NaN]),
    // Each trace is a path of its own, so the colour builds up where they crowd.
    line: { color: `${colour}${starts.length > 30 ? '66' : 'cc'}`, width: 1, simplify: false },
  };
}

function* trace(density: Density, { at, rate }: Series, { starts, span }: Sweeps): Work<Density> {
  for (const start of starts) {
    for (let i = 0; i < span; i++)
      density.addLine(i / rate, at(start + i), (i + 1) / rate, at(start + i + 1));
    yield;
  }
  return density;
}

export function* eyeFigure(
  [signal]: readonly NamedSignal[],
  params: EyeParams,
  context: FigureContext,
): Work<Figure> {
  const lane = laneOf(signal, 'frames', 0);
  const span = params.samplesPerSymbol * params.symbols;
  const first = firstAtOrAfter(lane, params.offset, span);
  const count = Math.max(0, Math.floor((lane.length - 1 - first) / span));
  const shown = Math.min(count, MOST_TRACES);
  const sweeps = {
    span,
    starts: Array.from({ length: shown }, (_, index) => first + (count - shown + index) * span),
  };
  const x = { title: 'Time (s)', range: [0, span / lane.rate] as const };
  const isSparse = shown <= MOST_LINES.traces && shown * span <= MOST_LINES.points;

  const parts = partsOf(lane);
  const [traces, y]: [Trace[], Axis[]] = [[], []];
  let notFinite = 0;
  for (const [index, series] of parts.entries()) {
    const bounds = yield* boundsOf(series);
    const range = params.yLimits ?? around(bounds.low, bounds.high);
    const { width, height } = innerSize(context);
    const grid = (): Density =>
      new Density(
        context.zoom ?? x.range,
        (index === 0 && context.yZoom) || range,
        width,
        height / parts.length,
      );
    const drawn = isSparse
      ? lines(series, sweeps, context.colour(index))
      : (yield* trace(grid(), series, sweeps)).trace(series.name, context);
    traces.push({ ...drawn, yaxis: index === 0 ? 'y' : 'y2' });
    y.push({ title: parts.length === 1 ? 'Value' : ['I', 'Q'][index], range });
    notFinite += bounds.notFinite;
  }
  const notes = [
    ...notFiniteNote(notFinite),
    ...(shown < count ? [`The last ${countText(shown, 'trace')} are drawn.`] : []),
    ...(count === 0 ? [`One trace needs ${countText(span + 1, 'sample')} after the offset.`] : []),
  ];
  return { traces, x, y, notes };
}
