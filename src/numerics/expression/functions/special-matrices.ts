import { complex, power } from '../../complex.ts';
import { InputError } from '../../input-error.ts';
import { sizeOf, type Matrix } from '../../matrix.ts';
import { cosPi, sinPi } from '../../special-functions.ts';
import { conjugated, joinMatrices } from '../arrays.ts';
import { spend } from '../limits.ts';
import { times } from '../operators.ts';
import { allocate, elementAt, gather, generate, generateComplex } from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';
import { asColumn } from './lanes.ts';

function oddMagic(n: number, row: number, column: number): number {
  return n * ((row + column + (n + 1) / 2) % n) + ((row + 2 * column + 1) % n) + 1;
}

/** The squares that MATLAB gives. Strachey's method builds the singly even ones from four odd ones. */
function magicElement(n: number, row: number, column: number): number {
  if (n % 2 === 1) return oddMagic(n, row, column);
  if (n % 4 === 0) {
    const isInner = (index: number): boolean => index % 4 === 1 || index % 4 === 2;
    const counted = row * n + column + 1;
    return isInner(row) === isInner(column) ? n * n + 1 - counted : counted;
  }
  const half = n / 2;
  const width = (n - 2) / 4;
  const leftEdge = row % half === width ? 1 : 0;
  const isSwapped = (column >= leftEdge && column < leftEdge + width) || column > n - width;
  const isLower = row >= half !== isSwapped;
  const quarter = column < half ? (isLower ? 3 : 0) : isLower ? 1 : 2;
  return oddMagic(half, row % half, column % half) + quarter * half * half;
}

function square(
  name: string,
  summary: string,
  element: (row: number, column: number, n: number) => number,
): Builtin {
  return builtin(`${name}(n)`, summary, (given) => {
    const n = given.integer(0, 0);
    return generate({ rows: n, columns: n }, (index) => element(index % n, Math.floor(index / n), n));
  });
}

function toeplitz(given: Arguments): Matrix {
  const row = asColumn(given.vector(given.count - 1));
  const column = given.count === 1 ? conjugated(row) : asColumn(given.vector(0));
  const rowTakesDiagonal = given.count === 1;
  return gather(joinMatrices([column, row], 'vertical'), { rows: column.rows, columns: row.rows }, (i, j) =>
    i > j || (i === j && !rowTakesDiagonal) ? i - j : column.rows + j - i,
  );
}

function hankel(given: Arguments): Matrix {
  const column = asColumn(given.vector(0));
  const row = given.count === 1 ? allocate(column.rows, 1) : asColumn(given.vector(1));
  return gather(joinMatrices([column, row], 'vertical'), { rows: column.rows, columns: row.rows }, (i, j) =>
    i + j < column.rows ? i + j : i + j + 1,
  );
}

function kron(given: Arguments): Matrix {
  const [a, b] = [given.matrix(0), given.matrix(1)];
  const shape = { rows: a.rows * b.rows, columns: a.columns * b.columns };
  return times(
    gather(a, shape, (row, column) => Math.floor(row / b.rows) + Math.floor(column / b.columns) * a.rows),
    gather(b, shape, (row, column) => (row % b.rows) + (column % b.columns) * b.rows),
  );
}

function hadamardElement(row: number, column: number, n: number): number {
  if ((n & (n - 1)) !== 0) throw new InputError(`n must be a power of two, not ${n}.`);
  let sign = 1;
  for (let bits = row & column; bits !== 0; bits &= bits - 1) sign = -sign;
  return sign;
}

/** Falling powers of each x, in `count` columns. */
export function vandermonde(x: Matrix, count: number): Matrix {
  const rows = sizeOf(x);
  spend(rows * count * 100);
  return generateComplex({ rows, columns: count }, (index) =>
    power(elementAt(x, index % rows), complex(count - 1 - Math.floor(index / rows))),
  );
}

export const specialMatrices: readonly Builtin[] = [
  builtin('kron(A, B)', 'The Kronecker product.', kron),
  builtin(
    'toeplitz(c, r?)',
    'A matrix with constant diagonals, from its first column and row. A lone argument is the row of a Hermitian one.',
    toeplitz,
  ),
  builtin(
    'hankel(c, r?)',
    'A matrix with constant antidiagonals, from its first column and last row.',
    hankel,
  ),
  builtin('vander(x)', 'The Vandermonde matrix, with falling powers.', (given) =>
    vandermonde(given.vector(0), sizeOf(given.vector(0))),
  ),
  square('magic', 'A magic square.', (row, column, n) => magicElement(n, row, column)),
  square('hilb', 'The Hilbert matrix.', (row, column) => 1 / (row + column + 1)),
  square('hadamard', 'The Hadamard matrix, for a power of two.', hadamardElement),
  builtin('dftmtx(n)', 'The matrix of the discrete Fourier transform.', (given) => {
    const n = given.integer(0, 0);
    spend(Math.min(n, 4096) ** 2 * 60);
    return generateComplex({ rows: n, columns: n }, (index) => {
      const angle = (2 * (((index % n) * Math.floor(index / n)) % n)) / n;
      return complex(cosPi(angle), 0 - sinPi(angle));
    });
  }),
];
