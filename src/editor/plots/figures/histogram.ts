import type { HistogramParams } from '../../../blocks/instruments/histogram.ts';
import { csvTable } from '../../../formats/csv-writer.ts';
import { type DataType, isFloat } from '../../../numerics/data-type.ts';
import { formatNumber } from '../../../numerics/expression/format-value.ts';
import type { Work } from '../../../numerics/spectrum/work.ts';
import { countText, type Figure, type FigureContext, notFiniteNote } from '../figure.ts';
import type { NamedSignal } from '../instrument.ts';
import { Remembered } from '../remembered.ts';
import { arraySeries } from '../series.ts';
import { boundsOf } from '../thin.ts';

const AUTO_BINS = { least: 8, most: 64 };
const VALUES_BETWEEN_YIELDS = 2 ** 16;
const HEIGHT_TITLES = { count: 'Count', probability: 'Probability', density: 'Probability density' };

interface Bins {
  readonly start: number;
  readonly end: number;
  readonly count: number;
}

interface Tally {
  readonly counts: Float64Array;
  /** The finite values, in the bins or not. */
  total: number;
  mean: number;
  /** The sum of squares about the mean. */
  squares: number;
}

const tallies = new Remembered<Tally>();

function binsFor(
  low: number,
  high: number,
  total: number,
  type: DataType,
  { bins, limits }: HistogramParams,
): Bins {
  const count = bins ?? Math.max(AUTO_BINS.least, Math.min(AUTO_BINS.most, Math.ceil(Math.sqrt(total))));
  if (limits) return { start: limits[0], end: limits[1], count };
  if (low > high) return { start: 0, end: 1, count };
  const unit = isFloat(type) ? 0 : 2 ** -type.fractionLength;
  if (bins === undefined && low - unit / 2 < low && high + unit / 2 > high) {
    // Bins that held unequal numbers of codes would draw a comb that the signal does not have.
    const codes = Math.round((high - low) / unit) + 1;
    const each = codes <= AUTO_BINS.most ? 1 : Math.ceil(codes / count);
    const start = low - unit / 2;
    return { start, end: start + Math.ceil(codes / each) * each * unit, count: Math.ceil(codes / each) };
  }
  const margin = low === high ? Math.abs(low) / 2 || 0.5 : 0;
  return { start: low - margin, end: high + margin, count: margin > 0 ? (bins ?? 9) : count };
}

function edgesOf({ start, end, count }: Bins): number[] {
  return Array.from({ length: count + 1 }, (_, i) =>
    i === count ? end : start + ((end - start) * i) / count,
  );
}

function* tallyOf(values: Float64Array, bins: Bins): Work<Tally> {
  const { start, end, count } = bins;
  const edges = edgesOf(bins);
  const tally = { counts: new Float64Array(count), total: 0, mean: 0, squares: 0 };
  const take = (value: number): void => {
    if (!Number.isFinite(value)) return;
    const change = value - tally.mean;
    tally.mean += change / ++tally.total;
    tally.squares += change * (value - tally.mean);
    if (value < start || value > end) return;
    // The quotient can round across an edge, and the edges decide.
    const near = Math.min(count - 1, Math.floor(((value - start) / (end - start)) * count));
    tally.counts[
      value < edges[near] ? near - 1 : near < count - 1 && value >= edges[near + 1] ? near + 1 : near
    ]++;
  };
  for (let from = 0; from < values.length; from += VALUES_BETWEEN_YIELDS) {
    values.subarray(from, from + VALUES_BETWEEN_YIELDS).forEach(take);
    yield;
  }
  return tally;
}

export function* histogramFigure(
  [signal]: readonly NamedSignal[],
  params: HistogramParams,
  context: FigureContext,
): Work<Figure> {
  const parts = signal.im ? [signal.re, signal.im] : [signal.re];
  const names = signal.im ? [`Re ${signal.name}`, `Im ${signal.name}`] : [signal.name];
  let [low, high, notFinite] = [Infinity, -Infinity, 0];
  for (const part of parts) {
    const bounds = yield* boundsOf(arraySeries('', part, 0, 1));
    [low, high, notFinite] = [
      Math.min(low, bounds.low),
      Math.max(high, bounds.high),
      notFinite + bounds.notFinite,
    ];
  }
  const bins = binsFor(low, high, signal.re.length, signal.spec.type, params);
  const found: Tally[] = [];
  for (const part of parts) found.push(yield* tallies.get(part, bins, () => tallyOf(part, bins)));

  const edges = edgesOf(bins);
  const width = (bins.end - bins.start) / bins.count;
  const heights = found.map(({ counts, total }) =>
    Array.from(
      counts,
      (count) => count / ({ count: 1, probability: total, density: total * width }[params.scale] || 1),
    ),
  );
  const outside = found.reduce(
    (sum, { counts, total }) => sum + counts.reduce((left, count) => left - count, total),
    0,
  );
  const each = (value: (tally: Tally) => number): string =>
    found.map((tally) => formatNumber(value(tally), 4)).join(', ');
  const readout = [
    { label: 'Mean', value: each(({ mean }) => mean) },
    { label: 'Std dev', value: each(({ squares, total }) => Math.sqrt(squares / Math.max(1, total - 1))) },
    { label: 'Min', value: formatNumber(low, 4) },
    { label: 'Max', value: formatNumber(high, 4) },
  ];
  return {
    traces: heights.map((y, index) => ({
      type: 'bar',
      name: names[index],
      x: edges.slice(1).map((edge) => edge - width / 2),
      y,
      width: width * (context.width / bins.count > 5 ? 0.92 : 1),
      marker: { color: context.colour(index), opacity: parts.length > 1 ? 0.6 : 0.85, line: { width: 0 } },
    })),
    x: { title: 'Value', range: [bins.start - width / 2, bins.end + width / 2] },
    y: [{ title: HEIGHT_TITLES[params.scale] }],
    legend: names.map((name, index) => ({ name, colour: context.colour(index) })),
    readout: low <= high ? readout : [],
    notes: [
      ...notFiniteNote(notFinite),
      ...(outside > 0 ? [`Outside the limits: ${countText(outside, 'value')}.`] : []),
    ],
    csv: () => [
      csvTable([
        { name: 'from', values: edges.slice(0, -1) },
        { name: 'to', values: edges.slice(1) },
        ...heights.map((values, index) => ({ name: `${names[index]} (${params.scale})`, values })),
      ]),
    ],
  };
}
