import { beforeAll, describe, expect, test } from 'vitest';
import { loadLapack } from '../lapack/index.ts';
import * as algebra from './index.ts';
import {
  adjoint,
  at,
  banded,
  build,
  complex,
  diagonal,
  DOUBLE,
  expectBanded,
  expectClose,
  expectOrthonormal,
  eye,
  forMatrices,
  fromRows,
  largest,
  NUMBER_TYPES,
  output,
  plus,
  real,
  scaled,
  times,
} from '../../../test/support/dense-matrices.ts';

const { Status } = algebra;
beforeAll(loadLapack);

function expectUnitColumns(vectors, type) {
  expectClose(banded(times(adjoint(vectors), vectors), 0, 0), eye(vectors.columns), type);
}

describe.each(NUMBER_TYPES)('in $name', (type) => {
  const make = (rows, columns = rows) => output(rows, columns, type);

  function checkSvd(a, full) {
    const order = Math.min(a.rows, a.columns);
    const [s, alone] = [output(order, 1, real(type)), output(order, 1, real(type))];
    const [u, v] = [a.rows, a.columns].map((size) => make(size, full ? size : order));
    expect([algebra.svd(a, s, u, v), algebra.svd(a, alone)]).toEqual([Status.ok, Status.ok]);
    expectClose(times(u, diagonal(s, u.columns, v.columns), adjoint(v)), a, type);
    expectOrthonormal(u, type);
    expectOrthonormal(v, type);
    expectClose(alone, s, type);
    expect([...s.re]).toEqual([...s.re].sort((x, y) => y - x));
  }

  test('SVD', () => forMatrices(type, (matrices, m, n, k) => checkSvd(matrices.awkward(m, n), k % 2)));

  test.each([
    [27, 30],
    [60, 26],
    [26, 60],
  ])('SVD of %i×%i, by divide and conquer', (m, n) => {
    const a = build(m, n, (i, j) => [Math.sin(i * i + 3 * j * i + j), Math.cos(i * j * j)], type);
    checkSvd(a, false);
    checkSvd(a, true);
  });

  test('LU', () =>
    forMatrices(type, (matrices, m, n) => {
      const a = matrices.awkward(m, n);
      const [l, u, e] = [make(m, Math.min(m, n)), make(Math.min(m, n), n), output(m, m, real(type))];
      expect(algebra.lu(a, l, u, e)).toBe(Status.ok);
      expectClose(times(l, u), times(e, a), type);
      expectOrthonormal(e, type);
      expectBanded(l, m, 0);
      expectBanded(u, 0, n);
      expect(largest(l)).toBeLessThan(1.5);
    }));

  test('QR', () =>
    forMatrices(type, (matrices, m, n, k) => {
      const a = matrices.awkward(m, n);
      const [inner, pivoting] = [k % 2 ? m : Math.min(m, n), k > 2];
      const [q, r, e] = [make(m, inner), make(inner, n), output(n, n, real(type))];
      expect(algebra.qr(a, q, r, e, pivoting)).toBe(Status.ok);
      expectClose(times(q, r), pivoting ? times(a, e) : a, type);
      expectOrthonormal(q, type);
      expectOrthonormal(e, type);
      expectBanded(r, 0, n);
      for (let i = 1; pivoting && i < Math.min(m, n); i++) {
        expect(Math.hypot(...at(r, i, i))).toBeLessThanOrEqual(1.001 * Math.hypot(...at(r, i - 1, i - 1)));
      }
    }));

  test('Cholesky', () =>
    forMatrices(type, (matrices, n) => {
      const root = matrices.regular(n, n, Math.sqrt(matrices.scale));
      const [a, r] = [scaled(times(adjoint(root), root), 1, type), make(n)];
      expect(algebra.cholesky(a, r)).toBe(Status.ok);
      expectClose(times(adjoint(r), r), a, type);
      expectBanded(r, 0, n);
    }));

  test('Hessenberg', () =>
    forMatrices(type, (matrices, n) => {
      const [a, h, q] = [matrices.awkward(n), make(n), make(n)];
      expect(algebra.hessenberg(a, h, q)).toBe(Status.ok);
      expectClose(times(q, h, adjoint(q)), a, type);
      expectOrthonormal(q, type);
      expectBanded(h, 1, n);
    }));

  test('Schur', () =>
    forMatrices(type, (matrices, n, k) => {
      const [a, t, z, values] = [matrices.awkward(n), make(n), make(n), output(n, 1, complex(type))];
      const order = ['none', 'left-half-plane', 'inside-unit-circle'][k % 3];
      expect(algebra.schur(a, t, z, order, values)).toBe(Status.ok);
      expectClose(times(z, t, adjoint(z)), a, type);
      expectOrthonormal(z, type);
      expectBanded(t, type.complex ? 0 : 1, n);
      expectClose(
        { ...values, im: undefined },
        build(n, 1, (i) => at(t, i, i)[0]),
        type,
        largest(a),
      );
      // How far each value lies outside the chosen region. Those on its edge may fall either way.
      const outside = [...values.re].map(
        (re, i) => [0, re / largest(a), Math.hypot(re, values.im[i]) - 1][k % 3],
      );
      const clear = outside.filter((distance) => Math.abs(distance) > 0.02).map(Math.sign);
      expect(clear).toEqual(clear.toSorted((x, y) => x - y));
    }));

  test('eigenvalues', () =>
    forMatrices(type, (matrices, n, k) => {
      const general = matrices.awkward(n);
      const a = k % 3 ? general : scaled(plus(general, adjoint(general)), 1, type);
      const [values, vectors, leftVectors] = [n, n, n].map(() => output(n, n, complex(type)));
      expect(algebra.eigenvalues(a, values, { vectors, leftVectors })).toBe(Status.ok);
      expectBanded(values, 0, 0);
      expectClose(times(a, vectors), times(vectors, values), type, largest(a));
      expectClose(times(adjoint(leftVectors), a), times(values, adjoint(leftVectors)), type, largest(a));
      expectUnitColumns(leftVectors, type);
      (k % 3 ? expectUnitColumns : expectOrthonormal)(vectors, type);
    }));

  test('generalized eigenvalues', () =>
    forMatrices(type, (matrices, n, k) => {
      const pair = [matrices.awkward(n), matrices.regular(n, n, 1)];
      const [a, b] = k % 2 ? pair : pair.toReversed();
      const [alpha, vectors, leftVectors] = [1, n, n].map((columns) => output(n, columns, complex(type)));
      const beta = output(n, 1, real(type));
      expect(algebra.generalizedEigenvalues(a, b, alpha, beta, { vectors, leftVectors })).toBe(Status.ok);
      const [alphas, betas, w] = [diagonal(alpha), diagonal(beta), adjoint(leftVectors)];
      const size = n * largest(a) * largest(b);
      expectClose(times(a, vectors, betas), times(b, vectors, alphas), type, size);
      expectClose(times(betas, w, a), times(alphas, w, b), type, size);
      expectUnitColumns(vectors, type);
    }));

  test('bidiagonal SVD, alone and applied to other matrices', () =>
    forMatrices(type, (matrices, n, m, k) => {
      const [d, e, upper] = [matrices.awkward(n, 1), matrices.awkward(n, 1), k % 2 === 0];
      const b = build(n, n, (i, j) =>
        i === j ? at(d, i) : j - i === (upper ? 1 : -1) ? at(e, Math.min(i, j)) : 0,
      );
      const plain = { s: output(n, 1, real(type)), u: make(n), v: make(n) };
      expect(algebra.bidiagonalSvd({ diagonal: d, offDiagonal: e, upper }, plain)).toBe(Status.ok);
      expectClose(times(plain.u, diagonal(plain.s), adjoint(plain.v)), b, type);
      expectOrthonormal(plain.u, type);
      expectOrthonormal(plain.v, type);

      const [u, vAdjoint, c] = [matrices.regular(m, n, 1), matrices.regular(n, k, 1), matrices.regular(n, 2)];
      const applied = { s: plain.s, u: make(m, n), v: make(k, n), c: make(n, 2) };
      algebra.bidiagonalSvd({ diagonal: d, offDiagonal: e, upper, u, vAdjoint, c }, applied);
      expectClose(
        times(applied.u, diagonal(applied.s), adjoint(applied.v)),
        times(u, b, vAdjoint),
        type,
        largest(u) * largest(b) * largest(vAdjoint),
      );
      expectClose(times(plain.u, applied.c), c, type);
    }));
});

test('the smallest singular value of a graded bidiagonal matrix keeps its digits', () => {
  const outputs = { s: output(3, 1), u: output(3, 3), v: output(3, 3) };
  const inputs = {
    diagonal: fromRows([[1, 1e-20, 1e-40]]),
    offDiagonal: fromRows([[1, 1e-20]]),
    upper: true,
  };
  algebra.bidiagonalSvd(inputs, outputs);
  // The product of the singular values is the determinant.
  expect(outputs.s.re.reduce((x, y) => x * y) / 1e-60).toBeCloseTo(1, 14);
});

test('eigenvalues of a badly scaled matrix are found by balancing', () => {
  // Similar to [2 1 0; 1 2 1; 0 1 2], whose eigenvalues are 2 and 2 ± √2.
  const values = output(3, 1, complex(DOUBLE));
  algebra.eigenvalues(
    fromRows([
      [2, 1e-20, 0],
      [1e20, 2, 1e-20],
      [0, 1e20, 2],
    ]),
    values,
  );
  expectClose(
    { ...values, re: values.re.sort() },
    fromRows([[2 - Math.SQRT2], [2], [2 + Math.SQRT2]]),
    DOUBLE,
  );
});

test('the eigenvalues of [1 t; 0 2] have the condition number √(1 + t²)', () => {
  const conditions = output(2, 1);
  algebra.eigenvalues(
    fromRows([
      [1, 100],
      [0, 2],
    ]),
    output(2, 1, complex(DOUBLE)),
    { conditions },
  );
  expectClose(conditions, fromRows([[Math.hypot(1, 100)], [Math.hypot(1, 100)]]), DOUBLE);
});

test('Cholesky tells an indefinite matrix from one that is not symmetric', () => {
  expect(
    algebra.cholesky(
      fromRows([
        [1, 2],
        [2, 1],
      ]),
      output(2, 2),
    ),
  ).toBe(Status.notPositiveDefinite);
  expect(
    algebra.cholesky(
      fromRows([
        [4, 1],
        [3, 4],
      ]),
      output(2, 2),
    ),
  ).toBe(Status.notHermitian);
});

test('a pencil that is singular for every eigenvalue is reported', () => {
  const a = fromRows([
    [1, 0],
    [0, 0],
  ]);
  expect(algebra.generalizedEigenvalues(a, a, output(2, 1, complex(DOUBLE)), output(2, 1))).toBe(
    Status.illConditioned,
  );
});

test('a complex Schur form spoilt by underflow is not passed off as right', () => {
  const a = fromRows(
    [
      [1, [-7e-151, 1e-160]],
      [
        [-7e-151, 1],
        [0, 1e-160],
      ],
    ],
    complex(DOUBLE),
  );
  const [t, z] = [output(2, 2, complex(DOUBLE)), output(2, 2, complex(DOUBLE))];
  expect(algebra.schur(a, t, z, 'none')).toBe(Status.notConverged);
});
