import type { Samples } from '../run/samples.ts';

export interface Interval {
  readonly min: number;
  readonly max: number;
}

export function union(...intervals: readonly (Interval | undefined)[]): Interval | undefined {
  const known = intervals.filter((interval) => interval !== undefined);
  if (known.length === 0) return undefined;
  return known.reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
}

export function peakOf({ min, max }: Interval): number {
  return Math.max(-min, max);
}

/** How many values had their highest bit at each place. Entry i is for the bit worth 2^(lowest + i). */
export interface BitHistogram {
  readonly lowest: number;
  readonly counts: readonly number[];
  readonly zeros: number;
}

const EXPONENT_BIAS = 1023;
const NON_FINITE_EXPONENT = 2047;
const scratch = new DataView(new ArrayBuffer(8));

/** The real numbers that have passed one place. */
export class ValueTally {
  /** Whether every one was a whole number. */
  whole = true;
  private min = Infinity;
  private max = -Infinity;
  private zeros = 0;
  private readonly byExponent = new Float64Array(NON_FINITE_EXPONENT + 1);

  add(value: number): void {
    scratch.setFloat64(0, value);
    const exponent = (scratch.getUint16(0) >> 4) & NON_FINITE_EXPONENT;
    if (value === 0) this.zeros++;
    else this.byExponent[exponent]++;
    if (exponent === NON_FINITE_EXPONENT) return;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    this.whole &&= Number.isInteger(value);
  }

  addSamples({ re, im }: Pick<Samples, 're' | 'im'>): void {
    for (const part of im ? [re, im] : [re]) for (let i = 0; i < part.length; i++) this.add(part[i]);
  }

  /** Of the finite ones. */
  get range(): Interval | undefined {
    return this.min <= this.max ? { min: this.min, max: this.max } : undefined;
  }

  get sawNonFinite(): boolean {
    return this.byExponent[NON_FINITE_EXPONENT] > 0;
  }

  get histogram(): BitHistogram {
    const finite = this.byExponent.subarray(0, NON_FINITE_EXPONENT);
    const first = finite.findIndex(Boolean);
    const counts = first < 0 ? [] : [...finite.subarray(first, finite.findLastIndex(Boolean) + 1)];
    return { lowest: first < 0 ? 0 : first - EXPONENT_BIAS, counts, zeros: this.zeros };
  }
}

export interface Accuracy {
  /** 10·log10 of the reference's energy over the error's. Infinity if there is no error. */
  readonly sqnr: number;
  readonly largestError: number;
}

/** A NaN or Inf that both have is no error. One that only one has is an infinite error. */
function differenceOf(actual: number, reference: number): number {
  const difference = actual - reference;
  return Number.isNaN(difference) ? (Object.is(actual, reference) ? 0 : Infinity) : difference;
}

/** How far some numbers were from what they should have been. */
export class ErrorTally {
  private signal = 0;
  private noise = 0;
  private largest = 0;

  add(reference: number, error: number): void {
    if (Number.isFinite(reference)) this.signal += reference * reference;
    const size = Number.isNaN(error) ? Infinity : Math.abs(error);
    this.noise += size * size;
    if (size > this.largest) this.largest = size;
  }

  /** `reference` may be longer: it is read from element `offset` on. */
  addSamples(actual: Pick<Samples, 're' | 'im'>, reference: Pick<Samples, 're' | 'im'>, offset = 0): void {
    const { re, im } = actual;
    for (let i = 0; i < re.length; i++) {
      const real = reference.re[offset + i];
      const error = differenceOf(re[i], real);
      if (!im && !reference.im) this.add(real, error);
      else {
        const imaginary = reference.im?.[offset + i] ?? 0;
        this.add(Math.hypot(real, imaginary), Math.hypot(error, differenceOf(im?.[i] ?? 0, imaginary)));
      }
    }
  }

  get accuracy(): Accuracy {
    const sqnr = this.largest === 0 ? Infinity : 10 * Math.log10(this.signal / this.noise);
    return { sqnr: Number.isNaN(sqnr) ? -Infinity : sqnr, largestError: this.largest };
  }
}

/** The worst of each figure. */
export function worstOf(accuracies: readonly Accuracy[]): Accuracy {
  return accuracies.reduce<Accuracy>(
    (a, b) => ({ sqnr: Math.min(a.sqnr, b.sqnr), largestError: Math.max(a.largestError, b.largestError) }),
    { sqnr: Infinity, largestError: 0 },
  );
}
