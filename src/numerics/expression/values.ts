import { complex, type Complex } from '../complex.ts';
import { scalarMatrix, sizeOf, type Matrix, type Shape } from '../matrix.ts';
import { reserve, spend } from './limits.ts';

export type Value = Matrix | string;
export type Scope = Pick<
  ReadonlyMap<string, Value>,
  'get' | 'has' | 'keys' | 'size' | typeof Symbol.iterator
>;

export const EMPTY: Matrix = { rows: 0, columns: 0, re: new Float64Array(0) };

/** Zeros, within the limits. Every matrix whose size the user controls is made here. */
export function allocate(rows: number, columns: number, isComplex = false): Matrix {
  reserve(rows, columns);
  const re = new Float64Array(rows * columns);
  return isComplex ? { rows, columns, re, im: new Float64Array(re.length) } : { rows, columns, re };
}

export function generate({ rows, columns }: Shape, element: (index: number) => number): Matrix {
  const result = allocate(rows, columns);
  for (let index = 0; index < result.re.length; index++) result.re[index] = element(index);
  return result;
}

export function generateComplex({ rows, columns }: Shape, element: (index: number) => Complex): Matrix {
  const { re } = allocate(rows, columns);
  const { re: im } = allocate(rows, columns);
  for (let index = 0; index < re.length; index++) ({ re: re[index], im: im[index] } = element(index));
  return narrow({ rows, columns, re, im });
}

/** Takes each element from the index in `source` that `indexOf` gives, or 0 where that is negative. */
export function gather(
  source: Matrix,
  shape: Shape,
  indexOf: (row: number, column: number) => number,
): Matrix {
  const result = allocate(shape.rows, shape.columns, source.im !== undefined);
  for (let column = 0, to = 0; column < shape.columns; column++) {
    for (let row = 0; row < shape.rows; row++, to++) {
      const from = indexOf(row, column);
      if (from >= 0) copyElement(source, from, result, to);
    }
  }
  return isLogical(source) ? asLogical(result) : narrow(result);
}

export function copyElement(source: Matrix, from: number, destination: Matrix, to: number): void {
  destination.re[to] = source.re[from];
  if (destination.im) destination.im[to] = source.im ? source.im[from] : 0;
}

export function elementAt(matrix: Matrix, index: number): Complex {
  return complex(matrix.re[index], matrix.im?.[index]);
}

export function isNonzero(matrix: Matrix, index: number): boolean {
  return matrix.re[index] !== 0 || (matrix.im !== undefined && matrix.im[index] !== 0);
}

/** Drops an imaginary part that is all zero. */
export function narrow(matrix: Matrix): Matrix {
  return matrix.im?.every((part) => part === 0) ? realPart(matrix) : matrix;
}

export function realPart({ rows, columns, re }: Matrix): Matrix {
  return { rows, columns, re };
}

/** Marks zeros and ones as false and true, which as an index select elements rather than number them. */
export function asLogical({ rows, columns, re }: Matrix): Matrix {
  const marked = { rows, columns, re, logical: true };
  return marked;
}

export function isLogical(value: Value): boolean {
  return typeof value !== 'string' && 'logical' in value;
}

export function truth(value: boolean): Matrix {
  return asLogical(scalarMatrix(Number(value)));
}

/** Text counts as its row of character codes, as in MATLAB. */
export function toMatrix(value: Value): Matrix {
  if (typeof value !== 'string') return value;
  return value === ''
    ? EMPTY
    : generate({ rows: 1, columns: value.length }, (index) => value.charCodeAt(index));
}

export function toText(codes: Matrix): string {
  spend(sizeOf(codes) * 100);
  return Array.from(codes.re, (code) => String.fromCharCode(code)).join('');
}

export function isScalar(shape: Shape): boolean {
  return sizeOf(shape) === 1;
}

export function isVector({ rows, columns }: Shape): boolean {
  return rows === 1 || columns === 1;
}

/** Whether this is [], which many operations pass over. */
export function isBlank({ rows, columns }: Shape): boolean {
  return rows === 0 && columns === 0;
}

export function vectorShape(length: number, isRow: boolean): Shape {
  return isRow ? { rows: 1, columns: length } : { rows: length, columns: 1 };
}

export function columnMatrix(values: ArrayLike<number>): Matrix {
  return { rows: values.length, columns: 1, re: Float64Array.from(values) };
}

export function complexColumn(elements: readonly Complex[]): Matrix {
  return generateComplex({ rows: elements.length, columns: 1 }, (index) => elements[index]);
}

export function complexElements(matrix: Matrix): Complex[] {
  spend(sizeOf(matrix) * 200);
  return Array.from(matrix.re, (_, index) => elementAt(matrix, index));
}
