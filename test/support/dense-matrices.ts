// Plain matrix arithmetic in double precision, to judge the linear algebra by, and matrices to try it on.
import fc from 'fast-check';
import { expect } from 'vitest';

export const NUMBER_TYPES = [
  { name: 'double', single: false, complex: false, epsilon: 2 ** -52 },
  { name: 'complex double', single: false, complex: true, epsilon: 2 ** -52 },
  { name: 'single', single: true, complex: false, epsilon: 2 ** -23 },
  { name: 'complex single', single: true, complex: true, epsilon: 2 ** -23 },
];
export const [DOUBLE, COMPLEX, SINGLE] = NUMBER_TYPES;

/** `at` gives an element as a number or as [re, im]. */
export function build(rows, columns, at, { single, complex } = COMPLEX) {
  const part = () => new (single ? Float32Array : Float64Array)(rows * columns);
  const matrix = { rows, columns, re: part(), ...(complex && { im: part() }) };
  for (let k = 0; k < rows * columns; k++) {
    const [re, im = 0] = [at(k % rows, Math.floor(k / rows))].flat();
    matrix.re[k] = re;
    if (complex) matrix.im[k] = im;
  }
  return matrix;
}

/** An output, filled with a value that shows where a routine failed to write. */
export const output = (rows, columns, type = DOUBLE) => build(rows, columns, () => [77, 77], type);
export const real = (type) => ({ ...type, complex: false });
export const complex = (type) => ({ ...type, complex: true });
export const fromRows = (rows, type = DOUBLE) =>
  build(rows.length, rows[0].length, (i, j) => rows[i][j], type);
export const at = (a, i, j = 0) => [a.re[i + j * a.rows], a.im?.[i + j * a.rows] ?? 0];
export const eye = (n) => build(n, n, (i, j) => Number(i === j));
export const transposed = (a) => build(a.columns, a.rows, (i, j) => at(a, j, i));
export const adjoint = (a) => build(a.columns, a.rows, (i, j) => [at(a, j, i)[0], -at(a, j, i)[1]]);
export const diagonal = (d, rows = d.re.length, columns = rows) =>
  build(rows, columns, (i, j) => (i === j ? at(d, i) : 0));
export const banded = (a, lower, upper) =>
  build(a.rows, a.columns, (i, j) => (i - j <= lower && j - i <= upper ? at(a, i, j) : 0));
export const plus = (a, b, sign = 1) =>
  build(a.rows, a.columns, (i, j) => at(a, i, j).map((part, k) => part + sign * at(b, i, j)[k]));
export const scaled = (a, factor, type = COMPLEX) =>
  build(a.rows, a.columns, (i, j) => at(a, i, j).map((part) => part * factor), type);
export const largest = (a) => a.re.reduce((most, _, k) => Math.max(most, Math.hypot(...at(a, k))), 0);

export function times(...factors) {
  return factors.reduce((a, b) => {
    expect(a.columns).toBe(b.rows);
    return build(a.rows, b.columns, (i, j) => {
      const sum = [0, 0];
      for (let k = 0; k < a.columns; k++) {
        const [[p, q], [r, s]] = [at(a, i, k), at(b, k, j)];
        sum[0] += p * r - q * s;
        sum[1] += p * s + q * r;
      }
      return sum;
    });
  });
}

/** The two agree to within the rounding errors of a stable method on numbers as large as `size`. */
export function expectClose(found, wanted, type, size = largest(wanted)) {
  expect([found.rows, found.columns]).toEqual([wanted.rows, wanted.columns]);
  const bound = 50 * (found.rows + found.columns + 2) * type.epsilon * size;
  expect(largest(plus(found, wanted, -1))).toBeLessThanOrEqual(bound);
}

export function expectOrthonormal(q, type) {
  expectClose(times(adjoint(q), q), eye(q.columns), type);
}

export function expectBanded(a, lower, upper) {
  expect(largest(plus(a, banded(a, lower, upper), -1))).toBe(0);
}

const PATTERNS = {
  dense: (value) => value,
  sparse: (value) => (Math.abs(value[0]) > 0.6 ? value : 0),
  'small integers': (value) => value.map((part) => Math.round(1.4 * part)),
  zero: () => 0,
  ones: () => [1, 1],
  'rank one': (_, i, j) => [(i + 1) * (j - 2), (i + 1) * j],
  graded: (value, i, j) => value.map((part) => part * 8 ** -Math.min(i + j, 12)),
  'nearly triangular': (value, i, j) => value.map((part) => (i > j ? part * 1e-14 : part)),
};

/** Makes the matrices of one test case from a seed. */
class Matrices {
  constructor(
    private type,
    private seed,
    private pattern,
    /** 1, or near the edge of the type's range. */
    readonly scale,
  ) {}

  private random = () => (this.seed = (this.seed * 48271) % 2147483647) / 2 ** 30 - 1;

  /** A matrix of the case's pattern and scale. */
  awkward(rows, columns = rows) {
    const at = (i, j) => PATTERNS[this.pattern]([this.random(), this.random()], i, j);
    return scaled(build(rows, columns, at), this.scale, this.type);
  }

  /** A well-conditioned matrix. */
  regular(rows, columns = rows, scale = this.scale) {
    const at = (i, j) => [this.random() + (i === j ? 1.5 * Math.max(rows, columns) + 1 : 0), this.random()];
    return scaled(build(rows, columns, at), scale, this.type);
  }
}

/** Checks `property(matrices, m, n, k)` on seeded cases. A few are large enough for the block algorithms. */
export function forMatrices(type, property) {
  const edge = type.single ? 2 ** 80 : 2 ** 900;
  const size = fc.oneof(
    { weight: 20, arbitrary: fc.integer({ min: 1, max: 7 }) },
    { weight: 1, arbitrary: fc.integer({ min: 26, max: 34 }) },
  );
  const kind = fc.tuple(
    fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 })),
    fc.constantFrom(...Object.keys(PATTERNS)),
    fc.constantFrom(1, 1, edge, 1 / edge),
  );
  fc.assert(
    fc.property(kind, size, size, size, (how, m, n, k) => void property(new Matrices(type, ...how), m, n, k)),
    { seed: 1, numRuns: Number(process.env.SIGLOOM_MATRIX_CASES ?? 40), endOnFailure: true },
  );
}
