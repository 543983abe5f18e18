import type { SpectrumParams } from '../../../blocks/instruments/spectrum.ts';
import type { Fact } from '../../../engine/block.ts';
import { csvTable } from '../../../formats/csv-writer.ts';
import { measureTone, type ToneMeasurement } from '../../../numerics/spectrum/tone.ts';
import { decibels, type Spectrum } from '../../../numerics/spectrum/welch.ts';
import type { Work } from '../../../numerics/spectrum/work.ts';
import { type Figure, type FigureContext } from '../figure.ts';
import type { NamedSignal } from '../instrument.ts';
import { Remembered } from '../remembered.ts';
import { arraySeries, type Lane, lanesOf } from '../series.ts';
import type { Range } from '../thin.ts';
import { channelsNote, seriesFigure } from '../time-figure.ts';
import { hertzText, signedText } from '../units.ts';
import {
  capacityOf,
  FLOOR_DECIBELS,
  type Levels,
  levelsOf,
  powerOfTwoBelow,
  sequenceOf,
  SHORTEST_SEGMENT,
  welchOf,
} from './analysis.ts';

const AUTO_SEGMENT = { least: 512, most: 4096 };
const MEASURED_SAMPLES = 2 ** 14;
const MOST_COLUMNS = 8;
/** Beyond this a ratio shows only the rounding of the measurement itself. */
const BEST_DECIBELS = 200;
const NOISE_LIKE = { sinad: -8, sfdr: 6 };
const DEEPEST_VIEW_DECIBELS = 180;
/** So much of every curve shows, however far it lies under the strongest. */
const LEAST_VIEW_DECIBELS = 20;

const spectra = new Remembered<Spectrum[]>();
const tones = new Remembered<ToneMeasurement | undefined>();

function segmentOf(lane: Lane, { segment }: SpectrumParams): number {
  const capacity = capacityOf(lane);
  const auto = Math.min(AUTO_SEGMENT.most, Math.max(AUTO_SEGMENT.least, powerOfTwoBelow(capacity / 4)));
  return Math.min(segment ?? auto, lane.length);
}

function* spectraOf(lanes: readonly Lane[], params: SpectrumParams, isOneSided: boolean): Work<Spectrum[]> {
  const found: Spectrum[] = [];
  for (const lane of lanes) {
    const welch = welchOf(lane, segmentOf(lane, params), params, isOneSided);
    const count = welch.segmentsIn(lane.length);
    found.push(
      yield* welch.average(sequenceOf(lane), Math.max(0, count - (params.averages ?? count)), count),
    );
  }
  return found;
}

function ratioText(ratio: number, unit: string): string {
  if (Math.abs(ratio) <= BEST_DECIBELS) return `${signedText(ratio, 1)} ${unit}`;
  return ratio > 0 ? `>${BEST_DECIBELS} ${unit}` : `<−${BEST_DECIBELS} ${unit}`;
}

function* readoutOf(lane: Lane, params: SpectrumParams, levels: Levels, name: string): Work<Fact[]> {
  const length = Math.min(lane.length, Math.max(MEASURED_SAMPLES, params.segment ?? 0));
  const tone = yield* tones.get(lane.signal.re, length, () => measureTone(sequenceOf(lane), length));
  // The highest peak of noise is hardly above the next, and holds little of the power.
  if (!tone || (tone.sinad < NOISE_LIKE.sinad && tone.sfdr < NOISE_LIKE.sfdr))
    return [{ label: `Peak${name}`, value: 'no steady tone to measure' }];
  const level =
    params.units === 'dBFS'
      ? `${signedText(levels.of(tone.power, lane), 2)} dBFS`
      : `${signedText(decibels(tone.power), 2)} dB`;
  return [
    { label: `Peak${name}`, value: hertzText(tone.frequency * lane.rate) },
    { label: 'Level', value: level },
    { label: 'SNR', value: ratioText(tone.snr, 'dB') },
    { label: 'SFDR', value: ratioText(tone.sfdr, 'dB') },
    { label: 'THD', value: ratioText(tone.thd, 'dB') },
    { label: 'ENOB', value: tone.sinad > BEST_DECIBELS ? '>32' : signedText(tone.enob, 2) },
  ];
}

/** From above the highest peak to below the noise floor, in whole tens so that it holds still from run to run. */
function levelRange(curves: readonly Float64Array[]): Range | undefined {
  const sorted = curves
    .map((curve) => curve.filter(Number.isFinite).sort())
    .filter(({ length }) => length > 0);
  if (sorted.length === 0) return undefined;
  const peaks = sorted.map((levels) => levels[levels.length - 1]);
  const top = Math.max(...peaks);
  const weakest = Math.min(...peaks.filter((peak) => peak > FLOOR_DECIBELS));
  const deepest = Math.min(top - DEEPEST_VIEW_DECIBELS, weakest - LEAST_VIEW_DECIBELS);
  const floor = Math.min(...sorted.map((levels) => levels[Math.floor(levels.length / 50)]));
  return [10 * Math.floor(Math.max(floor - 5, deepest) / 10), 10 * Math.ceil((top + 3) / 10)];
}

export function* spectrumFigure(
  signals: readonly NamedSignal[],
  params: SpectrumParams,
  context: FigureContext,
): Work<Figure> {
  const bySignal = signals.map((signal) => lanesOf(signal, 'frames', MOST_COLUMNS));
  const lanes = bySignal.flat();
  const [first] = lanes;
  const levels = levelsOf(first, params);
  const isOneSided = params.sides === 'auto' && !signals.some(({ im }) => im);
  const nyquist = Math.max(...lanes.map(({ rate }) => rate)) / 2;
  const linear = {
    title: 'Frequency (Hz)',
    range: params.xLimits ?? ([isOneSided ? 0 : -nyquist, nyquist] as const),
  };
  if (lanes.some(({ length }) => length < SHORTEST_SEGMENT)) {
    return {
      traces: [],
      x: linear,
      y: [{ title: levels.title }],
      notes: [`A spectrum needs at least ${SHORTEST_SEGMENT} samples.`],
    };
  }

  const { segment, window, beta, overlap, averages, units } = params;
  const found: Spectrum[] = [];
  for (const own of bySignal) {
    const settings = [segment, window, beta, overlap, averages, units, isOneSided];
    found.push(...(yield* spectra.get(own[0].signal.re, settings, () => spectraOf(own, params, isOneSided))));
  }
  const curves = found.map(({ values }, index) => values.map((power) => levels.of(power, lanes[index])));
  const series = found.map(({ firstBin, binWidth }, index) =>
    arraySeries(lanes[index].name, curves[index], firstBin, 1 / binWidth),
  );
  const lowest = Math.max(found[0].binWidth, linear.range[0]);
  const x =
    params.frequencyScale === 'log'
      ? { ...linear, isLogarithmic: true, range: [lowest, Math.max(2 * lowest, linear.range[1])] as const }
      : linear;
  const figure = yield* seriesFigure(
    [{ series, axis: { title: levels.title, range: params.yLimits ?? levelRange(curves) } }],
    x,
    'line',
    context,
  );

  const isCutShort = segment !== undefined && segment > capacityOf(first);
  return {
    ...figure,
    readout: params.measure
      ? yield* readoutOf(first, params, levels, lanes.length > 1 ? ` of ${first.name}` : '')
      : [],
    notes: [
      ...(figure.notes?.length ? ['The signal has NaN or infinite samples, so it has no spectrum.'] : []),
      ...(isCutShort ? [`The run is shorter than a segment, so the FFT has ${first.length} points.`] : []),
      ...channelsNote(signals, 'frames', MOST_COLUMNS),
    ],
    csv: () => [
      csvTable(
        found.flatMap(({ values, firstBin, binWidth }, index) => [
          // Frames of different sizes have different rates, and so frequencies of their own.
          ...(binWidth === found[index - 1]?.binWidth
            ? []
            : [{ name: 'frequency', values: values.map((_, bin) => (firstBin + bin) * binWidth) }]),
          { name: `${lanes[index].name} (${levels.unit})`, values: curves[index] },
        ]),
      ),
    ],
  };
}
