import type { BinaryOperator, UnaryOperator } from '../../../numerics/expression/index.ts';
import {
  BINARY as BINARY_NAMES,
  UNARY as UNARY_NAMES,
} from '../../../numerics/expression/functions/operator-names.ts';
import { InputError } from '../../../numerics/input-error.ts';
import { scalarMatrix, shapeText, sizeOf } from '../../../numerics/matrix.ts';
import type { Builder, Scalar } from '../../../engine/ir/builder.ts';
import type { Signal } from '../../../engine/ir/signal.ts';
import { matrixDivision } from '../../linear-algebra/matrix-division.ts';
import { embed } from '../embedded-block.ts';
import { matrixMultiplication } from '../matrix-multiplication.ts';
import {
  type Functions,
  type Implementation,
  isComplex,
  isSignal,
  shapeOf,
  type Term,
  type Workbench,
} from './terms.ts';

type Operation = (bench: Workbench, a: Term, b: Term) => Term;
type OfElements = (k: Builder, x: Scalar, y: Scalar) => Scalar;

/** Larger whole powers of a number go to the library's pow, which rounds once. */
const MOST_MULTIPLIED_OUT = 4;

function isScalar(term: Term): boolean {
  return sizeOf(shapeOf(term)) === 1;
}

function exact(operation: OfElements): Operation {
  return (bench, a, b) => bench.map(bench.numbers([a, b]), (x, y) => operation(bench.k, x, y));
}

/** Like MATLAB's, these look at real parts only. */
function comparison(operation: OfElements): Operation {
  return exact((k, x, y) => operation(k, k.re(x), k.re(y)));
}

const and = exact((k, x, y) => k.and(x, y));
const or = exact((k, x, y) => k.or(x, y));
const times = exact((k, x, y) => k.mul(x, y));

function ofScalars(operator: string, operation: Operation): Operation {
  return (bench, a, b) => {
    if (isScalar(a) && isScalar(b)) return operation(bench, a, b);
    throw new InputError(`${operator} needs single values. Write ${operator[0]} for matrices.`);
  };
}

function isPowerOfTwo(value: number): boolean {
  return (
    Number.isFinite(1 / value) &&
    Number.isFinite(value) &&
    2 ** Math.round(Math.log2(Math.abs(value))) === Math.abs(value)
  );
}

function divide(bench: Workbench, a: Term, b: Term): Term {
  // In fixed point, only these quotients are exact.
  const shifts =
    !bench.floatOf([a]) && !isSignal(b) && typeof b !== 'string' && !b.im && b.re.every(isPowerOfTwo);
  if (shifts) return bench.formula('a .* (1 ./ b)', { a, b });
  return bench.map(bench.floats([a, b]), (x, y) => bench.k.div(x, y));
}

function wholeNumber(term: Term): number | undefined {
  if (isSignal(term) || typeof term === 'string' || term.im || !isScalar(term)) return undefined;
  return Number.isSafeInteger(term.re[0]) ? term.re[0] : undefined;
}

/** A power from 1 up, by repeated squaring. */
function multipliedOut(bench: Workbench, base: Term, count: number, multiply: Operation): Term {
  if (count === 1) return base;
  const half = multipliedOut(bench, base, Math.floor(count / 2), multiply);
  const square = multiply(bench, half, half);
  return count % 2 === 1 ? multiply(bench, square, base) : square;
}

function power(bench: Workbench, base: Term, exponent: Term): Term {
  const { k } = bench;
  const count = wholeNumber(exponent);
  const byLibrary = !isComplex(base) && bench.floatOf([base]) && Math.abs(count ?? 0) > MOST_MULTIPLIED_OUT;
  if (count === 0) return bench.formula('ones(size(x))', { x: base });
  if (count !== undefined && !byLibrary) {
    const raised = multipliedOut(bench, base, Math.abs(count), times);
    return count > 0 ? raised : divide(bench, scalarMatrix(1), raised);
  }
  const [x, y] = bench.floats([base, exponent]);
  if (x.complex || y.complex) {
    const general = bench.signal(bench.formula('exp(log(complex(x)) .* y)', { x, y }));
    return bench.map([x, y, general], (a, b, usual) => k.select(a, usual, k.math('pow', k.re(a), k.re(b))));
  }
  return bench.map([x, y], (a, b) => {
    bench.warnIfComplex(k.and(k.less(a, 0), k.less(k.math('floor', b), b)), 'power');
    // JavaScript makes NaN of 1 to an infinite power, and IEEE 754 makes 1.
    return k.math('pow', a, k.select(k.equal(a, 1), 0, b));
  });
}

function matrixProduct(bench: Workbench, a: Term, b: Term): Term {
  if (isScalar(a) || isScalar(b)) return times(bench, a, b);
  const [in1, in2] = bench.numbers([a, b]);
  if (in1.columns === in2.rows) {
    bench.requireRoom({ rows: in1.rows, columns: in2.columns });
    return embed(bench.k, matrixMultiplication, { in1, in2 }).out;
  }
  throw new InputError(
    `A ${shapeText(in1)} matrix cannot multiply a ${shapeText(in2)} one. Write .* to multiply element by element, or transpose one with '.`,
  );
}

function matrixQuotient(side: 'left' | 'right'): Operation {
  const [shared, other, operator] =
    side === 'left' ? (['rows', 'columns', '\\'] as const) : (['columns', 'rows', '/'] as const);
  return (bench, a, b) => {
    if (isScalar(side === 'left' ? a : b)) return side === 'left' ? divide(bench, b, a) : divide(bench, a, b);
    const [in1, in2] = bench.floats([a, b]);
    bench.requireRoom({ rows: in1[other], columns: in2[other] });
    if (in1[shared] === in2[shared]) return bench.status.embed(matrixDivision, { in1, in2 }, { side }).out;
    throw new InputError(
      `${shapeText(in1)} ${operator} ${shapeText(in2)} needs the same number of ${shared} on both sides. Write .${operator} to divide element by element.`,
    );
  };
}

function matrixPower(bench: Workbench, base: Term, exponent: Term): Term {
  if (isScalar(base) && isScalar(exponent)) return power(bench, base, exponent);
  const { rows, columns } = shapeOf(isScalar(base) ? exponent : base);
  if (rows !== columns || !(isScalar(base) || isScalar(exponent))) {
    throw new InputError('^ needs a square matrix and a number. Write .^ to raise each element.');
  }
  if (isScalar(base)) return bench.formula('expm(log(x) * A)', { x: base, A: exponent });
  const count = wholeNumber(exponent);
  if (count === undefined)
    throw new InputError(
      'The power of a matrix must be a constant whole number here. Write .^ to raise each element.',
    );
  if (count === 0) return bench.formula('eye(size(A))', { A: base });
  return multipliedOut(
    bench,
    count > 0 ? base : bench.formula('inv(A)', { A: base }),
    Math.abs(count),
    matrixProduct,
  );
}

const BINARY: Readonly<Record<BinaryOperator, Operation>> = {
  '+': exact((k, x, y) => k.add(x, y)),
  '-': exact((k, x, y) => k.sub(x, y)),
  '.*': times,
  './': divide,
  '.\\': (bench, a, b) => divide(bench, b, a),
  '.^': power,
  '*': matrixProduct,
  '/': matrixQuotient('right'),
  '\\': matrixQuotient('left'),
  '^': matrixPower,
  '==': exact((k, x, y) => k.equal(x, y)),
  '~=': exact((k, x, y) => k.not(k.equal(x, y))),
  '<': comparison((k, x, y) => k.less(x, y)),
  '<=': comparison((k, x, y) => k.lessOrEqual(x, y)),
  '>': comparison((k, x, y) => k.less(y, x)),
  '>=': comparison((k, x, y) => k.lessOrEqual(y, x)),
  '&': and,
  '|': or,
  '&&': ofScalars('&&', and),
  '||': ofScalars('||', or),
};

export function binary(bench: Workbench, operator: BinaryOperator, a: Term, b: Term): Term {
  return BINARY[operator](bench, a, b);
}

export function unary(bench: Workbench, operator: UnaryOperator, term: Term): Signal {
  const { k } = bench;
  if (operator === '~') return bench.map([bench.signal(term)], (x) => k.not(x));
  if (operator === '+' || operator === '-')
    return bench.map(bench.numbers([term]), (x) => (operator === '-' ? k.neg(x) : x));
  return bench.map([bench.signal(term).transposed()], (x) => (operator === "'" ? k.conj(x) : x));
}

export const operatorFunctions: Functions = {
  ...Object.fromEntries(
    Object.entries(BINARY_NAMES).map(([name, operator]) => [`${name}(A, B)`, BINARY[operator]]),
  ),
  ...Object.fromEntries(
    Object.entries(UNARY_NAMES).map(([name, operator]): [string, Implementation] => [
      `${name}(A)`,
      (bench, term) => unary(bench, operator, term),
    ]),
  ),
  'xor(A, B)': '~A ~= ~B',
};
