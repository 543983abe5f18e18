import { beforeAll, expect, test } from 'vitest';
import { loadLapack } from '../lapack/index.ts';
import * as algebra from './index.ts';
import {
  build,
  COMPLEX,
  DOUBLE,
  expectClose,
  fromRows,
  output,
} from '../../../test/support/dense-matrices.ts';

const { Status } = algebra;
const { E, cos, sin, exp } = Math;
beforeAll(loadLapack);

test.each([
  [
    'zero',
    [
      [0, 0],
      [0, 0],
    ],
    [
      [1, 0],
      [0, 1],
    ],
  ],
  [
    'a fast rotation',
    [
      [0, 200],
      [-200, 0],
    ],
    [
      [cos(200), sin(200)],
      [-sin(200), cos(200)],
    ],
  ],
  [
    'a nilpotent matrix',
    [
      [0, 6, 0],
      [0, 0, 6],
      [0, 0, 0],
    ],
    [
      [1, 6, 18],
      [0, 1, 6],
      [0, 0, 1],
    ],
  ],
  [
    'a large upper corner',
    [
      [1, 1e8],
      [0, -1],
    ],
    [
      [E, 1e8 * Math.sinh(1)],
      [0, 1 / E],
    ],
  ],
  [
    'a huge lower corner',
    [
      [1, 0],
      [1e300, -1],
    ],
    [
      [E, 0],
      [1e300 * Math.sinh(1), 1 / E],
    ],
  ],
  [
    'a very stiff matrix',
    [
      [-1e300, 1e300],
      [0, -1],
    ],
    [
      [0, 1 / E],
      [0, 1 / E],
    ],
  ],
  [
    'a badly scaled rotation',
    [
      [0, 1e10],
      [-1e-10, 0],
    ],
    [
      [cos(1), 1e10 * sin(1)],
      [-1e-10 * sin(1), cos(1)],
    ],
  ],
  // [1 3; 2 4] · diag(−1, −17) · [1 3; 2 4]⁻¹
  [
    'a matrix whose series cancels',
    [
      [-49, 24],
      [-64, 31],
    ],
    [
      [3 * exp(-17) - 2 / E, 1.5 / E - 1.5 * exp(-17)],
      [4 * exp(-17) - 4 / E, 3 / E - 2 * exp(-17)],
    ],
  ],
])('the exponential of %s is right in every element', (_, rows, wanted) => {
  const result = output(rows.length, rows.length);
  expect(algebra.expm(fromRows(rows), result)).toBe(Status.ok);
  fromRows(wanted).re.forEach((value, i) => {
    expect(Math.abs(result.re[i] - value)).toBeLessThanOrEqual(1e-12 * Math.abs(value));
  });
});

test('the exponential of a complex matrix', () => {
  const result = output(2, 2, COMPLEX);
  algebra.expm(
    fromRows(
      [
        [0, [0, 2]],
        [[0, 2], 0],
      ],
      COMPLEX,
    ),
    result,
  );
  expectClose(
    result,
    fromRows(
      [
        [cos(2), [0, sin(2)]],
        [[0, sin(2)], cos(2)],
      ],
      COMPLEX,
    ),
    DOUBLE,
  );
});

test('an exponential that is out of range or lost in rounding says so', () => {
  expect(
    algebra.expm(
      fromRows([
        [800, 1],
        [1, 800],
      ]),
      output(2, 2),
    ),
  ).toBe(Status.overflow);
  expect(
    algebra.expm(
      fromRows([
        [0, 1e15],
        [-1e15, 0],
      ]),
      output(2, 2),
    ),
  ).toBe(Status.illConditioned);
});

test.each([
  [
    [
      [0, 2],
      [3, 1],
    ],
    -6,
  ],
  [
    [
      [1, 2],
      [2, 4],
    ],
    0,
  ],
  [
    [
      [2 ** 900, 0, 0, 0],
      [0, 2 ** 900, 0, 0],
      [0, 0, 2 ** -900, 0],
      [0, 0, 0, 2 ** -899],
    ],
    2,
  ],
  [
    [
      [1e300, 0],
      [0, -1e300],
    ],
    -Infinity,
  ],
])('the determinant of %j is %d', (rows, wanted) => {
  const result = output(1, 1);
  expect(algebra.determinant(fromRows(rows), result)).toBe(
    Number.isFinite(wanted) ? Status.ok : Status.overflow,
  );
  expect(result.re[0]).toBe(wanted);
});

test('a determinant that underflows does not pass for that of a singular matrix', () => {
  const result = output(1, 1);
  expect(
    algebra.determinant(
      fromRows([
        [1e-300, 0],
        [0, 2e-300],
      ]),
      result,
    ),
  ).toBe(Status.overflow);
  expect(result.re[0]).toBe(0);
});

test('the determinant of a complex matrix', () => {
  const result = output(1, 1, COMPLEX);
  algebra.determinant(
    fromRows(
      [
        [[1, 1], 2],
        [3, [0, 4]],
      ],
      COMPLEX,
    ),
    result,
  );
  expectClose(result, fromRows([[[-10, 4]]], COMPLEX), DOUBLE);
});

test.each([1, 1e300, 1e-300])('norms at the scale %d', (scale) => {
  const norms = (rows) => {
    const a = build(rows.length, rows[0].length, (i, j) => [
      0.6 * scale * rows[i][j],
      0.8 * scale * rows[i][j],
    ]);
    return fromRows([['1', '2', 'inf', 'frobenius', 'max'].map((kind) => algebra.norm(a, kind) / scale)]);
  };
  expectClose(
    norms([
      [3, 0],
      [-4, 5],
    ]),
    fromRows([[7, Math.sqrt(45), 9, Math.sqrt(50), 5]]),
    DOUBLE,
  );
  expectClose(norms([[3, -4]]), fromRows([[7, 5, 4, 5, 4]]), DOUBLE);
  expect(
    norms([
      [1, NaN],
      [2, 3],
    ]).re.every(Number.isNaN),
  ).toBe(true);
});
