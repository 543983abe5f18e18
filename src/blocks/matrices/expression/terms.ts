import { exactParts } from '../../../numerics/cast.ts';
import {
  BOOLEAN,
  type DataType,
  DOUBLE,
  type FloatType,
  floatTypeOf,
  isFloat,
  MAX_WORD_LENGTH,
  typeHolding,
  typeName,
} from '../../../numerics/data-type.ts';
import { expand } from '../../../numerics/expression/elementwise.ts';
import { isLogical, type Value } from '../../../numerics/expression/index.ts';
import { toMatrix } from '../../../numerics/expression/values.ts';
import { commonType } from '../../../numerics/full-precision.ts';
import { InputError } from '../../../numerics/input-error.ts';
import { type Matrix, MAX_ELEMENTS, type Shape, shapeText, sizeOf } from '../../../numerics/matrix.ts';
import type { Builder, Operand, Scalar } from '../../../engine/ir/builder.ts';
import { Signal } from '../../../engine/ir/signal.ts';
import { signalSpec } from '../../../engine/signal-spec.ts';
import type { StatusKeeper } from '../embedded-block.ts';

/** The value of a part of an expression: a signal, or a constant that is known before the run. */
export type Term = Signal | Value;

export function isSignal(term: Term): term is Signal {
  return term instanceof Signal;
}

export function shapeOf(term: Term): Shape {
  return isSignal(term) ? term : toMatrix(term);
}

export function isComplex(term: Term): boolean {
  return isSignal(term) ? term.complex : toMatrix(term).im !== undefined;
}

/** The narrowest fixed-point type that holds each element exactly. */
function exactType({ re, im }: Matrix): DataType {
  const types = [...new Set([...re, ...(im ?? [])])].map((value) => {
    if (!Number.isFinite(value))
      throw new InputError(`Fixed point cannot hold ${value}. Write double(…) round the signal.`);
    const { stored, fractionLength } = Number.isSafeInteger(value)
      ? { stored: BigInt(value), fractionLength: 0 }
      : exactParts(value);
    return typeHolding({ low: stored, high: stored }, fractionLength);
  });
  return withinLimit(types.reduce((a, b) => commonType([a, b]), types[0] as DataType));
}

function withinLimit(type: DataType): DataType {
  if (isFloat(type) || type.wordLength <= MAX_WORD_LENGTH) return type;
  throw new InputError(
    `Full precision needs ${type.wordLength} bits here, and the most is ${MAX_WORD_LENGTH}. Split the expression, or write double(…) round a part of it.`,
  );
}

/** What an operation works with while an expression is being compiled. */
export abstract class Workbench {
  /** Where in the user's expression the operation at hand is, from 0. */
  position = 0;

  constructor(
    readonly k: Builder,
    readonly status: StatusKeeper,
    /** The type in which booleans count as numbers. Without one they count exactly, in fixed point. */
    private readonly float: FloatType | undefined,
  ) {}

  /** Compiles a formula in the expression language itself, over these names alone. */
  abstract formula(source: string, names: Readonly<Record<string, Term>>): Term;

  /** A constant becomes a table of the given type, or else of the type that holds it exactly. */
  signal(term: Term, type?: DataType): Signal {
    if (isSignal(term)) return type ? this.k.packed(term, type) : term;
    const matrix = toMatrix(term);
    if (sizeOf(matrix) === 0) throw new InputError('This is empty. Give it at least one element.');
    return this.k.table(matrix, type ?? (isLogical(term) ? BOOLEAN : exactType(matrix)));
  }

  /** The floating type that terms meet in, if they do not stay exact. */
  floatOf(terms: readonly Term[]): FloatType | undefined {
    const types = terms.filter(isSignal).map(({ type }) => type);
    return floatTypeOf(types) ?? (types.every(({ kind }) => kind === 'boolean') ? this.float : undefined);
  }

  numbers(terms: readonly Term[]): Signal[] {
    const float = this.floatOf(terms);
    return terms.map((term) => this.signal(term, float));
  }

  /** For an operation that has no exact result. */
  floats(terms: readonly Term[]): Signal[] {
    const float = this.floatOf(terms);
    const refused = terms.filter(isSignal).find(({ type }) => !float && type.kind === 'fixed');
    if (!refused) return terms.map((term) => this.signal(term, float ?? DOUBLE));
    throw new InputError(
      `This works in floating point only, and its operand is ${typeName(refused.type)}. Write double(…) round the operand, or put a Convert before the block.`,
    );
  }

  requireRoom(shape: Shape): void {
    if (sizeOf(shape) <= MAX_ELEMENTS) return;
    throw new InputError(
      `This would be ${shapeText(shape)}, and a signal has at most ${MAX_ELEMENTS} elements. Use smaller matrices.`,
    );
  }

  scratch(type: DataType, shape: Shape, complex: boolean): Signal {
    this.requireRoom(shape);
    return this.k.scratch(signalSpec(withinLimit(type), shape, complex));
  }

  /** A new signal, whose type is that of its elements. */
  generate(shape: Shape, element: (row: Operand, column: Operand) => Scalar): Signal {
    const made: Signal[] = [];
    this.k.each(shape, (row, column) => {
      const value = element(row, column);
      made[0] ??= this.scratch(value.type, shape, value.im !== undefined);
      made[0].set(value, row, column);
    });
    return made[0];
  }

  /** Works element by element. As in MATLAB, an operand with one row or one column repeats to fit. */
  map(operands: readonly Signal[], operation: (...elements: Scalar[]) => Scalar): Signal {
    const shape = operands.reduce<Shape>((so, operand) => expand(so, operand).shape, operands[0]);
    return this.generate(shape, (row, column) =>
      operation(...operands.map((x) => x.at(x.rows > 1 ? row : 0, x.columns > 1 ? column : 0))),
    );
  }

  /** A wire is real or complex for the whole run, so a real operation cannot turn complex as MATLAB's does. */
  warnIfComplex(condition: Scalar, name: string): void {
    this.k.warnIf(condition, {
      code: 'complex-result',
      event: `The ${name} at column ${this.position + 1} gave NaN where its result is complex`,
      advice: 'Write complex(…) round its operand to get the complex result.',
    });
  }
}

/** Compiles a call that has a signal among its arguments. */
export type Implementation = (bench: Workbench, ...terms: Term[]) => Term;

/** By signature, such as `sum(A, dim)`. A string is a formula over the signature's names. `...` stands for any more arguments. */
export type Functions = Readonly<Record<string, Implementation | string>>;

/** An argument that decides a shape or a method. */
export function known(term: Term, name: string): Value {
  if (!isSignal(term)) return term;
  throw new InputError(`${name} must be known before the run. Write a constant, or a name from the context.`);
}

export function knownNumber(term: Term, name: string): number {
  const value = known(term, name);
  if (typeof value !== 'string' && sizeOf(value) === 1 && !value.im) return value.re[0];
  throw new InputError(`${name} must be one real number.`);
}

export function requireRealTerms(terms: readonly Term[]): void {
  if (terms.some(isComplex))
    throw new InputError('This takes real numbers only. Write real(…) or abs(…) round the operand.');
}
