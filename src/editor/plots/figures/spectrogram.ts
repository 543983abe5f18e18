import type { SpectrogramParams } from '../../../blocks/instruments/spectrogram.ts';
import { csvHeader } from '../../../formats/csv-writer.ts';
import type { Spectrum, Welch } from '../../../numerics/spectrum/welch.ts';
import { finish, type Work } from '../../../numerics/spectrum/work.ts';
import { type Figure, type FigureContext, innerSize, type Trace } from '../figure.ts';
import { colourBar, RISING } from '../heat-map.ts';
import type { NamedSignal } from '../instrument.ts';
import { Remembered } from '../remembered.ts';
import { type Lane, laneOf } from '../series.ts';
import { shownRange, timeAxis } from '../time-figure.ts';
import { capacityOf, type Levels, levelsOf, powerOfTwoBelow, sequenceOf, welchOf } from './analysis.ts';

const AUTO_SEGMENT = { least: 16, most: 1024 };
const MOST_COLUMNS = 480;
const MOST_ROWS = 300;
const AUTO_DEPTH_DECIBELS = 100;

const columnSets = new Remembered<Spectrum[]>();

/** Spectra of `each` segments apiece, from segment `from` up to `to`. */
function* columnsOf(lane: Lane, welch: Welch, from: number, to: number, each: number): Work<Spectrum[]> {
  const [sequence, columns] = [sequenceOf(lane), [] as Spectrum[]];
  for (let start = from; start < to; start += each)
    columns.push(yield* welch.average(sequence, start, Math.min(to, start + each)));
  return columns;
}

function* csvOf(
  lane: Lane,
  welch: Welch,
  levels: Levels,
  timeOf: (segment: number) => number,
): Iterable<string> {
  const sequence = sequenceOf(lane);
  for (let segment = 0; segment < welch.segmentsIn(lane.length); segment++) {
    const { values, firstBin, binWidth } = finish(welch.average(sequence, segment, segment + 1));
    if (segment === 0)
      yield csvHeader([
        'time',
        ...Array.from(values, (_, bin) => `${levels.unit} at ${(firstBin + bin) * binWidth} Hz`),
      ]);
    yield `${timeOf(segment)},${values.map((power) => levels.of(power, lane)).join(',')}\n`;
  }
}

export function* spectrogramFigure(
  [signal]: readonly NamedSignal[],
  params: SpectrogramParams,
  context: FigureContext,
): Work<Figure> {
  const lane = laneOf(signal, 'frames', 0);
  const auto = Math.max(
    AUTO_SEGMENT.least,
    Math.min(AUTO_SEGMENT.most, powerOfTwoBelow(2 * Math.sqrt(capacityOf(lane)))),
  );
  const segment = params.segment ?? auto;
  const isOneSided = params.sides === 'auto' && !signal.im;
  const welch = welchOf(lane, segment, params, isOneSided);
  const levels = levelsOf(lane, params);
  const x = timeAxis(signal, lane.rate);
  const y = { title: 'Frequency (Hz)', range: [isOneSided ? 0 : -lane.rate / 2, lane.rate / 2] as const };
  const timeOf = (index: number): number => (lane.first + index * welch.hop + segment / 2) / lane.rate;
  const frame = { x, y: [y], isImage: true, csv: () => csvOf(lane, welch, levels, timeOf) };

  const [left, right] = shownRange(x, context.zoom).map(
    (time) => ((time - timeOf(0)) * lane.rate) / welch.hop,
  );
  const [from, to] = [
    Math.max(0, Math.floor(left)),
    Math.min(welch.segmentsIn(lane.length), Math.ceil(right) + 1),
  ];
  if (to <= from) {
    return {
      ...frame,
      traces: [],
      notes: segment > capacityOf(lane) ? [`The run is shorter than one segment of ${segment} samples.`] : [],
    };
  }
  const each = Math.ceil((right - left) / MOST_COLUMNS);
  const columns = yield* columnSets.get(signal.re, [params, from, to, each], () =>
    columnsOf(lane, welch, from, to, each),
  );

  const [{ values, firstBin, binWidth }] = columns;
  const [low, high] = (context.yZoom ?? y.range)
    .map((frequency) => frequency / binWidth - firstBin)
    .sort((a, b) => a - b);
  const [lowBin, endBin] = [Math.max(0, Math.floor(low)), Math.min(values.length, Math.ceil(high) + 1)];
  // A row takes the strongest of its bins, so that a thin line is not lost between pixels.
  const pooled = Math.max(
    1,
    Math.ceil((endBin - lowBin) / Math.min(MOST_ROWS, Math.max(innerSize(context).height, 65))),
  );
  const z: number[][] = [];
  let [top, hasGaps] = [-Infinity, false];
  for (let bin = lowBin; bin < endBin; bin += pooled) {
    const row = columns.map((column) => {
      let power = 0;
      for (let each = bin; each < Math.min(endBin, bin + pooled); each++)
        power = Math.max(power, column.values[each]);
      return levels.of(power, lane);
    });
    for (const level of row) {
      if (Number.isFinite(level)) top = Math.max(top, level);
      else hasGaps = true;
    }
    z.push(row);
    yield;
  }
  const ceiling = Number.isFinite(top) ? 10 * Math.ceil(top / 10 - 0.01) : 0;
  const [zmin, zmax] = params.limits ?? [ceiling - AUTO_DEPTH_DECIBELS, ceiling];
  const trace = {
    type: 'heatmap',
    name: lane.name,
    ...{ z, zmin, zmax, zsmooth: 'fast', colorscale: RISING, colorbar: colourBar(levels.title) },
    ...{ x0: timeOf(from + (each - 1) / 2), dx: (each * welch.hop) / lane.rate },
    ...{ y0: (firstBin + lowBin + (pooled - 1) / 2) * binWidth, dy: pooled * binWidth },
    hovertemplate: `%{x:.5~g} s, %{y:.5~g} Hz<br>%{z:.1f} ${levels.unit}<extra></extra>`,
  } as Trace;
  return {
    ...frame,
    traces: z.length > 0 ? [trace] : [],
    notes: hasGaps ? ['Segments with NaN or infinite samples are blank.'] : [],
  };
}
