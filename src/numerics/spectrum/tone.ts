import { keptByLength } from '../by-length.ts';
import { makeWindow } from '../windows.ts';
import { basisAt, fitBasis, refineFrequency } from './harmonic-fit.ts';
import { decibels, type Sequence, type Spectrum, Welch } from './welch.ts';
import type { Work } from './work.ts';

/** The strongest tone of a signal, and how clean it is. Ratios are in dB. */
export interface ToneMeasurement {
  /** In cycles per sample. That of a complex signal may be negative. */
  readonly frequency: number;
  /** The tone's mean square. */
  readonly power: number;
  readonly snr: number;
  readonly sinad: number;
  readonly thd: number;
  readonly sfdr: number;
  readonly enob: number;
}

const HIGHEST_HARMONIC = 6;
const FEWEST_SAMPLES = 64;
/** With fewer cycles than this in the record, a tone cannot be told from an offset. */
const FEWEST_CYCLES = 2;
/** A Hann weighting has this many samples to each independent one. */
const HANN_BANDWIDTH = 1.5;

const [hann, flatTop] = (['hann', 'flat-top'] as const).map((name) =>
  keptByLength((length) => makeWindow(name, length, { sampling: 'periodic' })),
);

function* periodogram([re, im]: readonly Float64Array[], window: Float64Array): Work<Spectrum> {
  const welch = new Welch(window, 1, { scaling: 'power', sampleRate: 1, isOneSided: !im });
  return yield* welch.average({ length: re.length, re: (i) => re[i], ...(im && { im: (i) => im[i] }) });
}

function weightedMean(weights: Float64Array, value: (index: number) => number): number {
  let [sum, total] = [0, 0];
  for (let n = 0; n < weights.length; n++) {
    sum += weights[n] * value(n);
    total += weights[n];
  }
  return sum / total;
}

function meanSquare(parts: readonly Float64Array[], weights: Float64Array): number {
  return parts.reduce((sum, part) => sum + weightedMean(weights, (n) => part[n] ** 2), 0);
}

/** The frequency of the highest peak, in cycles per sample, from a parabola through it and its neighbours. */
function peakOf({ values, firstBin, binWidth }: Spectrum): number {
  const top = values.reduce((best, value, bin) => (value > values[best] ? bin : best), 0);
  const [before, at, after] = [top - 1, top, top + 1].map((bin) => Math.log(values[bin]));
  const shift = (before - after) / (2 * (before - 2 * at + after));
  return (firstBin + top + (Number.isFinite(shift) ? shift : 0)) * binWidth;
}

/** Leaves, of a complex fit's fundamental, the half that turns the way of the frequency. The other is an image. */
function dropImage([re, im]: readonly Float64Array[]): void {
  const [cos, sin] = [(re[1] + im[2]) / 2, (im[1] - re[2]) / 2];
  [re[1], re[2], im[1], im[2]] = [cos, -sin, sin, cos];
}

/** Splits each part into its tone, its harmonics, and what is left without the offset. */
function* separate(
  parts: readonly Float64Array[],
  weights: Float64Array,
  frequency: number,
): Work<Record<'tone' | 'harmonics' | 'noise', Float64Array[]>> {
  const { length } = weights;
  const basis = { frequency, harmonics: HIGHEST_HARMONIC };
  const fits = yield* fitBasis(parts, weights, basis);
  if (parts.length === 2) dropImage(fits);
  const [tone, harmonics, noise] = [0, 1, 2].map(() => parts.map(() => new Float64Array(length)));
  const row = new Float64Array(fits[0].length);
  for (let n = 0; n < length; n++) {
    basisAt(basis, n - length / 2, length, row);
    for (let part = 0; part < fits.length; part++) {
      const fit = fits[part];
      tone[part][n] = fit[1] * row[1] + fit[2] * row[2];
      for (let k = 3; k < row.length; k++) harmonics[part][n] += fit[k] * row[k];
      noise[part][n] = parts[part][n] - fit[0] - tone[part][n] - harmonics[part][n];
    }
  }
  return { tone, harmonics, noise };
}

/**
 * Measures the last `length` samples by fitting an offset, a tone and its harmonics to them. Nothing leaks, as it
 * would between an FFT's bins, so the tone need not fit the record. It gives undefined if there is no tone.
 */
export function* measureTone(
  sequence: Sequence,
  length = sequence.length,
): Work<ToneMeasurement | undefined> {
  if (length < FEWEST_SAMPLES) return undefined;
  const weights = hann(length);
  const readers = sequence.im ? [sequence.re, sequence.im] : [sequence.re];
  const raw = readers.map((read) => weights.map((_, n) => read(sequence.length - length + n)));
  const parts = raw.map((part) => {
    const mean = weightedMean(weights, (n) => part[n]);
    return part.map((value) => value - mean);
  });
  // What is left of a constant is rounding error, and of a NaN is NaN.
  if (!(meanSquare(parts, weights) > 1e-24 * meanSquare(raw, weights))) return undefined;

  const guess = peakOf(yield* periodogram(parts, weights));
  if (Math.abs(guess) * length < FEWEST_CYCLES - 0.1) return undefined;
  const rough = yield* refineFrequency(parts, weights, { frequency: 2 * Math.PI * guess, harmonics: 1 }, 5);
  const frequency = yield* refineFrequency(
    parts,
    weights,
    { frequency: rough, harmonics: HIGHEST_HARMONIC },
    3,
  );
  const { tone, harmonics, noise } = yield* separate(parts, weights, frequency);

  const [power, distortion, residue] = [tone, harmonics, noise].map((each) => meanSquare(each, weights));
  const unwanted = noise.map((part, index) => part.map((value, n) => value + harmonics[index][n]));
  // The flat top reads a spur's power wherever it falls between bins.
  const spurs = yield* periodogram(unwanted, flatTop(length));
  // Each fitted coefficient has taken its share of the noise with it.
  const restored = (left: number, fitted: number): number => left / (1 - (HANN_BANDWIDTH * fitted) / length);
  const sinad = decibels(power / restored(residue + distortion, 3));
  return {
    frequency: frequency / (2 * Math.PI),
    power,
    snr: Math.max(sinad, decibels(power / restored(residue, 1 + 2 * HIGHEST_HARMONIC))),
    sinad,
    thd: decibels(distortion / power),
    sfdr: decibels(power / spurs.values.reduce((a, b) => Math.max(a, b))),
    enob: (sinad - decibels(1.5)) / decibels(4),
  };
}
