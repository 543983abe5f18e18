import PowerOfTwoFft from 'fft.js';
import { keptByLength } from './by-length.ts';
import type { FloatArray, Matrix } from './matrix.ts';

/** A forward transform between two arrays of interleaved complex numbers. */
type Transform = (output: Float64Array, input: Float64Array) => void;

interface ComplexArrays {
  readonly re: FloatArray;
  readonly im?: FloatArray;
}

/** Up to this length the defining sum is faster than Bluestein's method, and more accurate. */
const LONGEST_DIRECT = 15;

/** The discrete Fourier transform of one length, in double precision. Using it allocates nothing. */
export class FftPlan {
  private readonly source: Float64Array;
  private readonly result: Float64Array;
  private readonly forward: Transform;

  constructor(readonly length: number) {
    this.source = new Float64Array(2 * length);
    this.result = new Float64Array(2 * length);
    if (length > 1 && (length & (length - 1)) === 0) this.forward = powerOfTwo(length);
    else this.forward = length <= LONGEST_DIRECT ? direct(length) : bluestein(length);
  }

  /**
   * Transforms each run of `length` elements: a vector, or each column of a matrix. The inverse scales by
   * 1/length. `output` may be `input`; if it has no `im`, it gets the real part.
   */
  transform(input: ComplexArrays, output: ComplexArrays, inverse = false): void {
    const { length, source, result } = this;
    // Swapping the real and imaginary parts before and after turns the transform into its inverse.
    const re = inverse ? 1 : 0;
    const im = 1 - re;
    const divisor = inverse ? length : 1;
    for (let start = 0; start < input.re.length; start += length) {
      for (let i = 0; i < length; i++) {
        source[2 * i + re] = input.re[start + i];
        source[2 * i + im] = input.im ? input.im[start + i] : 0;
      }
      this.forward(result, source);
      for (let i = 0; i < length; i++) {
        output.re[start + i] = result[2 * i + re] / divisor;
        if (output.im) output.im[start + i] = result[2 * i + im] / divisor;
      }
    }
  }
}

export const planFor = keptByLength((length) => new FftPlan(length));

/** The transform of a vector, or of each column, as a new matrix. */
export function fft(input: Matrix<FloatArray>, inverse = false): Required<Matrix> {
  const { rows, columns } = input;
  const size = rows * columns;
  const output = { rows, columns, re: new Float64Array(size), im: new Float64Array(size) };
  if (size > 0) planFor(rows === 1 ? columns : rows).transform(input, output, inverse);
  return output;
}

function powerOfTwo(length: number): Transform {
  const plan = new PowerOfTwoFft(length);
  return (output, input) => plan.transform(output, input);
}

/** exp(−2πi · turn(k) / period) for k below `count`, exact on the axes. */
function rootsOfUnity(count: number, period: number, turn: (k: number) => number): Float64Array {
  const roots = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    const quarters = Math.round((4 * turn(k)) / period);
    const angle = ((4 * turn(k) - quarters * period) / period) * (Math.PI / 2);
    const cycle = [Math.cos(angle), -Math.sin(angle), -Math.cos(angle), Math.sin(angle)];
    roots[2 * k] = cycle[quarters % 4];
    roots[2 * k + 1] = cycle[(quarters + 1) % 4];
  }
  return roots;
}

function direct(length: number): Transform {
  const roots = rootsOfUnity(length, length, (k) => k);
  return (output, input) => {
    for (let k = 0; k < length; k++) {
      let re = input[0];
      let im = input[1];
      for (let n = 1; n < length; n++) {
        const root = 2 * ((k * n) % length);
        re += input[2 * n] * roots[root] - input[2 * n + 1] * roots[root + 1];
        im += input[2 * n] * roots[root + 1] + input[2 * n + 1] * roots[root];
      }
      output[2 * k] = re;
      output[2 * k + 1] = im;
    }
  };
}

/** Writes the transform as a convolution with a chirp, which transforms of a power of two can do. */
function bluestein(length: number): Transform {
  const padded = 2 ** Math.ceil(Math.log2(2 * length - 1));
  const plan = new PowerOfTwoFft(padded);
  const chirp = rootsOfUnity(length, 2 * length, (k) => (k * k) % (2 * length));
  const signal = new Float64Array(2 * padded);
  const spectrum = new Float64Array(2 * padded);
  const filter = new Float64Array(2 * padded);
  for (let k = 0; k < length; k++) {
    const mirror = (padded - k) % padded;
    signal[2 * k] = signal[2 * mirror] = chirp[2 * k];
    signal[2 * k + 1] = signal[2 * mirror + 1] = -chirp[2 * k + 1];
  }
  plan.transform(filter, signal);
  return (output, input) => {
    multiply(signal, input, chirp, length);
    signal.fill(0, 2 * length);
    plan.transform(spectrum, signal);
    multiply(spectrum, spectrum, filter, padded);
    plan.inverseTransform(signal, spectrum);
    multiply(output, signal, chirp, length);
  };
}

function multiply(product: Float64Array, a: Float64Array, b: Float64Array, count: number): void {
  for (let i = 0; i < 2 * count; i += 2) {
    const re = a[i] * b[i] - a[i + 1] * b[i + 1];
    product[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
    product[i] = re;
  }
}
