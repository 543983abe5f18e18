import { quantize, type Rounding, type RoundingMode } from '../../numerics/cast.ts';
import {
  BOOLEAN,
  type DataType,
  DOUBLE,
  fixed,
  type FixedType,
  floatTypeOf,
  isFloat,
} from '../../numerics/data-type.ts';
import { commonType } from '../../numerics/full-precision.ts';
import { type Casting, parameterOf } from '../type-params.ts';
import { constantValue, type Emitter, exactValue, fixedTypeOf } from './emitter.ts';
import type { CastRule, MathFunction, Monitor, Relation, Value } from './program.ts';

/** A real or complex number that the generated code will compute. Both parts have the one type. */
export interface Scalar {
  readonly type: DataType;
  readonly re: Value;
  readonly im?: Value;
}

/** A plain number stands for itself exactly, or for the nearest number of a floating type that it meets. */
export type Operand = Scalar | number;

export function real(re: Value): Scalar {
  return { type: re.type, re };
}

export function scalarOf(operand: Operand): Scalar {
  return typeof operand === 'number' ? real(exactValue(operand)) : operand;
}

export function realValue(operand: Operand): Value {
  const { re, im } = scalarOf(operand);
  if (im) throw new TypeError('This operation needs a real number.');
  return re;
}

const OVERFLOW_ADVICE = 'Widen the type, give it fewer fraction bits, or scale the signal down.';

/**
 * The arithmetic that blocks are written in. It takes real or complex operands of any type.
 * In fixed point only `cast`, `narrow` and `quotient` lose anything; floating point rounds at each operation.
 */
export class Arithmetic {
  private readonly overflowMonitors = new Map<string, Monitor>();

  constructor(
    protected readonly emitter: Emitter,
    protected readonly block: string,
  ) {}

  /** Whether casts are being logged. A faster path that leaves out a `cast` must then not be taken. */
  get logsCasts(): boolean {
    return this.emitter.logCast !== undefined;
  }

  /** A number quantized to a type, as a parameter is. */
  constant(value: number, type: DataType): Scalar {
    return real(constantValue(quantize(value, type), type));
  }

  /** A fixed-point constant, from its stored integer. */
  stored(stored: bigint, type: FixedType): Scalar {
    return real(constantValue(stored, type));
  }

  complex(re: Operand, im: Operand): Scalar {
    const parts = [realValue(re), realValue(im)];
    const type = commonType(parts.map((part) => part.type));
    return { type, re: this.emitter.cast(parts[0], type), im: this.emitter.cast(parts[1], type) };
  }

  re(x: Operand): Scalar {
    return real(scalarOf(x).re);
  }

  im(x: Operand): Scalar {
    const { im, type } = scalarOf(x);
    return im ? real(im) : this.constant(0, type);
  }

  /** Applies a real operation to each part. */
  eachPart(x: Operand, operation: (part: Scalar) => Scalar): Scalar {
    const re = operation(this.re(x));
    return scalarOf(x).im ? this.complex(re, operation(this.im(x))) : re;
  }

  private pairwise(a: Operand, b: Operand, operation: (a: Value, b: Value) => Value): Scalar {
    const re = real(operation(scalarOf(a).re, scalarOf(b).re));
    return scalarOf(a).im || scalarOf(b).im
      ? this.complex(re, real(operation(this.im(a).re, this.im(b).re)))
      : re;
  }

  add(a: Operand, b: Operand): Scalar {
    return this.pairwise(a, b, (x, y) => this.emitter.sum('add', x, y));
  }

  sub(a: Operand, b: Operand): Scalar {
    return this.pairwise(a, b, (x, y) => this.emitter.sum('subtract', x, y));
  }

  mul(a: Operand, b: Operand): Scalar {
    const [x, y] = [scalarOf(a), scalarOf(b)];
    if (!y.im) return this.eachPart(x, (part) => real(this.emitter.multiply(part.re, y.re)));
    if (!x.im) return this.mul(y, x);
    const [p, q, r, s] = [this.re(x), this.im(x), this.re(y), this.im(y)];
    return this.complex(this.sub(this.mul(p, r), this.mul(q, s)), this.add(this.mul(p, s), this.mul(q, r)));
  }

  neg(x: Operand): Scalar {
    return this.eachPart(x, (part) => real(this.emitter.negate(part.re)));
  }

  /** In fixed point the result is a bit wider, since the most negative value has no opposite. */
  conj(x: Scalar): Scalar {
    return x.im ? this.complex(this.re(x), this.neg(this.im(x))) : x;
  }

  /** Of a real number. */
  abs(x: Scalar): Scalar {
    if (isFloat(x.type)) return this.math('abs', x);
    const { wordLength, fractionLength } = x.type;
    return this.reinterpret(
      this.select(this.less(x, 0), this.neg(x), x),
      fixed(false, wordLength, fractionLength),
    );
  }

  squaredMagnitude(x: Scalar): Scalar {
    const square = this.mul(this.re(x), this.re(x));
    return x.im ? this.add(square, this.mul(this.im(x), this.im(x))) : square;
  }

  /** x · 2^exponent. In fixed point this only moves the binary point. */
  scale(x: Scalar, exponent: number): Scalar {
    if (isFloat(x.type)) return this.mul(x, 2 ** exponent);
    return this.reinterpret(x, fixed(x.type.signed, x.type.wordLength, x.type.fractionLength - exponent));
  }

  /** x · 2^amount in fixed point, for a whole amount that the caller keeps from 0 to `most`. */
  shiftLeft(x: Scalar, amount: Operand, most: number): Scalar {
    const { signed, wordLength, fractionLength } = fixedTypeOf(x);
    const type = fixed(signed, wordLength + most, fractionLength);
    return this.eachPart(x, ({ re }) =>
      real(this.emitter.pure({ op: 'shift', most, type, args: [re, realValue(amount)] })),
    );
  }

  /** Floating-point division; fixed-point operands become double. */
  div(a: Operand, b: Operand): Scalar {
    const type = floatTypeOf([scalarOf(a).type, scalarOf(b).type]) ?? DOUBLE;
    const [x, y] = [this.narrow(a, type), this.narrow(b, type)];
    if (!y.im)
      return this.eachPart(x, ({ re }) => real(this.emitter.pure({ op: 'divide', type, args: [re, y.re] })));
    // Dividing through by the larger part keeps the squares in range.
    const [c, d] = [this.abs(this.re(y)), this.abs(this.im(y))];
    const larger = this.select(this.less(c, d), d, c);
    const unit = this.div(y, larger);
    const ordinary = this.div(this.mul(this.div(x, larger), this.conj(unit)), this.squaredMagnitude(unit));
    const extreme = this.or(this.equal(larger, 0), this.equal(larger, Infinity));
    return this.select(extreme, this.div(x, larger), ordinary);
  }

  /** a / b in a type. Between fixed-point types it is exact up to the one cast. */
  quotient(a: Operand, b: Operand, type: DataType, casting: Casting): Scalar {
    const [x, y] = [scalarOf(a), scalarOf(b)];
    if (floatTypeOf([x.type, y.type]) || type.kind === 'boolean')
      return this.cast(this.div(x, y), type, casting);
    const divisor = y.im ? this.squaredMagnitude(y) : y;
    const dividend = y.im ? this.select(this.equal(divisor, 0), x, this.mul(x, this.conj(y))) : x;
    if (isFloat(type)) return this.eachPart(dividend, (part) => this.floatQuotient(part, divisor, type));
    const rule = this.rule(casting, true, type);
    const result = this.eachPart(dividend, ({ re }) =>
      real(this.emitter.pure({ op: 'quotient', rule, type, args: [re, divisor.re] })),
    );
    return this.logsCasts ? this.logged(this.div(x, y), result, type) : result;
  }

  /** The quotient to so many bits that rounding it to floating point gives what rounding the exact one would. */
  private floatQuotient(a: Scalar, b: Scalar, type: DataType): Scalar {
    const [top, bottom] = [fixedTypeOf(a), fixedTypeOf(b)];
    const extra = 2 * bottom.wordLength + 56;
    const wide = fixed(true, top.wordLength + extra + 2, top.fractionLength - bottom.fractionLength + extra);
    const rule = { rounding: 'zero', overflow: 'wrap' } as const;
    const close = real(this.emitter.pure({ op: 'quotient', rule, type: wide, args: [a.re, b.re] }));
    const sign = this.narrow(this.sub(this.less(0, a), this.less(a, 0)), type);
    return this.select(this.equal(b, 0), this.div(sign, 0), this.narrow(close, type));
  }

  private rule({ rounding, overflow }: Casting, towardZero: boolean, type: DataType): CastRule {
    const fatal = overflow === 'error';
    const parameter = this.logsCasts ? parameterOf(type) : undefined;
    const key = `${fatal} ${parameter}`;
    const monitor =
      this.overflowMonitors.get(key) ??
      this.emitter.monitor({
        block: this.block,
        code: 'overflow',
        parameter,
        fatal,
        event: 'Overflow',
        advice: OVERFLOW_ADVICE,
      });
    this.overflowMonitors.set(key, monitor);
    return { rounding: settled(rounding, towardZero), overflow, monitor };
  }

  private convert(x: Operand, type: DataType, rule: CastRule): Scalar {
    if (type.kind === 'boolean') return this.truth(x);
    return this.eachPart(x, ({ re }) => real(this.emitter.cast(re, type, rule)));
  }

  /** Rounds, then handles overflow, which is counted against the block. */
  cast(x: Operand, type: DataType, casting: Casting): Scalar {
    const before = scalarOf(x);
    if (isFloat(type)) return this.logged(before, this.narrow(x, type), type);
    return this.logged(before, this.convert(x, type, this.rule(casting, isFloat(before.type), type)), type);
  }

  private logged(before: Scalar, after: Scalar, type: DataType): Scalar {
    this.emitter.logCast?.(this.block, type, before.re, after.re);
    if (before.im && after.im) this.emitter.logCast?.(this.block, type, before.im, after.im);
    return after;
  }

  /** A cast whose overflow is intended or impossible, and is not counted. */
  narrow(
    x: Operand,
    type: DataType,
    rounding: RoundingMode = 'floor',
    overflow: 'wrap' | 'saturate' = 'wrap',
  ): Scalar {
    return this.convert(x, type, { rounding: settled(rounding, isFloat(scalarOf(x).type)), overflow });
  }

  /** The same stored integer, wrapped to another type's word and read with its fraction length. */
  reinterpret(x: Operand, type: FixedType): Scalar {
    return this.eachPart(x, ({ re }) => real(this.emitter.reinterpret(re, type)));
  }

  /** On two's-complement bits, with the binary points aligned. */
  bitwise(op: 'and' | 'or' | 'xor', a: Operand, b: Operand): Scalar {
    const args = [realValue(a), realValue(b)];
    return real(this.emitter.pure({ op, type: commonType(args.map(fixedTypeOf)), args }));
  }

  private compare(relation: Relation, a: Operand, b: Operand): Scalar {
    return real(this.emitter.compare(relation, realValue(a), realValue(b)));
  }

  less(a: Operand, b: Operand): Scalar {
    return this.compare('less', a, b);
  }

  lessOrEqual(a: Operand, b: Operand): Scalar {
    return this.compare('lessOrEqual', a, b);
  }

  equal(a: Operand, b: Operand): Scalar {
    const re = this.compare('equal', this.re(a), this.re(b));
    return scalarOf(a).im || scalarOf(b).im
      ? this.and(re, this.compare('equal', this.im(a), this.im(b)))
      : re;
  }

  /** Whether it is not zero. Every condition goes through this, so any type can be one. */
  truth(x: Operand): Scalar {
    const { re, im } = scalarOf(x);
    const test = real(this.emitter.cast(re, BOOLEAN));
    return im ? this.or(test, real(im)) : test;
  }

  and(...conditions: Operand[]): Scalar {
    return conditions.map((x) => this.truth(x)).reduce((a, b) => this.bitwise('and', a, b));
  }

  or(...conditions: Operand[]): Scalar {
    return conditions.map((x) => this.truth(x)).reduce((a, b) => this.bitwise('or', a, b));
  }

  not(condition: Operand): Scalar {
    return this.equal(condition, 0);
  }

  /** The result's type holds both. Both are computed, whichever is chosen; a plain 0 takes the other's type. */
  select(condition: Operand, ifTrue: Operand, ifFalse: Operand): Scalar {
    const test = this.truth(condition).re;
    const typed = (x: Operand, other: Operand): Operand =>
      x === 0 ? this.constant(0, scalarOf(other).type) : x;
    return this.pairwise(typed(ifTrue, ifFalse), typed(ifFalse, ifTrue), (a, b) =>
      this.emitter.select(test, a, b),
    );
  }

  /** A function of real floating-point numbers; fixed-point operands become double. */
  math(name: MathFunction, ...operands: Operand[]): Scalar {
    const values = operands.map(realValue);
    const type = floatTypeOf(values.map((value) => value.type)) ?? DOUBLE;
    return real(
      this.emitter.pure({
        op: 'math',
        name,
        type,
        args: values.map((value) => this.emitter.cast(value, type)),
      }),
    );
  }
}

function settled(rounding: RoundingMode, towardZero: boolean): Rounding {
  return rounding !== 'simplest' ? rounding : towardZero ? 'zero' : 'floor';
}
