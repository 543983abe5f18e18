import { beforeAll, describe, expect, test } from 'vitest';
import { loadLapack } from '../lapack/index.ts';
import * as algebra from './index.ts';
import {
  adjoint,
  at,
  banded,
  build,
  COMPLEX,
  DOUBLE,
  expectClose,
  eye,
  forMatrices,
  fromRows,
  largest,
  NUMBER_TYPES,
  output,
  plus,
  real,
  scaled,
  SINGLE,
  times,
  transposed,
} from '../../../test/support/dense-matrices.ts';

const { Status } = algebra;
beforeAll(loadLapack);

describe.each(NUMBER_TYPES)('in $name', (type) => {
  const make = (rows, columns = rows) => output(rows, columns, type);
  const rounded = (a) => scaled(a, 1, type);

  test('the inverse inverts', () =>
    forMatrices(type, (matrices, n) => {
      const [a, inverse] = [matrices.regular(n), make(n)];
      expect(algebra.inverse(a, inverse)).toBe(Status.ok);
      expectClose(times(a, inverse), eye(n), type);
    }));

  test.each([
    [Infinity, Infinity],
    [0, Infinity],
    [Infinity, 0],
    [1, 1],
    [2, 1],
    [1, 40],
  ])('solving with %d lower and %d upper bands finds X again, within its error bound', (lower, upper) =>
    forMatrices(type, (matrices, n, count, k) => {
      const [transpose, side] = [k % 2 === 1, count % 2 ? 'left' : 'right'];
      const inside = banded(matrices.regular(n), lower, upper);
      const a = build(n, n, (i, j) => (i - j > lower || j - i > upper ? NaN : at(inside, i, j)), type);
      const used = transpose ? transposed(inside) : inside;
      const wanted = side === 'left' ? matrices.regular(n, count, 1) : matrices.regular(count, n, 1);
      const b = rounded(side === 'left' ? times(used, wanted) : times(wanted, used));
      const [x, rcond] = [make(b.rows, b.columns), output(1, 1, real(type))];
      const bounds = k > 3 && { forwardError: output(count, 1), backwardError: output(count, 1) };
      expect(algebra.solve(a, b, x, { bands: { lower, upper }, transpose, side, rcond, ...bounds })).toBe(
        Status.ok,
      );
      expectClose(x, wanted, type);
      expect(rcond.re[0]).toBeGreaterThan(0.01);
      expect(rcond.re[0]).toBeLessThan(1.0001);
      if (!bounds) return;
      expect(largest(plus(x, wanted, -1)) / largest(wanted)).toBeLessThan(2 * largest(bounds.forwardError));
      expect(largest(bounds.forwardError)).toBeLessThan(1000 * type.epsilon);
      expect(largest(bounds.backwardError)).toBeLessThan(10 * type.epsilon);
    }),
  );

  test('solving from LU factors', () =>
    forMatrices(type, (matrices, n, count, shift) => {
      const regular = matrices.regular(n);
      const a = build(n, n, (i, j) => at(regular, (i + shift) % n, j), type);
      const factors = { l: make(n), u: make(n), e: output(n, n, real(type)) };
      algebra.lu(a, factors.l, factors.u, factors.e);
      const [b, x, transpose] = [matrices.regular(n, count), make(n, count), count % 2 === 0];
      expect(algebra.solveFactored(factors, b, x, { transpose })).toBe(Status.ok);
      expectClose(times(transpose ? transposed(a) : a, x), b, type);
    }));

  test('the pseudo-inverse and least squares meet the Moore–Penrose conditions at any rank', () =>
    forMatrices(type, (matrices, m, n, k) => {
      const rank = Math.min(m, n, k);
      const a = rounded(times(matrices.regular(m, rank), matrices.regular(rank, n, 1)));
      const status = rank < Math.min(m, n) ? Status.rankDeficient : Status.ok;
      const p = make(n, m);
      const tolerance = 1e-4 * largest(a);
      expect(algebra.pseudoInverse(a, p, tolerance)).toBe(status);
      expectClose(times(a, p, a), a, type);
      expectClose(times(p, a, p), p, type);
      expectClose(times(a, p), adjoint(times(a, p)), type);
      expectClose(times(p, a), adjoint(times(p, a)), type);

      const [b, x, found] = [matrices.regular(m, 2), make(n, 2), output(1, 1)];
      algebra.leastSquares(a, b, x, { rank: found, rcond: 1e-4 });
      expect(found.re[0]).toBe(rank);
      expectClose(x, times(p, b), type);
    }));

  test('division from the right', () =>
    forMatrices(type, (matrices, m, extra, k) => {
      const [a, wanted, x] = [matrices.regular(m, m + extra - 1), matrices.regular(k, m, 1), make(k, m)];
      expect(algebra.divide(rounded(times(wanted, a)), a, x, 'right')).toBe(Status.ok);
      expectClose(x, wanted, type);
    }));

  test('constrained least squares finds the x that fits both systems', () =>
    forMatrices(type, (matrices, n, p, extra) => {
      p = Math.min(p, n);
      const all = matrices.regular(Math.max(n + extra - 1, p + 1), n, 1);
      const b = build(p, n, (i, j) => at(all, i, j), type);
      const a = scaled(
        build(all.rows - p, n, (i, j) => at(all, p + i, j)),
        matrices.scale,
        type,
      );
      const [wanted, x] = [matrices.regular(n, 1, 1), make(n, 1)];
      const status = algebra.constrainedLeastSquares(
        a,
        rounded(times(a, wanted)),
        b,
        rounded(times(b, wanted)),
        x,
      );
      expect(status).toBe(Status.ok);
      expectClose(x, wanted, type);
    }));

  test('Sylvester', () =>
    forMatrices(type, (matrices, m, n, k) => {
      const sign = k % 2 ? 1 : -1;
      const [a, b] = [matrices.regular(m), matrices.regular(n, n, sign * matrices.scale)];
      const [turnA, turnB] = [m, n].map((size) => ['plain', 'transposed', 'adjoint'][(size + k) % 3]);
      const turn = { plain: (same) => same, transposed, adjoint };
      const [c, x] = [matrices.awkward(m, n), make(m, n)];
      expect(algebra.sylvester(a, b, c, x, { sign, a: turnA, b: turnB })).toBe(Status.ok);
      expectClose(plus(times(turn[turnA](a), x), times(x, turn[turnB](b)), sign), c, type);
    }));
});

test('real and complex, single and double inputs mix', () => {
  const x = output(2, 1, { single: true, complex: true });
  algebra.solve(
    fromRows(
      [
        [2, 0],
        [0, 4],
      ],
      SINGLE,
    ),
    fromRows([[[2, 6]], [[0, 1]]], COMPLEX),
    x,
  );
  expect([[...x.re], [...x.im]]).toEqual([
    [1, 0],
    [3, 0.25],
  ]);
});

test('a double too large for a single operation counts as not finite', () => {
  expect(algebra.solve(fromRows([[1]], SINGLE), fromRows([[1e300]]), output(1, 1, SINGLE))).toBe(
    Status.notFinite,
  );
});

test('the point on x + y = 1 nearest to (2, 3) is (0, 1)', () => {
  const x = output(2, 1);
  algebra.constrainedLeastSquares(
    fromRows([
      [1, 0],
      [0, 1],
    ]),
    fromRows([[2], [3]]),
    fromRows([[1, 1]]),
    fromRows([[1]]),
    x,
  );
  expectClose(x, fromRows([[0], [1]]), DOUBLE);
});

test('singular and nearly singular systems are reported', () => {
  const [singular, x] = [
    fromRows([
      [1, 2],
      [2, 4],
    ]),
    output(2, 2),
  ];
  expect(algebra.inverse(singular, x)).toBe(Status.singular);
  expect([...x.re]).toEqual([NaN, NaN, NaN, NaN]);
  const hilbert = build(13, 13, (i, j) => 1 / (i + j + 1), DOUBLE);
  expect(algebra.inverse(hilbert, output(13, 13))).toBe(Status.illConditioned);
  expect(
    algebra.pseudoInverse(
      fromRows([
        [1, 0],
        [0, 1e-20],
      ]),
      x,
      0,
    ),
  ).toBe(Status.illConditioned);
  expect(
    algebra.divide(
      fromRows([
        [1, 2],
        [2, 4],
        [3, 6],
      ]),
      output(3, 2),
      x,
      'left',
    ),
  ).toBe(Status.rankDeficient);

  const a = fromRows([
    [1, 2],
    [3, 4],
  ]);
  expect(algebra.sylvester(a, a, singular, x, { sign: -1 })).toBe(Status.singular);
  expect([Status.singular, Status.illConditioned]).toContain(
    algebra.sylvester(a, a, singular, x, { sign: -1, b: 'transposed' }),
  );
  expect([Status.singular, Status.illConditioned]).toContain(
    algebra.constrainedLeastSquares(singular, output(2, 1), fromRows([[3, 6]]), output(1, 1), output(2, 1)),
  );
});

test('matrices that are not LU factors are refused', () => {
  const [unit, other] = [
    fromRows([
      [1, 0],
      [0, 1],
    ]),
    fromRows([
      [1, 1],
      [1, 0],
    ]),
  ];
  for (const port of ['l', 'u', 'e']) {
    const factors = { l: unit, u: unit, e: unit, [port]: other };
    expect(algebra.solveFactored(factors, unit, output(2, 2))).toBe(Status.notFactors);
  }
});

test('the reciprocal condition number depends on the norm', () => {
  // The inverse is [1 2 3; 0 1 0; 0 0 1], so both have the norms 4 and 6.
  const [a, rcond] = [
    fromRows([
      [1, -2, -3],
      [0, 1, 0],
      [0, 0, 1],
    ]),
    output(1, 1),
  ];
  algebra.reciprocalCondition(a, rcond, '1');
  expect(rcond.re[0]).toBeCloseTo(1 / 16, 15);
  algebra.reciprocalCondition(a, rcond, 'inf');
  expect(rcond.re[0]).toBeCloseTo(1 / 36, 15);
});

test('the ends of the range give the right answer, or say that it overflowed', () => {
  const x = output(2, 2);
  expect(
    algebra.inverse(
      fromRows([
        [2 ** 990, 0],
        [0, 2 ** -990],
      ]),
      x,
    ),
  ).toBe(Status.illConditioned);
  expect([...x.re]).toEqual([2 ** -990, 0, 0, 2 ** 990]);
  const huge = fromRows([
    [1e308, 1e308],
    [-1e308, 1e308],
  ]);
  expect(algebra.solve(huge, huge, x)).toBe(Status.ok);
  expectClose(x, eye(2), DOUBLE);
  expect(algebra.inverse(fromRows([[1e-320]]), output(1, 1))).toBe(Status.overflow);
});
