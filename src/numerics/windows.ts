import { fft } from './fft.ts';
import { InputError } from './input-error.ts';
import { cosPi, scaledBesselI0, sinPi } from './special-functions.ts';

export interface WindowOptions {
  /** A periodic window, for spectra, is the symmetric one of length N + 1 without its last point. */
  readonly sampling?: 'symmetric' | 'periodic';
  /** For `kaiser` [0.5]. */
  readonly beta?: number;
  /** For `chebyshev`: how far the side lobes lie below the main lobe, in dB [100]. */
  readonly attenuation?: number;
  /** For `gaussian`: half the length, in standard deviations [2.5]. */
  readonly alpha?: number;
  /** For `tukey`: the fraction of the length that is tapered [0.5]. */
  readonly taper?: number;
}

/** Given a length above 1, the height at each distance from the middle, in samples. */
type Profile = (length: number, options: WindowOptions) => (distance: number) => number;

/** A profile over x, which runs from 0 in the middle to 1 at the ends. */
function overUnit(height: (x: number, options: WindowOptions) => number): Profile {
  return (length, options) => (distance) => height((2 * distance) / (length - 1), options);
}

function cosineSum(...coefficients: readonly number[]): (x: number) => number {
  return (x) => coefficients.reduce((sum, coefficient, k) => sum + coefficient * cosPi(k * x), 0);
}

const blackman = cosineSum(0.42, 0.5, 0.08);

function kaiser(x: number, { beta = 0.5 }: WindowOptions): number {
  const argument = Math.abs(beta) * Math.sqrt(1 - x * x);
  return (scaledBesselI0(argument) / scaledBesselI0(beta)) * Math.exp(argument - Math.abs(beta));
}

/** Defined by its spectrum, which is a Chebyshev polynomial. */
const chebyshev: Profile = (length, { attenuation = 100 }) => {
  if (!(attenuation > 0 && attenuation <= 1000)) {
    throw new InputError(`The attenuation must be above 0 and at most 1000 dB, not ${attenuation}.`);
  }
  const order = length - 1;
  const stretch = Math.cosh(Math.acosh(10 ** (attenuation / 20)) / order);
  const spectrum = { rows: length, columns: 1, re: new Float64Array(length), im: new Float64Array(length) };
  for (let k = 0; k < length; k++) {
    const x = stretch * cosPi(k / length);
    const outside = Math.sign(x) ** order * Math.cosh(order * Math.acosh(Math.abs(x)));
    const height = Math.abs(x) > 1 ? outside : Math.cos(order * Math.acos(x));
    // An even length has its samples half a step off the middle.
    const turn = length % 2 === 0 ? k / length : 0;
    spectrum.re[k] = height * cosPi(turn);
    spectrum.im[k] = -height * sinPi(turn);
  }
  const half = fft(spectrum).re.subarray(0, Math.ceil(length / 2));
  const peak = half.reduce((most, height) => Math.max(most, height));
  return (distance) => half[Math.floor(distance)] / peak;
};

const PROFILES = {
  rectangular: () => () => 1,
  triangular: (length) => (distance) => 1 - (2 * distance) / (length + (length % 2)),
  bartlett: overUnit((x) => 1 - x),
  welch: overUnit((x) => 1 - x * x),
  hann: overUnit(cosineSum(0.5, 0.5)),
  hamming: overUnit(cosineSum(0.54, 0.46)),
  blackman: overUnit((x) => (x === 1 ? 0 : blackman(x))),
  'blackman-harris': overUnit(cosineSum(0.35875, 0.48829, 0.14128, 0.01168)),
  nuttall: overUnit(cosineSum(0.3635819, 0.4891775, 0.1365995, 0.0106411)),
  'flat-top': overUnit(cosineSum(0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368)),
  parzen: (length) => (distance) => {
    const x = (2 * distance) / length;
    return x <= 0.5 ? 1 - 6 * x * x * (1 - x) : 2 * (1 - x) ** 3;
  },
  gaussian: overUnit((x, { alpha = 2.5 }) => Math.exp(-((alpha * x) ** 2) / 2)),
  tukey: overUnit((x, { taper = 0.5 }) =>
    x <= 1 - taper ? 1 : (1 - cosPi((1 - x) / Math.min(1, taper))) / 2,
  ),
  kaiser: overUnit(kaiser),
  chebyshev,
} satisfies Record<string, Profile>;

export type WindowName = keyof typeof PROFILES;

export const WINDOW_NAMES = Object.keys(PROFILES) as readonly WindowName[];

/** The samples of a window, by MATLAB's definitions. A window of one sample is 1. */
export function makeWindow(name: WindowName, length: number, options: WindowOptions = {}): Float64Array {
  if (length <= 1) return new Float64Array(length).fill(1);
  const symmetricLength = options.sampling === 'periodic' ? length + 1 : length;
  const profile: Profile = PROFILES[name];
  const heightAt = profile(symmetricLength, options);
  const samples = new Float64Array(length).map((_, n) => heightAt(Math.abs(n - (symmetricLength - 1) / 2)));
  if (samples.some(Number.isNaN))
    throw new InputError(`The ${name} window's parameter must be a finite number.`);
  return samples;
}
