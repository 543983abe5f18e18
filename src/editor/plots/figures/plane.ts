import type { ConstellationParams } from '../../../blocks/instruments/constellation.ts';
import type { XyParams } from '../../../blocks/instruments/xy-plot.ts';
import { csvHeader } from '../../../formats/csv-writer.ts';
import { numberJson } from '../../../engine/run/recording.ts';
import type { Work } from '../../../numerics/spectrum/work.ts';
import {
  countText,
  type Figure,
  type FigureContext,
  innerSize,
  notFiniteNote,
  type Trace,
} from '../figure.ts';
import type { NamedSignal } from '../instrument.ts';
import { arraySeries, firstAtOrAfter, laneOf, type Series, seriesOf } from '../series.ts';
import { boundsOf, type Range } from '../thin.ts';
import { around, Density } from './density.ts';

const MOST_MARKERS = 1200;
const MOST_JOINED = 20_000;
const MOST_TRACED = 200_000;
const CELL_PIXELS = { points: 2, line: 1 };
const POINTS_BETWEEN_YIELDS = 8192;

interface Plane {
  readonly x: Series;
  readonly y: Series;
  readonly xRange: Range;
  readonly yRange: Range;
  readonly isSquare: boolean;
}

/** A grid over what is in view, with cells `cell` pixels across. */
function gridOver({ xRange, yRange, isSquare }: Plane, context: FigureContext, cell: number): Density {
  const { width, height } = innerSize(context);
  const [x, y] = [context.zoom ?? xRange, context.yZoom ?? yRange];
  const [across, up] = [width / cell, height / cell];
  return new Density(x, y, isSquare ? Math.min(across, (up * (x[1] - x[0])) / (y[1] - y[0])) : across, up);
}

function valuesOf({ length, at }: Series): number[] {
  return Array.from({ length }, (_, index) => at(index));
}

/** Markers where they can be told apart, with one for all that share a cell. Otherwise their density. */
function* pointTrace(plane: Plane, context: FigureContext): Work<Trace> {
  const { x, y } = plane;
  const markers = (xs: number[], ys: number[]): Trace => ({
    type: 'scatter',
    mode: 'markers',
    name: y.name,
    x: xs,
    y: ys,
    marker: {
      color: context.colour(0),
      size: xs.length > 200 ? 3.5 : 6,
      opacity: xs.length > 200 ? 0.6 : 0.9,
    },
  });
  if (x.length <= MOST_MARKERS) return markers(valuesOf(x), valuesOf(y));
  const density = gridOver(plane, context, CELL_PIXELS.points);
  const distinct: number[] = [];
  for (let index = 0; index < x.length; index++) {
    if (density.addPoint(x.at(index), y.at(index)) === 1) distinct.push(index);
    if (index % POINTS_BETWEEN_YIELDS === 0) yield;
  }
  // A cloud says more by its density, even where its cells are few enough to mark.
  return distinct.length <= MOST_MARKERS / 2
    ? markers(distinct.map(x.at), distinct.map(y.at))
    : density.trace(y.name, context);
}

function* lineTrace(plane: Plane, context: FigureContext): Work<Trace> {
  const { x, y } = plane;
  if (x.length <= MOST_JOINED) {
    const line = { color: context.colour(0), width: 1.25, simplify: false };
    return { type: 'scatter', mode: 'lines', name: y.name, x: valuesOf(x), y: valuesOf(y), line };
  }
  const density = gridOver(plane, context, CELL_PIXELS.line);
  for (let index = Math.max(1, x.length - MOST_TRACED + 1); index < x.length; index++) {
    density.addLine(x.at(index - 1), y.at(index - 1), x.at(index), y.at(index));
    if (index % POINTS_BETWEEN_YIELDS === 0) yield;
  }
  return density.trace(y.name, context);
}

function* wholeSeries(
  { name, re }: NamedSignal,
  first: number,
): Work<{ series: Series; range: Range; notFinite: number }> {
  const series = {
    ...arraySeries(name, re, 0, 1),
    identity: first === 0 ? { owner: re.buffer, key: 'all' } : undefined,
  };
  const { low, high, notFinite } = yield* boundsOf(series);
  return { series, range: around(low, high), notFinite };
}

export function* xyFigure(
  signals: readonly NamedSignal[],
  params: XyParams,
  context: FigureContext,
): Work<Figure> {
  const [across, up] = ['x', 'y'].map((name) => signals.find(({ port }) => port === name) ?? signals[0]);
  const [x, y] = [yield* wholeSeries(across, across.first), yield* wholeSeries(up, up.first)];
  const [xRange, yRange] = [params.xLimits ?? x.range, params.yLimits ?? y.range];
  const plane = { x: x.series, y: y.series, xRange, yRange, isSquare: params.equalAxes };
  const isCut = params.style === 'line' && x.series.length > MOST_TRACED;
  return {
    traces: [yield* (params.style === 'line' ? lineTrace : pointTrace)(plane, context)],
    x: { title: across.name, range: xRange },
    y: [{ title: up.name, range: yRange }],
    isSquare: plane.isSquare,
    notes: [
      ...notFiniteNote(x.notFinite + y.notFinite),
      ...(isCut ? [`The line joins the last ${countText(MOST_TRACED, 'point')}.`] : []),
    ],
  };
}

export function* constellationFigure(
  [signal]: readonly NamedSignal[],
  params: ConstellationParams,
  context: FigureContext,
): Work<Figure> {
  const { samplesPerSymbol, offset, limits } = params;
  const lane = laneOf(signal, 'frames', 0);
  const start = firstAtOrAfter(lane, offset, samplesPerSymbol);
  const length = Math.max(0, Math.ceil((lane.length - start) / samplesPerSymbol));
  const [x, y] = (['real', 'imaginary'] as const).map((part): Series => {
    const { at, identity } = seriesOf(lane, part);
    return {
      ...{ name: lane.name, length, first: 0, rate: 1 },
      at: (index) => at(start + index * samplesPerSymbol),
      identity: identity && { ...identity, key: `${identity.key} ${start} ${samplesPerSymbol}` },
    };
  });
  const bounds = [yield* boundsOf(x), yield* boundsOf(y)];
  const reach = 1.1 * Math.max(0, ...bounds.flatMap(({ low, high }) => [-low, high])) || 1;
  const range = limits ?? around(-reach, reach);
  return {
    traces: [yield* pointTrace({ x, y, xRange: range, yRange: range, isSquare: true }, context)],
    x: { title: 'In-phase', range },
    y: [{ title: 'Quadrature', range }],
    isSquare: true,
    notes: notFiniteNote(bounds[0].notFinite + bounds[1].notFinite),
    *csv() {
      yield csvHeader(['time', 'in-phase', 'quadrature']);
      for (let index = 0; index < length; index++) {
        const time = (lane.first + start + index * samplesPerSymbol) / lane.rate;
        yield `${time},${numberJson(x.at(index))},${numberJson(y.at(index))}\n`;
      }
    },
  };
}
