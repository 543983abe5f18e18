import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { loadedLapack, loadLapack } from './index.ts';
import { WORKSPACE_START } from './instance.ts';

beforeAll(loadLapack);

/** Calls a routine as Fortran would: a letter, an integer or an array of doubles for each argument. It gives the arrays back. */
function call(name, ...args) {
  const { memory, routines } = loadedLapack();
  const addresses = args.map((_, i) => WORKSPACE_START + 8192 * i);
  const doubles = (i) => new Float64Array(memory.buffer, addresses[i], args[i].length);
  args.forEach((arg, i) => {
    if (Array.isArray(arg)) doubles(i).set(arg);
    else new Int32Array(memory.buffer, addresses[i])[0] = typeof arg === 'string' ? arg.charCodeAt(0) : arg;
  });
  routines[`_f2c_${name}`](...addresses);
  return args.map((arg, i) => (Array.isArray(arg) ? [...doubles(i)].map((value) => value + 0) : arg));
}

const LEADING = 13;
// Small whole numbers, so that every order of summing gives the same bits.
const numbers = (seed) => Array.from({ length: LEADING ** 2 }, (_, i) => ((i * i + seed * i + seed) % 7) - 3);
const [A, B, C] = [1, 2, 4].map(numbers);
const sum = (count, term) => Array.from({ length: count }, (_, i) => term(i)).reduce((a, b) => a + b, 0);
const entry = (matrix, form, i, j) => (/n/i.test(form) ? matrix[i + j * LEADING] : matrix[j + i * LEADING]);
const place = (count, increment, i) => (increment < 0 ? i + 1 - count : i) * increment;
const updated = (m, n, value) =>
  C.map((old, at) => {
    const [i, j] = [at % LEADING, Math.floor(at / LEADING)];
    return i < m && j < n ? value(old, i, j) + 0 : old;
  });

const size = fc.integer({ min: 0, max: 11 });
const form = fc.constantFrom('N', 'n', 'T', 'C');
const factor = fc.constantFrom(0, 1, -2);
const increment = fc.constantFrom(1, 1, 3, -1, -2);
const holds = (...property) => fc.assert(fc.property(...property), { seed: 1, numRuns: 400 });

test('dgemm is alpha op(A) op(B) + beta C', () =>
  holds(form, form, size, size, size, factor, factor, (ta, tb, m, n, k, alpha, beta) => {
    const product = (i, j) => sum(k, (l) => entry(A, ta, i, l) * entry(B, tb, l, j));
    expect(call('dgemm', ta, tb, m, n, k, [alpha], A, LEADING, B, LEADING, [beta], C, LEADING)[11]).toEqual(
      updated(m, n, (old, i, j) => alpha * product(i, j) + beta * old),
    );
  }));

test('dgemv is alpha op(A) x + beta y', () =>
  holds(form, size, size, factor, factor, increment, increment, (ta, m, n, alpha, beta, incx, incy) => {
    const [rows, inner] = /n/i.test(ta) ? [m, n] : [n, m];
    const expected = [...C];
    for (let i = 0; i < rows && inner > 0; i++) {
      const at = place(rows, incy, i) + 0;
      expected[at] =
        alpha * sum(inner, (l) => entry(A, ta, i, l) * B[place(inner, incx, l)]) + beta * C[at] + 0;
    }
    expect(call('dgemv', ta, m, n, [alpha], A, LEADING, B, incx, [beta], C, incy)[9]).toEqual(expected);
  }));

test('dger adds alpha x yᵀ', () =>
  holds(size, size, factor, increment, increment, (m, n, alpha, incx, incy) => {
    expect(call('dger', m, n, [alpha], A, incx, B, incy, C, LEADING)[7]).toEqual(
      updated(m, n, (old, i, j) => old + alpha * A[place(m, incx, i)] * B[place(n, incy, j)]),
    );
  }));

test('with beta = 0, what was in the result does not matter', () =>
  expect(call('dgemv', 'N', 1, 1, [1], [2], 1, [3], 1, [0], [NaN], 1)[9]).toEqual([6]));
