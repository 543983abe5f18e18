import type { ScopeParams } from '../../blocks/instruments/scope.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import type { Work } from '../../numerics/spectrum/work.ts';
import { sliceSamples } from '../run/recorded.ts';
import { type Axis, type Figure, type FigureContext, notFiniteNote, type Trace } from './figure.ts';
import type { NamedSignal } from './instrument.ts';
import { laneCount, lanesOf, partsOf, type Reading, type Series } from './series.ts';
import { type Points, type Range, thin, thinByOctaves } from './thin.ts';

export type TimeOptions = Partial<
  Pick<
    ScopeParams,
    'style' | 'layout' | 'xLabel' | 'xLimits' | 'xSpan' | 'yLabel' | 'yLimits' | 'complex' | 'vectors'
  >
>;

const MOST_TRACES = 32;
/** Samples at least this many pixels apart are marked. */
const MARKED_SPACING = { line: 14, stem: 4 };

/** A trace that crosses its whole height this often for each pixel is a solid band. */
const SOLID_CROSSINGS = 0.2;
const SOLID_OPACITY = 0.5;

function finiteValues({ y }: Points): number[] {
  return y.filter((value): value is number => Number.isFinite(value));
}

/** Whether a trace is a solid band, with most of an earlier one inside it. */
function hidesAny(points: Points, earlier: readonly Points[], width: number): boolean {
  if (earlier.length === 0) return false;
  const values = finiteValues(points);
  let [travel, low, high] = [0, Infinity, -Infinity];
  for (const [index, value] of values.entries()) {
    if (index > 0) travel += Math.abs(value - values[index - 1]);
    [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  const isCovered = (under: Points): boolean =>
    finiteValues(under).filter((value) => value >= low && value <= high).length > under.y.length / 2;
  return travel > SOLID_CROSSINGS * width * (high - low) && earlier.some(isCovered);
}

export function lineTraces(
  name: string,
  points: Points,
  colour: string,
  style: TimeOptions['style'],
  spacing: number,
): Trace[] {
  const { x, y, isThinned } = points;
  const marker = { color: colour, size: Math.min(6, Math.max(3, spacing * 0.7)) };
  const line = { color: colour, width: spacing < 1 ? 1 : 1.5, simplify: false };
  const trace: Trace = { type: 'scatter', name, x, y, marker, line };
  if (style !== 'stem') {
    const isMarked = x.length === 1 || (style !== 'stair' && spacing >= MARKED_SPACING.line);
    const shape = style === 'stair' && !isThinned ? 'hv' : 'linear';
    return [{ ...trace, mode: isMarked ? 'lines+markers' : 'lines', line: { ...line, shape } }];
  }
  const stalks: Trace = {
    ...trace,
    mode: 'lines',
    x: x.flatMap((at) => [at, at, at]),
    y: y.flatMap((value) => [0, value, 0]),
    line: { ...line, width: 1 },
    hoverinfo: 'skip',
  };
  // Thousands of markers are slow to draw, and would only run together.
  return [
    stalks,
    spacing >= MARKED_SPACING.stem ? { ...trace, mode: 'markers' } : { ...trace, mode: 'none' },
  ];
}

/** The axis that a signal fills by the end of its run, or of its window. */
export function timeAxis(
  { first, capacity, sampleRate }: NamedSignal,
  rate = sampleRate,
): Axis & { range: Range; origin: number } {
  const origin = first / sampleRate;
  const span = Math.max(capacity / sampleRate - 1 / rate, 1 / rate);
  return { title: 'Time (s)', origin, range: [origin, origin + span] };
}

export function shownRange({ range, origin = 0 }: Axis & { range: Range }, zoom: Range | undefined): Range {
  return zoom ? [Math.min(...zoom) + origin, Math.max(...zoom) + origin] : range;
}

/** The last sample alone. */
export function latestOf(signal: NamedSignal): NamedSignal {
  return { ...signal, ...sliceSamples(signal, Math.max(0, signal.length - 1), signal.length) };
}

/** A vector's elements, numbered from 1 or spread evenly over a span. */
function spread(series: Series, span: Range | undefined): Series {
  const rate = span ? Math.max(1, series.length - 1) / (span[1] - span[0]) : 1;
  return { ...series, first: span ? span[0] * rate : 1, rate, identity: undefined };
}

/** Plots groups of series over one x axis. Each group has a y axis of its own. */
export function* seriesFigure(
  groups: readonly { readonly axis: Axis; readonly series: readonly Series[] }[],
  x: Axis & { range: Range },
  style: TimeOptions['style'],
  context: FigureContext,
): Work<Figure> {
  const range = shownRange(x, context.zoom);
  const traces: Trace[] = [];
  const legend = [];
  let notFinite = 0;
  for (const [index, { series }] of groups.entries()) {
    const earlier: Points[] = [];
    for (const each of series) {
      const points = yield* (x.isLogarithmic ? thinByOctaves : thin)(each, range, context.width);
      const colour = context.colour(legend.length);
      const spacing = context.width / ((range[1] - range[0]) * each.rate);
      const yaxis = index === 0 ? 'y' : `y${index + 1}`;
      // The legend hides traces by name, so two of one name are told apart.
      const name: string = legend.some((entry) => entry.name === each.name)
        ? `${each.name} #${legend.length + 1}`
        : each.name;
      const opacity = hidesAny(points, earlier, context.width) ? SOLID_OPACITY : 1;
      earlier.push(points);
      const lines = lineTraces(name, points, colour, style, spacing);
      traces.push(...lines.map((trace) => ({ ...trace, yaxis, opacity })));
      legend.push({ name, colour });
      notFinite += points.notFinite;
    }
  }
  return { traces, x, y: groups.map(({ axis }) => axis), legend, notes: notFiniteNote(notFinite) };
}

/** Signals against time. They may differ in rate and length. */
export function* timeFigure(
  signals: readonly NamedSignal[],
  options: TimeOptions,
  context: FigureContext,
): Work<Figure> {
  const { style, layout, xLabel, xLimits, xSpan, yLabel, yLimits, complex, vectors = 'channels' } = options;
  const reading: Reading = vectors === 'channels' ? 'channels' : 'frames';
  const most = Math.max(1, Math.floor(MOST_TRACES / signals.length));
  const bySignal = signals.map((signal) =>
    vectors === 'latest'
      ? lanesOf(latestOf(signal), reading, most)
          .flatMap((lane) => partsOf(lane, complex))
          .map((series) => spread(series, xSpan))
      : lanesOf(signal, reading, most).flatMap((lane) => partsOf(lane, complex)),
  );

  const all = bySignal.flat();
  const ranges = signals.map((signal, index) =>
    vectors === 'latest'
      ? (xSpan ?? [1, Math.max(2, sizeOf(signal.spec) / laneCount(signal, reading))])
      : timeAxis(signal, bySignal[index][0].rate).range,
  );
  const [from, to] = [Math.min(...ranges.map(([start]) => start)), Math.max(...ranges.map(([, end]) => end))];
  // The first and last stems would lie on the frame.
  const margin = style === 'stem' ? Math.max((to - from) / 100, 0.4 / all[0].rate) : 0;
  const range: Range = [from - margin, to + Math.max(margin, style === 'stair' ? 1 / all[0].rate : 0)];
  const x =
    vectors === 'latest'
      ? { title: xLabel || (xSpan ? '' : 'Element'), isIndex: !xSpan, range: xLimits ?? range }
      : {
          title: xLabel || 'Time (s)',
          origin: from,
          range: xLimits ? ([from + xLimits[0], from + xLimits[1]] as const) : range,
        };

  const quantity = signals.some(({ im }) => im) && complex !== 'parts' ? complex : undefined;
  const title = yLabel || (quantity === 'phase' ? 'Phase (rad)' : quantity ? 'Magnitude' : 'Value');
  const groups =
    layout === 'stacked' && signals.length > 1
      ? bySignal.map((series) => ({ series, axis: { title: '', range: yLimits } }))
      : [{ series: all, axis: { title, range: yLimits } }];
  const figure = yield* seriesFigure(groups, x, style, context);
  return { ...figure, notes: [...(figure.notes ?? []), ...channelsNote(signals, reading, most)] };
}

export function channelsNote(signals: readonly NamedSignal[], reading: Reading, most: number): string[] {
  return signals
    .filter((signal) => laneCount(signal, reading) > most)
    .map(
      (signal) => `Only ${most} of the ${laneCount(signal, reading)} channels of ${signal.name} are drawn.`,
    );
}
