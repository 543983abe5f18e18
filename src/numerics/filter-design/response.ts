import { complex, divide, magnitude, multiply, ONE, type Complex } from '../complex.ts';
import { cosPi, sinPi } from '../special-functions.ts';
import type { TransferFunction } from './forms.ts';
import { evaluateAscending, type Coefficients } from './polynomial.ts';

/** 1/z on the unit circle, at a frequency in radians per sample. */
export function unitDelayAt(frequency: number): Complex {
  return complex(cosPi(frequency / Math.PI), -sinPi(frequency / Math.PI));
}

/** The response of filters in cascade, at a frequency in radians per sample. */
export function frequencyResponse(sections: readonly TransferFunction[], frequency: number): Complex {
  const delay = unitDelayAt(frequency);
  return sections.reduce(
    (whole, { b, a }) => multiply(whole, divide(evaluateAscending(b, delay), evaluateAscending(a, delay))),
    ONE,
  );
}

/** In samples. A zero on the unit circle, where the phase jumps, adds nothing at its own frequency. */
export function groupDelay(sections: readonly TransferFunction[], frequency: number): number {
  const delay = unitDelayAt(frequency);
  const delayOf = (side: Coefficients): number => {
    const value = evaluateAscending(side, delay);
    const slope = evaluateAscending(
      Array.from(side, (c, k) => c * k),
      delay,
    );
    return magnitude(value) <= Number.EPSILON * magnitude(slope) ? 0 : divide(slope, value).re || 0;
  };
  return sections.reduce((total, { b, a }) => total + delayOf(b) - delayOf(a), 0);
}

/** Transposed direct form II. `state` has one element fewer than the longer of b and a, and is updated. */
export function applyFilter(
  { b, a }: TransferFunction,
  input: Coefficients,
  state: Float64Array = new Float64Array(Math.max(b.length, a.length) - 1),
): Float64Array {
  const [forward, back] = [b, a].map((side) => Float64Array.from(side, (c) => c / a[0]));
  return Float64Array.from(input, (x) => {
    const y = forward[0] * x + (state[0] ?? 0);
    for (let k = 1; k <= state.length; k++) {
      let next = k < state.length ? state[k] : 0;
      if (k < forward.length) next += forward[k] * x;
      if (k < back.length) next -= back[k] * y;
      state[k - 1] = next;
    }
    return y;
  });
}

export function impulseResponse(sections: readonly TransferFunction[], length: number): Float64Array {
  const impulse = new Float64Array(length).fill(1, 0, 1);
  return sections.reduce<Float64Array>((signal, section) => applyFilter(section, signal), impulse);
}
