import { magnitude } from '../complex.ts';
import { InputError } from '../input-error.ts';
import { cosPi, sinc, sinPi } from '../special-functions.ts';
import { makeWindow } from '../windows.ts';
import { checkEdges } from './bands.ts';
import type { Coefficients } from './polynomial.ts';
import { frequencyResponse } from './response.ts';

export interface WindowedOptions {
  /** Whether the band below the first edge is passed [only if there is one edge]. Bands then alternate. */
  readonly passesZero?: boolean;
  /** One sample for each tap [Hamming]. */
  readonly window?: Coefficients;
  /** Makes the gain exactly 1 in the middle of the first passband [true]. */
  readonly scaled?: boolean;
}

/** The ideal response, cut off by a window. To pass the Nyquist frequency, an odd order is raised by one. */
export function windowedFir(
  order: number,
  edges: readonly number[],
  options: WindowedOptions = {},
): Float64Array {
  checkEdges(edges);
  const { passesZero = edges.length === 1, scaled = true } = options;
  const ends = passesZero ? [0, ...edges] : [...edges];
  const passesNyquist = ends.length % 2 === 1;
  if (passesNyquist) ends.push(1);
  const length = order + (passesNyquist && order % 2 === 1 ? 2 : 1);
  const window = options.window ?? makeWindow('hamming', length);
  if (window.length !== length) {
    const why = length === order + 1 ? 'the order plus one' : 'as this kind of filter needs an even order';
    throw new InputError(`The window must have ${length} samples (${why}), not ${window.length}.`);
  }
  const taps = Float64Array.from(window, (height, n) => {
    const time = n - (length - 1) / 2;
    return height * ends.reduce((sum, edge, k) => sum + (k % 2 === 0 ? -edge : edge) * sinc(edge * time), 0);
  });
  if (!scaled) return taps;
  const middle = passesZero ? 0 : ends[1] === 1 ? 1 : (ends[0] + ends[1]) / 2;
  const gain = magnitude(frequencyResponse([{ b: taps, a: [1] }], Math.PI * middle));
  if (!(gain > 0)) throw new InputError('This window leaves no gain in the passband. Raise the order.');
  return taps.map((tap) => tap / gain);
}

const NEAR_POLE = Math.sqrt(Number.EPSILON);

function raisedCosineAt(time: number, rolloff: number): number {
  const divisor = 1 - (2 * rolloff * time) ** 2;
  return sinc(time) * (Math.abs(divisor) > NEAR_POLE ? cosPi(rolloff * time) / divisor : Math.PI / 4);
}

function rootRaisedCosineAt(time: number, rolloff: number): number {
  const divisor = 1 - (4 * rolloff * time) ** 2;
  if (Math.abs(divisor) > NEAR_POLE) {
    return (
      ((1 - rolloff) * sinc((1 - rolloff) * time) + ((4 * rolloff) / Math.PI) * cosPi((1 + rolloff) * time)) /
      divisor
    );
  }
  return rolloff * Math.SQRT1_2 * ((1 + 2 / Math.PI) * sinPi(time) + (1 - 2 / Math.PI) * cosPi(time));
}

/** A pulse of unit energy, `span` symbols long. */
export function raisedCosine(
  rolloff: number,
  span: number,
  samplesPerSymbol: number,
  shape: 'sqrt' | 'normal' = 'sqrt',
): Float64Array {
  if (!(rolloff >= 0 && rolloff <= 1))
    throw new InputError(`The roll-off must be from 0 to 1, not ${rolloff}.`);
  const order = span * samplesPerSymbol;
  if (order % 2 !== 0) throw new InputError('The span times the samples per symbol must be even.');
  const pulseAt = shape === 'sqrt' ? rootRaisedCosineAt : raisedCosineAt;
  const taps = new Float64Array(order + 1).map((_, n) =>
    pulseAt(Math.abs(n - order / 2) / samplesPerSymbol, rolloff),
  );
  const norm = Math.sqrt(taps.reduce((energy, tap) => energy + tap * tap, 0));
  return taps.map((tap) => tap / norm);
}
