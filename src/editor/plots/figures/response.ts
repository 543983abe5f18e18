import type { FrequencyResponseParams } from '../../../blocks/instruments/frequency-response.ts';
import { csvTable } from '../../../formats/csv-writer.ts';
import { fft } from '../../../numerics/fft.ts';
import { type Matrix, sizeOf } from '../../../numerics/matrix.ts';
import type { Work } from '../../../numerics/spectrum/work.ts';
import { countText, type Figure, type FigureContext } from '../figure.ts';
import type { NamedSignal } from '../instrument.ts';
import { arraySeries } from '../series.ts';
import type { Range } from '../thin.ts';
import { latestOf, seriesFigure } from '../time-figure.ts';
import { FLOOR_DECIBELS } from './analysis.ts';

const MOST_TAPS = 2 ** 16;
const LEAST_POINTS = 4096;
const POINTS_PER_TAP = 4;
const DEEPEST_VIEW_DECIBELS = 120;
/** Below this fraction of the highest gain, a phase is only rounding error. */
const LEAST_GAIN_WITH_PHASE = 1e-9;
/** A response whose end is above this fraction of its peak has been cut short. */
const RINGING = 1e-3;
const TITLES = {
  decibels: 'Gain (dB)',
  magnitude: 'Gain',
  phase: 'Phase (rad)',
  'group-delay': 'Group delay (samples)',
};

type Taps = Pick<Matrix, 're' | 'im'>;

const isStream = ({ spec }: NamedSignal): boolean => sizeOf(spec) === 1;
const largest = (values: Float64Array): number => values.reduce((a, b) => (b > a ? b : a), -Infinity);
const magnitudesOf = ({ re, im }: Taps): Float64Array => re.map((x, i) => Math.hypot(x, im?.[i] ?? 0));

function tapsOf(signal: NamedSignal): Taps {
  const { re, im } = isStream(signal) ? signal : latestOf(signal);
  const count = Math.min(MOST_TAPS, isStream(signal) ? signal.length : re.length);
  return { re: re.subarray(0, count), im: im?.subarray(0, count) };
}

function transformOf({ re, im }: Taps, points: number, weight: (n: number) => number): Required<Matrix> {
  const padded = (taps: Float64Array): Float64Array =>
    new Float64Array(points).map((_, n) => (taps[n] ?? 0) * weight(n));
  return fft({ rows: points, columns: 1, re: padded(re), im: im && padded(im) });
}

/** The quantity at each bin of a transform of so many points. */
function curveOf(taps: Taps, points: number, { quantity, normalize }: FrequencyResponseParams): Float64Array {
  const { re, im } = transformOf(taps, points, () => 1);
  const gains = magnitudesOf({ re, im });
  const peak = largest(gains);
  const unit = (normalize && peak) || 1;
  if (quantity === 'magnitude') return gains.map((gain) => gain / unit);
  if (quantity === 'decibels')
    return gains.map((gain) => Math.max(FLOOR_DECIBELS, 20 * Math.log10(gain / unit)));
  const whereHeard = (at: (k: number) => number): Float64Array =>
    gains.map((gain, k) => (gain > LEAST_GAIN_WITH_PHASE * peak ? at(k) : NaN));
  if (quantity === 'phase') return whereHeard((k) => Math.atan2(im[k], re[k]));
  const ramped = transformOf(taps, points, (n) => n);
  return whereHeard((k) => (ramped.re[k] * re[k] + ramped.im[k] * im[k]) / gains[k] ** 2);
}

/** Whole steps, so that the axis holds still from run to run, and a flat curve does not show its rounding error. */
function levelRange(
  curves: readonly Float64Array[],
  { quantity }: FrequencyResponseParams,
): Range | undefined {
  if (quantity === 'phase') return [-3.5, 3.5];
  const sorted = curves.map((curve) => curve.filter(Number.isFinite).sort()).filter(({ length }) => length);
  if (sorted.length === 0) return undefined;
  const top = Math.max(...sorted.map(largest));
  if (quantity === 'magnitude') return [0, 1.05 * top || 1];
  const floor = Math.min(...sorted.map((values) => values[Math.floor(values.length / 50)]));
  if (quantity === 'group-delay') return [Math.round(floor) - 1, Math.round(top) + 1];
  return [
    10 * Math.floor(Math.max(floor - 3, top - DEEPEST_VIEW_DECIBELS) / 10),
    10 * Math.ceil((top + 3) / 10),
  ];
}

function notesOn(signal: NamedSignal, taps: Taps): string[] {
  const { name, length, first, spec } = signal;
  const sizes = magnitudesOf(taps);
  if (!sizes.every(Number.isFinite)) return [`${name} has NaN or infinite samples, so it has no response.`];
  if (isStream(signal) && first > 0)
    return [`The start of ${name} is no longer kept. Use Run to see its response.`];
  if ((isStream(signal) ? length : sizeOf(spec)) > MOST_TAPS)
    return [`Only the first ${countText(MOST_TAPS, 'sample')} of ${name} count.`];
  const end = sizes.subarray(-Math.ceil(sizes.length / 16));
  return isStream(signal) && largest(end) > RINGING * largest(sizes)
    ? [`${name} has not died away when the run ends.`]
    : [];
}

export function* responseFigure(
  signals: readonly NamedSignal[],
  params: FrequencyResponseParams,
  context: FigureContext,
): Work<Figure> {
  const [{ sampleRate }] = signals;
  const taps = signals.map(tapsOf);
  const longest = Math.max(...taps.map(({ re }) => re.length));
  const points = 2 ** Math.ceil(Math.log2(Math.max(LEAST_POINTS, POINTS_PER_TAP * longest)));
  const firstBin = signals.some(({ im }) => im) ? -points / 2 : 0;
  const bins = Float64Array.from({ length: points / 2 - firstBin + 1 }, (_, i) => firstBin + i);
  const curves: Float64Array[] = [];
  for (const each of taps) {
    const curve = curveOf(each, points, params);
    curves.push(bins.map((bin) => curve[(bin + points) % points]));
    yield;
  }
  const series = signals.map(({ name }, i) => arraySeries(name, curves[i], firstBin, points / sampleRate));
  const title = TITLES[params.quantity];
  const figure = yield* seriesFigure(
    [{ series, axis: { title, range: params.yLimits ?? levelRange(curves, params) } }],
    { title: 'Frequency (Hz)', range: params.xLimits ?? [(firstBin / points) * sampleRate, sampleRate / 2] },
    'line',
    context,
  );
  return {
    ...figure,
    notes: signals.flatMap((signal, i) => notesOn(signal, taps[i])),
    csv: () => [
      csvTable([
        { name: 'frequency', values: bins.map((bin) => (bin / points) * sampleRate) },
        ...signals.map(({ name }, i) => ({ name: `${name}: ${title}`, values: curves[i] })),
      ]),
    ],
  };
}
