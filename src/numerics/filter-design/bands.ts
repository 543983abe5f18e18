import { InputError } from '../input-error.ts';
import type { Coefficients } from './polynomial.ts';

export type BandKind = 'low' | 'high' | 'bandpass' | 'stop';

/** Digital edges are fractions of the Nyquist frequency; analog ones are in rad/s. */
export function checkEdges(edges: readonly number[], isAnalog = false): void {
  if (edges.length === 0) throw new InputError('A cut-off frequency is missing.');
  const outside = edges.find((edge) => !(edge > 0 && edge < (isAnalog ? Infinity : 1)));
  if (outside !== undefined) {
    throw new InputError(
      isAnalog
        ? `A cut-off must be a positive frequency in rad/s, not ${outside}.`
        : `A cut-off must lie between 0 and 1, not ${outside}. 1 is half the sample rate: for f in Hz, write f/(fs/2).`,
    );
  }
  if (edges.some((edge, k) => edge <= edges[k - 1]))
    throw new InputError('The cut-offs must be in rising order.');
}

/** A linear-phase FIR filter's wanted response, as firpm and firls take it. */
export interface BandSpecification {
  /** The two ends of each band, as fractions of the Nyquist frequency. */
  readonly edges: Coefficients;
  /** The wanted amplitude at each edge, joined by a straight line within a band. */
  readonly amplitudes: Coefficients;
  /** One for each band [1]. */
  readonly weights?: Coefficients;
  /** Both make the taps antisymmetric. A differentiator's error counts relative to the frequency. */
  readonly kind?: 'hilbert' | 'differentiator';
}

export interface Band {
  readonly low: number;
  readonly high: number;
  readonly weight: number;
  /** Whether the error is divided by the frequency, in cycles per sample. */
  readonly isRelative: boolean;
  amplitudeAt(frequency: number): number;
}

export function bandsOf({ edges, amplitudes, weights, kind }: BandSpecification): Band[] {
  const all = Array.from(edges);
  if (all.length === 0 || all.length % 2 !== 0) throw new InputError('The band edges must come in pairs.');
  if (!all.every((edge, k) => edge >= (all[k - 1] ?? 0) && edge <= 1)) {
    throw new InputError(
      'The band edges must rise from 0 to 1, which is half the sample rate: for f in Hz, write f/(fs/2).',
    );
  }
  if (amplitudes.length !== all.length || !Array.from(amplitudes).every(Number.isFinite)) {
    throw new InputError(`Give a finite amplitude for each of the ${all.length} band edges.`);
  }
  if (
    weights &&
    (weights.length !== all.length / 2 ||
      !Array.from(weights).every((weight) => weight > 0 && weight < Infinity))
  ) {
    throw new InputError(`Give a positive weight for each of the ${all.length / 2} bands.`);
  }
  return Array.from({ length: all.length / 2 }, (_, k) => {
    const [low, high, from, to] = [all[2 * k], all[2 * k + 1], amplitudes[2 * k], amplitudes[2 * k + 1]];
    return {
      low,
      high,
      weight: weights?.[k] ?? 1,
      isRelative: kind === 'differentiator' && Math.abs(to) >= 1e-4,
      amplitudeAt: (frequency) =>
        high === low ? from : from + ((to - from) * (frequency - low)) / (high - low),
    };
  });
}

export const MAX_OPTIMAL_ORDER = 2048;

/** The number of taps. Symmetric taps of odd order are 0 at the Nyquist frequency, so to pass it takes one more. */
export function tapCount(order: number, { edges, amplitudes, kind }: BandSpecification): number {
  if (!Number.isInteger(order) || order < 1 || order > MAX_OPTIMAL_ORDER) {
    throw new InputError(`The order must be a whole number from 1 to ${MAX_OPTIMAL_ORDER}, not ${order}.`);
  }
  const passesNyquist = edges[edges.length - 1] === 1 && amplitudes[amplitudes.length - 1] !== 0;
  return order + (!kind && passesNyquist && order % 2 === 1 ? 2 : 1);
}

/** The sign of the taps before the middle, which makes a Hilbert transformer −i and a differentiator +iω. */
export function leadingSign({ kind }: BandSpecification): number {
  return kind === 'hilbert' ? -1 : 1;
}
