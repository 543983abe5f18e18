import { add, complex, divide, multiply, subtract, type Complex } from '../../complex.ts';
import type { TransferFunction } from '../../filter-design/forms.ts';
import { convolve } from '../../filter-design/polynomial.ts';
import {
  applyFilter,
  frequencyResponse,
  groupDelay,
  impulseResponse,
  unitDelayAt,
} from '../../filter-design/response.ts';
import { InputError } from '../../input-error.ts';
import { scalarMatrix, sizeOf, type Matrix } from '../../matrix.ts';
import { conjugated } from '../arrays.ts';
import { mapComplex, mapReal } from '../elementwise.ts';
import { reserve, spend } from '../limits.ts';
import { dividedBy } from '../operators.ts';
import {
  allocate,
  columnMatrix,
  complexElements,
  elementAt,
  gather,
  generate,
  isNonzero,
  isScalar,
  isVector,
  vectorShape,
} from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';
import { sectionsAt } from './filter-forms.ts';
import { laneLength, mapLanes, type Lane, type Lanes } from './lanes.ts';

/** As a row. */
export function convolution(a: Matrix, b: Matrix): Matrix {
  const result = allocate(1, Math.max(0, sizeOf(a) + sizeOf(b) - 1), Boolean(a.im ?? b.im));
  const accumulate = (sum?: Float64Array, left?: Float64Array, right?: Float64Array, sign = 1): void => {
    if (!sum || !left || !right) return;
    spend(2 * left.length * right.length);
    convolve(left, right).forEach((term, k) => (sum[k] += sign * term));
  };
  accumulate(result.re, a.re, b.re);
  accumulate(result.re, a.im, b.im, -1);
  accumulate(result.im, a.re, b.im);
  accumulate(result.im, a.im, b.re);
  return result;
}

/** `length` elements of a vector from `start`, with zeros outside it. */
export function segment(vector: Matrix, start: number, length: number, isRow: boolean): Matrix {
  return gather(vector, vectorShape(length, isRow), (row, column) =>
    start + row + column < sizeOf(vector) ? start + row + column : -1,
  );
}

function conv(given: Arguments): Matrix {
  const part = given.option('full', 'same', 'valid') ?? 'full';
  given.expectAtMost(2);
  const [a, b] = [given.vector(0), given.vector(1)];
  const [m, n] = [sizeOf(a), sizeOf(b)];
  const [start, length] = { full: [0, m + n - 1], same: [Math.floor(n / 2), m], valid: [n - 1, m - n + 1] }[
    part
  ];
  const model = part === 'full' && m <= n && n > 1 ? b : a;
  return segment(convolution(a, b), start, Math.max(0, length), model.rows === 1);
}

function crossCorrelation(given: Arguments): Matrix[] {
  const scaling = given.option('none', 'biased', 'unbiased', 'coeff', 'normalized') ?? 'none';
  given.expectAtMost(3);
  const lagPlace = given.count === 2 && isScalar(given.matrix(1)) ? 1 : 2;
  const [x, y] = [given.vector(0), given.vector(lagPlace === 2 && given.has(1) ? 1 : 0)];
  const length = Math.max(sizeOf(x), sizeOf(y));
  const mostLag = given.integer(lagPlace, 0, Math.max(0, length - 1));
  const reversed = gather(conjugated(y), y, (row, column) => sizeOf(y) - 1 - row - column);
  const sums = segment(convolution(x, reversed), sizeOf(y) - 1 - mostLag, 2 * mostLag + 1, x.rows === 1);
  const lags = generate({ rows: 1, columns: sizeOf(sums) }, (k) => k - mostLag);
  const energy = ({ re, im }: Matrix): number =>
    re.reduce((total, part, k) => total + part * part + (im?.[k] ?? 0) ** 2, 0);
  const constant = scaling === 'none' ? 1 : scaling === 'biased' ? length : Math.sqrt(energy(x) * energy(y));
  return [
    dividedBy(
      sums,
      generate(sums, (k) => (scaling === 'unbiased' ? Math.max(1, length - Math.abs(lags.re[k])) : constant)),
    ),
    lags,
  ];
}

function filterComplexLane(b: Matrix, a: Matrix, input: Lane, output: Lane, state: Lane): void {
  const [forward, back] = [b, a].map((side) => complexElements(side).map((c) => divide(c, elementAt(a, 0))));
  const zero = complex(0);
  const held = (k: number): Complex => complex(state.re[k] ?? 0, state.im?.[k]);
  input.re.forEach((re, n) => {
    const x = complex(re, input.im?.[n]);
    const y = add(multiply(forward[0], x), held(0));
    output.re[n] = y.re;
    if (output.im) output.im[n] = y.im;
    for (let k = 1; k <= state.re.length; k++) {
      const next = subtract(add(held(k), multiply(forward[k] ?? zero, x)), multiply(back[k] ?? zero, y));
      state.re[k - 1] = next.re;
      if (state.im) state.im[k - 1] = next.im;
    }
  });
}

/** The output and the final states, one column for each lane. */
export function filtered(b: Matrix, a: Matrix, lanes: Lanes, initial?: Matrix): Matrix[] {
  const order = Math.max(sizeOf(b), sizeOf(a)) - 1;
  const { matrix, dimension } = lanes;
  const isComplex = [b, a, matrix, initial].some((each) => each?.im);
  const states = allocate(order, [matrix.columns, matrix.rows][dimension - 1] ?? sizeOf(matrix), isComplex);
  spend((sizeOf(matrix) + 20 * states.columns) * (order + 10) * (b.im || a.im ? 60 : isComplex ? 8 : 4));
  if (initial && sizeOf(initial) !== order && sizeOf(initial) !== sizeOf(states)) {
    throw new InputError(
      `the initial state must have ${order} elements, one fewer than the longer of b and a.`,
    );
  }
  let start = 0;
  const run = (input: Lane, output: Lane): void => {
    const state = {
      re: states.re.subarray(start, start + order),
      im: states.im?.subarray(start, start + order),
    };
    const from = initial && sizeOf(initial) > order ? start : 0;
    start += order;
    for (const part of ['re', 'im'] as const) {
      state[part]?.set(initial?.[part]?.subarray(from, from + order) ?? []);
      if (b.im || a.im || !output[part]) continue;
      output[part].set(
        applyFilter({ b: b.re, a: a.re }, input[part] ?? new Float64Array(input.re.length), state[part]),
      );
    }
    if (b.im || a.im) filterComplexLane(b, a, input, output, state);
  };
  return [mapLanes(lanes, laneLength(lanes), run, isComplex), states];
}

export function denominatorAt(given: Arguments, place: number): Matrix {
  const a = given.vector(place);
  if (sizeOf(a) === 0 || !isNonzero(a, 0)) throw given.fault(place, 'a vector whose first element is not 0');
  return a;
}

function filter(given: Arguments): Matrix[] {
  const [b, a, matrix] = [given.vector(0), denominatorAt(given, 1), given.matrix(2)];
  if (sizeOf(b) === 0) throw given.fault(0, 'a vector');
  return filtered(
    b,
    a,
    { matrix, dimension: given.dimension(4, matrix) },
    given.has(3) ? given.matrix(3) : undefined,
  );
}

function filterBySections(given: Arguments): Matrix {
  const dimension = given.dimension(2, given.matrix(1));
  return sectionsAt(given, 0).reduce(
    (matrix, { b, a }) => filtered(columnMatrix(b), columnMatrix(a), { matrix, dimension })[0],
    given.matrix(1),
  );
}

/** A filter given as (b), (b, a) or (sos): its sections, their total length, and the place of the next argument. */
function givenFilter(given: Arguments): [sections: TransferFunction[], length: number, next: number] {
  if (!isVector(given.matrix(0))) return [sectionsAt(given, 0), sizeOf(given.matrix(0)), 1];
  const [b, a] = [given.realVector(0), given.has(1) ? given.realVector(1) : [1]];
  if (b.length === 0) throw given.fault(0, 'a vector');
  return [[{ b, a }], b.length + a.length, 2];
}

/** Frequencies given as (n?, fs?) or (list, fs?): in radians per sample, and in the caller's unit. */
function givenFrequencies(
  given: Arguments,
  place: number,
  isWhole: boolean,
): [radians: Matrix, reported: Matrix] {
  given.expectAtMost(place + 2);
  const rate = given.number(place + 1, 2 * Math.PI);
  if (!(rate > 0)) throw given.fault(place + 1, 'a positive sample rate');
  const isList = given.has(place) && !isScalar(given.matrix(place));
  const count = isList ? 0 : given.integer(place, 1, 512);
  const reported = isList
    ? given.real(place)
    : generate({ rows: count, columns: 1 }, (k) => (k * rate) / (isWhole ? count : 2 * count));
  return [mapReal(reported, (frequency) => frequency * ((2 * Math.PI) / rate)), reported];
}

/** Horner's rule, highest power first. */
export function polynomialAt(coefficients: Matrix, x: Matrix): Matrix {
  spend((sizeOf(x) + 1) * sizeOf(coefficients) * (coefficients.im || x.im ? 30 : 4));
  if (!coefficients.im && !x.im)
    return mapReal(x, (value) => coefficients.re.reduce((sum, c, k) => (k === 0 ? c : sum * value + c), 0));
  const terms = complexElements(coefficients);
  return mapComplex(x, (z) => terms.reduce((sum, c) => add(multiply(sum, z), c), complex(0)));
}

function freqz(given: Arguments): Matrix[] {
  const isWhole = given.option('whole', 'half') === 'whole';
  if (isVector(given.matrix(0)) && (given.matrix(0).im || (given.has(1) && given.matrix(1).im))) {
    const [radians, reported] = givenFrequencies(given, 2, isWhole);
    const delays = mapComplex(radians, ({ re }) => unitDelayAt(re));
    const [top, bottom] = [given.vector(0), given.has(1) ? given.vector(1) : scalarMatrix(1)].map((side) =>
      polynomialAt(
        gather(side, side, (row, column) => sizeOf(side) - 1 - row - column),
        delays,
      ),
    );
    return [dividedBy(top, bottom), reported];
  }
  const [sections, length, next] = givenFilter(given);
  const [radians, reported] = givenFrequencies(given, next, isWhole);
  spend(sizeOf(radians) * (length + 10) * 20);
  return [mapComplex(radians, ({ re }) => frequencyResponse(sections, re)), reported];
}

function grpdelay(given: Arguments): Matrix[] {
  const isWhole = given.option('whole', 'half') === 'whole';
  const [sections, length, next] = givenFilter(given);
  const [radians, reported] = givenFrequencies(given, next, isWhole);
  spend(sizeOf(radians) * (length + 10) * 100);
  return [mapReal(radians, (frequency) => groupDelay(sections, frequency)), reported];
}

function impz(given: Arguments): Matrix {
  const [sections, length, next] = givenFilter(given);
  if (sections.some(({ a }) => !a[0]))
    throw new InputError('the first element of a denominator must not be 0.');
  const count = given.integer(next, 1, next === 2 && sections[0].a.length === 1 ? length - 1 : undefined);
  reserve(count, 1);
  spend(count * length * 20);
  return columnMatrix(impulseResponse(sections, count));
}

function resample(name: string, summary: string, isUp: boolean): Builtin {
  return builtin(`${name}(x, factor, phase?)`, summary, (given) => {
    const [x, factor, phase] = [given.matrix(0), given.integer(1, 1), given.integer(2, 0, 0)];
    if (phase >= factor) throw given.fault(2, `below ${factor}`);
    const isRow = x.rows === 1 && x.columns !== 1;
    const before = isRow ? x.columns : x.rows;
    const length = isUp ? before * factor : Math.max(0, Math.ceil((before - phase) / factor));
    return gather(
      x,
      isRow ? { rows: 1, columns: length } : { rows: length, columns: x.columns },
      (row, column) => {
        const place = isRow ? column : row;
        const source = isUp ? (place - phase) / factor : place * factor + phase;
        return Number.isInteger(source) ? source + (isRow ? 0 : column * x.rows) : -1;
      },
    );
  });
}

export const filtering: readonly Builtin[] = [
  builtin(
    "conv(a, b, 'part'?)",
    "The convolution, or product of polynomials. part is 'full' [default], 'same' or 'valid'.",
    conv,
  ),
  builtin(
    "[r, lags] = xcorr(x, y?, maxlag?, 'scaling'?)",
    "The cross-correlation of vectors. scaling is 'none' [default], 'biased', 'unbiased' or 'normalized'.",
    crossCorrelation,
  ),
  builtin('[y, state] = filter(b, a, x, state?, dim?)', 'Filters a vector, or each column.', filter),
  builtin('sosfilt(sos, x, dim?)', 'Filters through second-order sections.', filterBySections),
  builtin(
    "[h, w] = freqz(b, a?, n?, 'range'?, fs?)",
    "The response at n [512] frequencies up to fs/2, or round the 'whole' circle; n may be a list of frequencies. Sections may stand for b, a.",
    freqz,
  ),
  builtin(
    "[delay, w] = grpdelay(b, a?, n?, 'range'?, fs?)",
    'The group delay in samples, with the arguments of freqz.',
    grpdelay,
  ),
  builtin('impz(b, a?, n?)', 'n samples of the impulse response. Only an FIR filter may leave n out.', impz),
  resample('upsample', 'Puts factor - 1 zeros after each sample.', true),
  resample('downsample', 'Keeps one sample in every factor.', false),
];
