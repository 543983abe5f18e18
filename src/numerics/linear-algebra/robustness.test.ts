import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { build, complex, DOUBLE, NUMBER_TYPES, output, real } from '../../../test/support/dense-matrices.ts';
import { loadedLapack, loadLapack } from '../lapack/index.ts';
import * as algebra from './index.ts';

const { Status } = algebra;
beforeAll(loadLapack);

/** Runs every routine on inputs from `input`, and gives each one's status and the numbers it wrote. */
function runAll(input, m, n, type) {
  let outputs = [];
  const make = (rows, columns, kind = type) => outputs[outputs.push(output(rows, columns, kind)) - 1];
  const k = Math.min(m, n);
  const solveWith = (lower, upper) => () =>
    algebra.solve(input(n, n), input(n, m), make(n, m), {
      bands: { lower, upper },
      forwardError: make(m, 1),
    });
  const routines = {
    svd: () => algebra.svd(input(m, n), make(k, 1, real(type)), make(m, k), make(n, k)),
    values: () => algebra.svd(input(m, n), make(k, 1, real(type))),
    pseudoInverse: () => algebra.pseudoInverse(input(m, n), make(n, m)),
    inverse: () => algebra.inverse(input(n, n), make(n, n)),
    determinant: () => algebra.determinant(input(n, n), make(1, 1)),
    expm: () => algebra.expm(input(n, n), make(n, n)),
    lu: () => algebra.lu(input(m, n), make(m, k), make(k, n), make(m, m, real(type))),
    qr: () => algebra.qr(input(m, n), make(m, m), make(m, n), make(n, n, real(type)), true),
    cholesky: () => algebra.cholesky(input(n, n), make(n, n)),
    hessenberg: () => algebra.hessenberg(input(n, n), make(n, n), make(n, n)),
    schur: () => algebra.schur(input(n, n), make(n, n), make(n, n), 'left-half-plane'),
    eigenvalues: () =>
      algebra.eigenvalues(input(n, n), make(n, 1, complex(type)), { vectors: make(n, n, complex(type)) }),
    generalized: () =>
      algebra.generalizedEigenvalues(input(n, n), input(n, n), make(n, 1, complex(type)), make(n, 1), {
        vectors: make(n, n, complex(type)),
      }),
    general: solveWith(n, n),
    triangular: solveWith(0, n),
    banded: solveWith(1, 1),
    condition: () => algebra.reciprocalCondition(input(n, n), make(1, 1, real(type))),
    leastSquares: () => algebra.leastSquares(input(m, n), input(m, 2), make(n, 2)),
    constrained: () =>
      algebra.constrainedLeastSquares(input(n, n), input(n, 1), input(k, n), input(k, 1), make(n, 1)),
    sylvester: () => algebra.sylvester(input(m, m), input(n, n), input(m, n), make(m, n)),
    bidiagonal: () =>
      algebra.bidiagonalSvd(
        { diagonal: input(n, 1), offDiagonal: input(n, 1), upper: true },
        { s: make(n, 1), u: make(n, n), v: make(n, n) },
      ),
  };
  return Object.entries(routines).map(([name, run]) => {
    outputs = [];
    const status = run();
    return { name, status, numbers: outputs.flatMap(({ re, im = [] }) => [...re, ...im]) };
  });
}

describe.each(NUMBER_TYPES)('in $name', (type) => {
  test.each([NaN, Infinity, -Infinity])('one %d in gives NaN out', (bad) => {
    const element = type.complex ? [1, bad] : bad;
    const input = (rows, columns) =>
      build(rows, columns, (i, j) => (i + j === 0 ? element : i - j + 2), type);
    for (const { name, status, numbers } of runAll(input, 3, 4, type)) {
      expect({ name, status, allNaN: numbers.every(Number.isNaN) }).toEqual({
        name,
        status: Status.notFinite,
        allNaN: true,
      });
    }
  });

  test('elements from both ends of the range never hang, throw or pass off a NaN as a result', () => {
    const sizes = type.single
      ? [3e38, 1e30, 1e15, 1e-15, 1e-30, 1e-44]
      : [1.7e308, 1e300, 1e150, 1e-150, 1e-300, 5e-323];
    const values = fc.array(fc.constantFrom(0, 1, -3, ...sizes, ...sizes.map((size) => -0.7 * size)), {
      minLength: 1,
      maxLength: 11,
    });
    const order = fc.integer({ min: 1, max: 5 });
    const property = fc.property(values, order, order, (pool, m, n) => {
      let count = 0;
      const next = () => pool[(((++count) ** 2) >> 1) % pool.length];
      for (const { name, status, numbers } of runAll(
        (rows, columns) => build(rows, columns, () => [next(), next()], type),
        m,
        n,
        type,
      )) {
        expect(status !== Status.ok || numbers.every(Number.isFinite), name).toBe(true);
        expect(status, name).not.toBe(Status.notFinite);
      }
    });
    fc.assert(property, {
      seed: 1,
      numRuns: Number(process.env.SIGLOOM_MATRIX_CASES ?? 200),
      endOnFailure: true,
    });
  });
});

test('LAPACK’s memory grows for a large matrix, and not with the number of calls', () => {
  const bytes = () => loadedLapack().memory.buffer.byteLength;
  const before = bytes();
  const tall = { rows: before / 8, columns: 1, re: new Float64Array(before / 8).fill(2) };
  const s = output(1, 1);
  algebra.svd(tall, s);
  expect(s.re[0] / Math.sqrt(4 * tall.rows)).toBeCloseTo(1, 12);
  const grown = bytes();
  expect(grown).toBeGreaterThan(before);

  // Each call takes more than 1 KB, so together they would outgrow the memory if it were not reused.
  const [a, values, u, v] = [
    build(4, 4, (i, j) => i * j + 1, DOUBLE),
    output(4, 1),
    output(4, 4),
    output(4, 4),
  ];
  for (let call = 0; call < grown / 1024; call++) algebra.svd(a, values, u, v);
  expect(bytes()).toBe(grown);
});
