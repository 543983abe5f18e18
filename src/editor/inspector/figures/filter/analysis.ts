import { type Complex, divide, multiply, ONE } from '../../../../numerics/complex.ts';
import { toZerosPolesGain } from '../../../../numerics/filter-design/forms.ts';
import type { FilterSection } from '../../../../numerics/filter-design/linear-filter.ts';
import type { Coefficients } from '../../../../numerics/filter-design/polynomial.ts';
import { applyFilter, unitDelayAt } from '../../../../numerics/filter-design/response.ts';

export type Cascade = readonly FilterSection[];

// The plots follow each keystroke, so the work is bounded whatever the filter.
const MOST_PRODUCTS = 2 ** 24;
const FREQUENCIES = { least: 33, most: 481 };
const IMPULSE = { least: 16, most: 2048 };
export const MOST_ROOTS = 256;
/** Of the largest coefficient or sample. Below the first is rounding error, and below the second cannot be seen. */
const [NEGLIGIBLE, INVISIBLE] = [1e-14, 2e-3];

export function isComplex(sections: Cascade): boolean {
  return sections.some(({ bImaginary }) => bImaginary);
}

function coefficientCount(sections: Cascade): number {
  return sections.reduce((sum, { b, a }) => sum + b.length + a.length, 0);
}

export function frequencyCount(sections: Cascade): number {
  const affordable = Math.floor(MOST_PRODUCTS / coefficientCount(sections));
  return Math.max(FREQUENCIES.least, Math.min(FREQUENCIES.most, affordable));
}

function valueAt(delay: Complex, real: Coefficients, imaginary?: Coefficients): Complex {
  let [re, im] = [0, 0];
  for (let i = real.length - 1; i >= 0; i--) {
    const next = re * delay.re - im * delay.im + real[i];
    im = re * delay.im + im * delay.re + (imaginary ? imaginary[i] : 0);
    re = next;
  }
  return { re, im };
}

/** At a frequency in cycles per sample. */
export function responseAt(sections: Cascade, frequency: number): Complex {
  const delay = unitDelayAt(2 * Math.PI * frequency);
  return sections.reduce(
    (whole, { b, a, bImaginary }) =>
      multiply(whole, divide(valueAt(delay, b, bImaginary), valueAt(delay, a))),
    ONE,
  );
}

function hasNoFeedback(sections: Cascade): boolean {
  return sections.every(({ a }) => a.length === 1);
}

/** The start of the impulse response's real part, or of its imaginary part if the one section is complex. */
export function impulseOf(sections: Cascade, length: number, part: 'b' | 'bImaginary' = 'b'): Float64Array {
  const cut = (side: Coefficients): Float64Array =>
    Float64Array.from({ length: Math.min(side.length, length) }, (_, i) => side[i]);
  if (sections.length === 1 && hasNoFeedback(sections)) return cut(sections[0][part] ?? [0]);
  return sections.reduce<Float64Array>(
    (signal, { b, a }) => applyFilter({ b: cut(b), a: cut(a) }, signal),
    new Float64Array(length).fill(1, 0, 1),
  );
}

/** As many samples as show the response, and whether more follow. */
export function impulseLength(sections: Cascade): { length: number; isCut: boolean } {
  const most = Math.max(
    IMPULSE.least,
    Math.min(IMPULSE.most, Math.floor(MOST_PRODUCTS / coefficientCount(sections))),
  );
  if (hasNoFeedback(sections)) {
    const whole = sections.reduce((sum, { b }) => sum + b.length - 1, 1);
    const length = sections.length === 1 ? whole : Math.min(whole, most);
    return { length, isCut: length < whole };
  }
  const sizes = impulseOf(sections, most).map(Math.abs);
  const peak = Math.max(...sizes);
  const length = sizes.findLastIndex((size) => !(size <= INVISIBLE * peak)) + 1;
  // A response that grows shows its shape in its first samples.
  if (!(
    peak < Infinity && Math.max(...sizes.subarray(most / 2)) <= 100 * Math.max(...sizes.subarray(0, most / 2))
  ))
    return { length: 4 * IMPULSE.least, isCut: true };
  return { length: Math.max(length, IMPULSE.least), isCut: length > 0.95 * most };
}

export interface Roots {
  readonly zeros: readonly Complex[];
  readonly poles: readonly Complex[];
}

/** Undefined where the order is too high, or the coefficients are complex. */
export function rootsOf(sections: Cascade): Roots | undefined {
  const work = sections.reduce((sum, { b, a }) => sum + (Math.max(b.length, a.length) - 1) ** 3, 0);
  if (isComplex(sections) || work > MOST_ROOTS ** 3) return undefined;
  const each = sections.map(({ b, a }) => {
    const largest = Math.max(...Array.from(b, Math.abs));
    const top = Array.from(b, (value) =>
      Math.abs(value) < NEGLIGIBLE * largest && a.length === 1 ? 0 : value,
    );
    // Zeros that only pad both sides would draw a pole and a zero that cancel.
    const length = Math.max(top.findLastIndex(Boolean), Array.from(a).findLastIndex(Boolean)) + 1;
    return toZerosPolesGain({ b: top.slice(0, length), a: Array.from(a).slice(0, length) });
  });
  return { zeros: each.flatMap(({ zeros }) => zeros), poles: each.flatMap(({ poles }) => poles) };
}
