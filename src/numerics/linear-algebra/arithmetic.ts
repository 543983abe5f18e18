// Small operations on matrices in LAPACK's memory. Sizes are of the stored numbers, without the exponent.
import type { Stored, Workspace } from '../lapack/workspace.ts';

/** As `Math.hypot`, which is many times slower. */
export function magnitude(re: number, im: number): number {
  if (im === 0) return Math.abs(re);
  const square = re * re + im * im;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
}

export function magnitudeAt(a: Stored, row: number, column = 0): number {
  return magnitude(a.re(row, column), a.im(row, column));
}

export function oneNorm(a: Stored): number {
  let largest = 0;
  for (let j = 0; j < a.columns; j++) {
    let sum = 0;
    for (let i = 0; i < a.rows; i++) sum += magnitudeAt(a, i, j);
    largest = Math.max(largest, sum);
  }
  return largest;
}

/** For columns whose largest element is near 1. */
export function columnLength(a: Stored, column: number): number {
  let squares = 0;
  for (let i = 0; i < a.rows; i++) squares += a.re(i, column) ** 2 + a.im(i, column) ** 2;
  return Math.sqrt(squares);
}

export function identity(work: Workspace, rows: number, columns = rows): Stored {
  const result = work.matrix(rows, columns);
  for (let i = 0; i < Math.min(rows, columns); i++) result.set(i, i, 1);
  return result;
}

/** Copies `source` to the top left of `target`. */
export function copy(source: Stored, target = source.work.matrix(source.rows, source.columns)): Stored {
  for (let j = 0; j < source.columns; j++) {
    for (let i = 0; i < source.rows; i++) target.set(i, j, source.re(i, j), source.im(i, j));
  }
  target.exponent = source.exponent;
  return target;
}

/** Multiplies each element by a real factor, in place. */
export function scale(a: Stored, factor: number): void {
  for (let j = 0; j < a.columns; j++) {
    for (let i = 0; i < a.rows; i++) a.set(i, j, a.re(i, j) * factor, a.im(i, j) * factor);
  }
}

/** A product. In `form`, N takes a factor as it is and C takes its conjugate transpose. */
export function multiply(
  a: Stored,
  b: Stored,
  form: 'NN' | 'CN' | 'NC' | 'CC' = 'NN',
  into?: Stored,
): Stored {
  const { work } = a;
  const rows = form[0] === 'N' ? a.rows : a.columns;
  const inner = form[0] === 'N' ? a.columns : a.rows;
  const columns = form[1] === 'N' ? b.columns : b.rows;
  const product = into ?? work.matrix(rows, columns);
  work.blas('gemm', form[0], form[1], rows, columns, inner, work.scalar(1), a, b, work.scalar(0), product);
  product.exponent = a.exponent + b.exponent;
  return product;
}

/** The largest difference between a square matrix and its conjugate transpose. */
export function asymmetry(a: Stored): number {
  let largest = 0;
  for (let j = 0; j < a.columns; j++) {
    for (let i = 0; i <= j; i++) {
      largest = Math.max(largest, magnitude(a.re(i, j) - a.re(j, i), a.im(i, j) + a.im(j, i)));
    }
  }
  return largest;
}

export function isTriangular(a: Stored, side: 'upper' | 'lower'): boolean {
  for (let j = 0; j < a.columns; j++) {
    for (let i = j + 1; i < a.rows; i++) {
      if ((side === 'upper' ? magnitudeAt(a, i, j) : magnitudeAt(a, j, i)) !== 0) return false;
    }
  }
  return true;
}
