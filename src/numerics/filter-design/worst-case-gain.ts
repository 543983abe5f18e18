import type { TransferFunction } from './forms.ts';
import type { Coefficients } from './polynomial.ts';

/** The most that a signal within ±1 can become in one section of a cascade. */
export interface SectionGains {
  /** After the section's poles alone. */
  readonly inner: number;
  readonly output: number;
}

const LONGEST = 2 ** 16;
const MOST_PRODUCTS = 2 ** 23;
const SETTLED = 1e-3;
/** For a response that is still going when the work runs out. */
const ALLOWANCE = 2 ** 8;
const MOST_GAIN = 2 ** 40;

function placesInUse(side: Coefficients): number[] {
  return Array.from(side).flatMap((value, i) => (value === 0 ? [] : [i]));
}

function addTaps(target: Float64Array, source: Float64Array, taps: Coefficients): void {
  const places = placesInUse(taps);
  for (let n = 0; n < target.length; n++) {
    for (let i = 0; i < places.length && places[i] <= n; i++)
      target[n] += taps[places[i]] * source[n - places[i]];
  }
}

function sumOfMagnitudes(response: Float64Array): { gain: number; settled: boolean } {
  const [early, late] = [
    response.subarray(0, response.length / 2),
    response.subarray(response.length / 2),
  ].map((half) => half.reduce((sum, value) => sum + Math.abs(value), 0));
  if (!(early + late < MOST_GAIN)) return { gain: MOST_GAIN, settled: true };
  const settled = late <= SETTLED * early;
  return { gain: (early + late) * (settled ? 1 : ALLOWANCE), settled };
}

/** The sums of the magnitudes of the impulse responses, from the cascade's input. Each denominator starts with 1. */
export function worstCaseGains(sections: readonly TransferFunction[]): SectionGains[] {
  const sides = sections.flatMap(({ b, a }) => [b, a]);
  const products = sides.reduce((sum, side) => sum + placesInUse(side).length, 0);
  const shortest = 2 * sides.reduce((sum, side) => sum + side.length, 64);
  for (let length = shortest; ; length *= 4) {
    let signal = new Float64Array(length).fill(1, 0, 1);
    const sums = sections.map(({ b, a }) => {
      const inner = signal;
      addTaps(
        inner,
        inner,
        Array.from(a, (value, i) => (i === 0 ? 0 : -value)),
      );
      signal = new Float64Array(length);
      addTaps(signal, inner, b);
      return [inner, signal].map(sumOfMagnitudes);
    });
    if (
      sums.flat().every(({ settled }) => settled) ||
      length >= LONGEST ||
      length * products >= MOST_PRODUCTS
    )
      return sums.map(([inner, output]) => ({ inner: inner.gain, output: output.gain }));
  }
}
