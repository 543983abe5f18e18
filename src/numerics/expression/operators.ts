import { add, divide, hasRealPower, multiply, power, realPower, subtract, type Complex } from '../complex.ts';
import { InputError } from '../input-error.ts';
import type { Matrix } from '../matrix.ts';
import { conjugated, transpose } from './arrays.ts';
import { expand, mapComplex, mapReal, mapToReal, zipComplex, zipReal } from './elementwise.ts';
import { spend } from './limits.ts';
import { matrixDivision, matrixPower, matrixProduct } from './matrix-algebra.ts';
import type { BinaryOperator, UnaryOperator } from './syntax.ts';
import { asLogical, generate, isScalar } from './values.ts';

type Operation = (a: Matrix, b: Matrix) => Matrix;

function arithmetic(
  real: (x: number, y: number) => number,
  general: (x: Complex, y: Complex) => Complex,
): Operation {
  return (a, b) => (a.im || b.im ? zipComplex(a, b, general) : zipReal(a, b, real));
}

/** Like MATLAB's, these look at real parts only. */
function comparison(test: (x: number, y: number) => boolean): Operation {
  return (a, b) => asLogical(zipReal(a, b, (x, y) => Number(test(x, y))));
}

export function toLogical(matrix: Matrix): Matrix {
  return asLogical(
    mapToReal(matrix, ({ re, im }) => {
      if (Number.isNaN(re)) throw new InputError('NaN is neither true nor false. Test for it with isnan.');
      return Number(re !== 0 || im !== 0);
    }),
  );
}

export function logicalOperation(test: (x: boolean, y: boolean) => boolean): Operation {
  return (a, b) => comparison((x, y) => test(x === 1, y === 1))(toLogical(a), toLogical(b));
}

export const plus = arithmetic((x, y) => x + y, add);
export const minus = arithmetic((x, y) => x - y, subtract);
export const times = arithmetic((x, y) => x * y, multiply);
export const dividedBy = arithmetic((x, y) => x / y, divide);

export function raisedTo(a: Matrix, b: Matrix): Matrix {
  if (a.im || b.im) return zipComplex(a, b, power);
  let isReal = true;
  const result = zipReal(a, b, (x, y) => {
    isReal &&= hasRealPower(x, y);
    return realPower(x, y);
  });
  spend(result.re.length * 16);
  return isReal ? result : zipComplex(a, b, power);
}

export function equals(a: Matrix, b: Matrix): Matrix {
  const { shape, left, right } = expand(a, b);
  const same = (i: number, j: number): boolean =>
    a.re[i] === b.re[j] && (a.im?.[i] ?? 0) === (b.im?.[j] ?? 0);
  return asLogical(generate(shape, (index) => Number(same(left(index), right(index)))));
}

function not(matrix: Matrix): Matrix {
  return asLogical(mapReal(toLogical(matrix), (x) => 1 - x));
}

function scaled(matrix: Matrix, sign: number): Matrix {
  if (!matrix.im) return mapReal(matrix, (x) => sign * x);
  return mapComplex(matrix, ({ re, im }) => ({ re: sign * re + 0, im: sign * im + 0 }));
}

export const unaryOperations: Record<UnaryOperator, (operand: Matrix) => Matrix> = {
  '+': (operand) => scaled(operand, 1),
  '-': (operand) => scaled(operand, -1),
  '~': not,
  "'": (operand) => conjugated(transpose(operand)),
  ".'": transpose,
};

export const binaryOperations: Record<Exclude<BinaryOperator, '&&' | '||'>, Operation> = {
  '+': plus,
  '-': minus,
  '.*': times,
  './': dividedBy,
  '.\\': (a, b) => dividedBy(b, a),
  '.^': raisedTo,
  '*': (a, b) => (isScalar(a) || isScalar(b) ? times(a, b) : matrixProduct(a, b)),
  '/': (a, b) => (isScalar(b) ? dividedBy(a, b) : matrixDivision(a, b, 'right')),
  '\\': (a, b) => (isScalar(a) ? dividedBy(b, a) : matrixDivision(a, b, 'left')),
  '^': (a, b) => (isScalar(a) && isScalar(b) ? raisedTo(a, b) : matrixPower(a, b)),
  '==': equals,
  '~=': (a, b) => not(equals(a, b)),
  '<': comparison((x, y) => x < y),
  '<=': comparison((x, y) => x <= y),
  '>': comparison((x, y) => x > y),
  '>=': comparison((x, y) => x >= y),
  '&': logicalOperation((x, y) => x && y),
  '|': logicalOperation((x, y) => x || y),
};
