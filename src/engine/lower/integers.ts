import { bitLength, type FixedType, type Range, storedRange } from '../../numerics/data-type.ts';
import { LIMB_BITS } from '../ir/memory.ts';
import { type Code, word } from './code.ts';
import { addLimbs, bitsFrom, type Limbs, multiplyLimbs, subtractLimbs } from './limbs.ts';
import type { Expression } from './machine.ts';

/** An exact integer and the range that it is known to lie in. The range decides how many limbs it needs. */
export interface Integer extends Range {
  readonly limbs: Limbs;
}

/** The bits of a range, with a sign. */
export function signedBits({ low, high }: Range): number {
  return Math.max(bitLength(low), bitLength(high)) + 1;
}

const LIMB_LIMIT = 1n << 63n;

export function limbCount(range: Range): number {
  return range.low >= -LIMB_LIMIT && range.high < LIMB_LIMIT ? 1 : Math.ceil(signedBits(range) / LIMB_BITS);
}

export function hull(...values: bigint[]): Range {
  return { low: values.reduce((a, b) => (a < b ? a : b)), high: values.reduce((a, b) => (a > b ? a : b)) };
}

export function within(inner: Range, outer: Range): boolean {
  return inner.low >= outer.low && inner.high <= outer.high;
}

/** What is left of a range once its values are clamped to another. */
export function clamped({ low, high }: Range, limits: Range): Range {
  const clamp = (value: bigint): bigint =>
    value < limits.low ? limits.low : value > limits.high ? limits.high : value;
  return { low: clamp(low), high: clamp(high) };
}

export function known(value: bigint): Integer {
  const limbs = [word(value)];
  const integer = { low: value, high: value, limbs };
  while (limbs.length < limbCount(integer)) limbs.push(word(value >> BigInt(LIMB_BITS * limbs.length)));
  return integer;
}

/** A condition as the integer 0 or 1. */
export function bit(condition: Expression): Integer {
  return condition.op === 'constant'
    ? known(BigInt(condition.value))
    : { low: 0n, high: 1n, limbs: [condition] };
}

/** Exact integer arithmetic of any width. */
export class Integers {
  constructor(readonly code: Code) {}

  /** An integer in a range, whose limbs `compute` gives. If the range has one value, nothing is computed. */
  make({ low, high }: Range, compute: (count: number) => Limbs): Integer {
    if (low === high) return known(low);
    const limbs = compute(limbCount({ low, high }));
    return { low, high, limbs: limbs.length === 1 ? limbs : limbs.map((limb) => this.code.keep(limb)) };
  }

  keep(x: Integer): Integer {
    return { low: x.low, high: x.high, limbs: x.limbs.map((limb) => this.code.keep(limb)) };
  }

  /** Cut, or extended by its sign, to this many limbs. */
  resized(x: Integer, count: number): Limbs {
    if (count <= x.limbs.length) return x.limbs.slice(0, count);
    const { limbs } = this.keep(x);
    const top = limbs[limbs.length - 1];
    const sign =
      x.low >= 0n
        ? word(0)
        : x.high < 0n
          ? word(-1)
          : this.code.keep(this.code.binary('shiftRight', top, word(63)));
    return Array.from({ length: count }, (_, i) => limbs.at(i) ?? sign);
  }

  /** The same integer, where the caller knows more of its range. */
  assume(x: Integer, range: Range): Integer {
    if (within(x, range)) return x;
    return this.make(clamped(x, range), (count) => this.resized(x, count));
  }

  add(a: Integer, b: Integer): Integer {
    const range = { low: a.low + b.low, high: a.high + b.high };
    return this.make(range, (count) => addLimbs(this.code, this.resized(a, count), this.resized(b, count)));
  }

  subtract(a: Integer, b: Integer): Integer {
    const range = { low: a.low - b.high, high: a.high - b.low };
    return this.make(range, (count) =>
      subtractLimbs(this.code, this.resized(a, count), this.resized(b, count)),
    );
  }

  multiply(a: Integer, b: Integer): Integer {
    const range = hull(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high);
    return this.make(range, (count) =>
      multiplyLimbs(this.code, this.resized(a, count), this.resized(b, count)),
    );
  }

  /** x · 2^amount, rounded down when the amount is negative. */
  shift(x: Integer, amount: number): Integer {
    if (amount === 0) return x;
    return this.make({ low: x.low << BigInt(amount), high: x.high << BigInt(amount) }, (count) => {
      if (count === 1 && x.limbs.length === 1) {
        return [
          this.code.binary(
            amount > 0 ? 'shiftLeft' : 'shiftRight',
            x.limbs[0],
            word(Math.min(Math.abs(amount), 63)),
          ),
        ];
      }
      const limbs = this.resized(x, x.limbs.length + 1);
      const limbAt = (index: number): Expression =>
        index < 0 ? word(0) : limbs[Math.min(index, x.limbs.length)];
      return Array.from({ length: count }, (_, i) => bitsFrom(this.code, limbAt, LIMB_BITS * i - amount));
    });
  }

  /** x · 2^amount, for an amount from 0 to `most` that is known only at run time. */
  shiftBy(x: Integer, amount: Integer, most: number): Integer {
    const range = hull(x.low, x.high, x.low << BigInt(most), x.high << BigInt(most));
    if (limbCount(range) === 1)
      return this.make(range, () => [this.code.binary('shiftLeft', x.limbs[0], amount.limbs[0])]);
    const bits = this.keep(amount);
    let result = x;
    for (let step = 1; step <= most; step *= 2) {
      const kept = this.keep(result);
      const chosen = this.isNonzero(this.bitwise('and', bits, known(BigInt(step))));
      result = this.assume(this.select(chosen, this.shift(kept, step), kept), range);
    }
    return result;
  }

  bitwise(op: 'and' | 'or' | 'xor', a: Integer, b: Integer): Integer {
    const limit = 1n << BigInt(Math.max(signedBits(a), signedBits(b)) - 1);
    const positive = [a, b].filter((x) => x.low >= 0n);
    const range =
      op === 'and' && positive.length > 0
        ? { low: 0n, high: hull(...positive.map((x) => x.high)).low }
        : { low: positive.length === 2 ? 0n : -limit, high: limit - 1n };
    return this.make(range, (count) => {
      const right = this.resized(b, count);
      return this.resized(a, count).map((limb, i) => this.code.binary(op, limb, right[i]));
    });
  }

  wrap(x: Integer, type: FixedType): Integer {
    const range = storedRange(type);
    if (within(x, range)) return x;
    const { code } = this;
    return this.make(range, (count) => {
      const limbs = this.resized(x, count);
      const topBits = type.wordLength - LIMB_BITS * (count - 1);
      const spare = word(LIMB_BITS - topBits);
      const top = type.signed
        ? code.binary('shiftRight', code.binary('shiftLeft', limbs[count - 1], spare), spare)
        : code.binary('and', limbs[count - 1], word((1n << BigInt(topBits)) - 1n));
      return limbs.with(-1, top);
    });
  }

  select(condition: Expression, a: Integer, b: Integer): Integer {
    if (condition.op === 'constant') return condition.value ? a : b;
    return this.make(hull(a.low, a.high, b.low, b.high), (count) => {
      const [test, otherwise] = [count > 1 ? this.code.keep(condition) : condition, this.resized(b, count)];
      return this.resized(a, count).map((limb, i) => this.code.select(test, limb, otherwise[i]));
    });
  }

  less(a: Integer, b: Integer): Expression {
    if (a.high < b.low || a.low >= b.high) return word(a.high < b.low ? 1 : 0);
    const { code } = this;
    const count = Math.max(a.limbs.length, b.limbs.length);
    const [left, right] = [this.resized(a, count), this.resized(b, count)];
    return left.reduce((lower, limb, i) => {
      const here = code.compare(i === count - 1 ? 'less' : 'below', limb, right[i]);
      return i === 0 ? here : code.select(code.compare('equal', limb, right[i]), lower, here);
    }, word(0));
  }

  differs(a: Integer, b: Integer): Expression {
    if (a.high < b.low || b.high < a.low) return word(1);
    if (a.low === a.high && b.low === b.high) return word(0);
    const count = Math.max(a.limbs.length, b.limbs.length);
    const right = this.resized(b, count);
    const differences = this.resized(a, count).map((limb, i) =>
      this.code.compare('notEqual', limb, right[i]),
    );
    return differences.reduce((x, y) => this.code.binary('or', x, y));
  }

  not(condition: Expression): Expression {
    return condition.op === 'constant'
      ? word(condition.value ? 0 : 1)
      : this.code.compare('equal', condition, word(0));
  }

  isNonzero(x: Integer): Expression {
    return x.low >= 0n && x.high <= 1n ? x.limbs[0] : this.differs(x, known(0n));
  }

  isNegative(x: Integer): Expression {
    return this.less(x, known(0n));
  }

  negateIf(condition: Expression, x: Integer): Integer {
    const kept = this.keep(x);
    return this.select(condition, this.subtract(known(0n), kept), kept);
  }

  magnitude(x: Integer): Integer {
    const kept = this.keep(x);
    const range = { low: 0n, high: hull(-x.low, x.high).high };
    return this.keep(this.assume(this.negateIf(this.isNegative(kept), kept), range));
  }

  /** An integer that can be assigned again, in branches and loops, with values in `range`. */
  mutable(range: Range, initial: Integer): { value: Integer; assign: (x: Integer) => void } {
    const limbs = this.resized(initial, limbCount(range)).map((limb) => this.code.copy(limb));
    const assign = (x: Integer): void => {
      // Copied first, because a later limb of x may be an earlier limb of the target.
      const fresh = this.resized(x, limbs.length).map((limb) =>
        limbs.length > 1 ? this.code.copy(limb) : limb,
      );
      limbs.forEach((limb, i) => this.code.assign(limb, fresh[i]));
    };
    return { value: { low: range.low, high: range.high, limbs }, assign };
  }
}
