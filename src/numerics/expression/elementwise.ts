import type { Complex } from '../complex.ts';
import { InputError } from '../input-error.ts';
import { shapeText, sizeOf, type Matrix, type Shape } from '../matrix.ts';
import { spend } from './limits.ts';
import { elementAt, generate, generateComplex } from './values.ts';

/** Steps that an operation on a complex element takes, beyond making the element. */
const COMPLEX_WORK = 20;

export function mapReal(matrix: Matrix, operation: (x: number) => number): Matrix {
  return generate(matrix, (index) => operation(matrix.re[index]));
}

export function mapComplex(matrix: Matrix, operation: (z: Complex) => Complex): Matrix {
  spend(sizeOf(matrix) * COMPLEX_WORK);
  return generateComplex(matrix, (index) => operation(elementAt(matrix, index)));
}

export function mapToReal(matrix: Matrix, operation: (z: Complex) => number): Matrix {
  return generate(matrix, (index) => operation(elementAt(matrix, index)));
}

interface Expansion {
  readonly shape: Shape;
  readonly left: (index: number) => number;
  readonly right: (index: number) => number;
}

/** Implicit expansion: the result's shape, and the element of each operand at each of its indices. */
export function expand(a: Shape, b: Shape): Expansion {
  const agree = (m: number, n: number): boolean => m === n || m === 1 || n === 1;
  if (!agree(a.rows, b.rows) || !agree(a.columns, b.columns)) {
    throw new InputError(
      `The sizes ${shapeText(a)} and ${shapeText(b)} do not match. Each dimension must be equal, or 1.`,
    );
  }
  const shape = { rows: a.rows === 1 ? b.rows : a.rows, columns: a.columns === 1 ? b.columns : a.columns };
  const indexer = (operand: Shape): ((index: number) => number) => {
    if (sizeOf(operand) === sizeOf(shape)) return (index) => index;
    if (sizeOf(operand) === 1) return () => 0;
    return operand.rows === 1 ? (index) => Math.floor(index / shape.rows) : (index) => index % shape.rows;
  };
  return { shape, left: indexer(a), right: indexer(b) };
}

export function zipReal(a: Matrix, b: Matrix, operation: (x: number, y: number) => number): Matrix {
  const { shape, left, right } = expand(a, b);
  return generate(shape, (index) => operation(a.re[left(index)], b.re[right(index)]));
}

export function zipComplex(a: Matrix, b: Matrix, operation: (x: Complex, y: Complex) => Complex): Matrix {
  const { shape, left, right } = expand(a, b);
  spend(sizeOf(shape) * COMPLEX_WORK);
  return generateComplex(shape, (index) => operation(elementAt(a, left(index)), elementAt(b, right(index))));
}
