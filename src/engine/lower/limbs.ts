import { LIMB_BITS } from '../ir/memory.ts';
import { type Code, isWord, word } from './code.ts';
import type { Expression } from './machine.ts';

/** A two's-complement integer, lowest limb first. The functions here work modulo its width. */
export type Limbs = readonly Expression[];

export function addLimbs(code: Code, a: Limbs, b: Limbs): Limbs {
  let carry = word(0);
  return a.map((limb, i) => {
    if (i === a.length - 1) return code.binary('add', code.binary('add', limb, b[i]), carry);
    const left = code.keep(limb);
    const partial = code.keep(code.binary('add', left, b[i]));
    const sum = code.keep(code.binary('add', partial, carry));
    carry = code.keep(
      code.binary('or', code.compare('below', partial, left), code.compare('below', sum, partial)),
    );
    return sum;
  });
}

export function subtractLimbs(code: Code, a: Limbs, b: Limbs): Limbs {
  let borrow = word(0);
  return a.map((limb, i) => {
    if (i === a.length - 1) return code.binary('subtract', code.binary('subtract', limb, b[i]), borrow);
    const [left, right] = [code.keep(limb), code.keep(b[i])];
    const partial = code.keep(code.binary('subtract', left, right));
    const difference = code.binary('subtract', partial, borrow);
    borrow = code.keep(
      code.binary('or', code.compare('below', left, right), code.compare('below', partial, borrow)),
    );
    return difference;
  });
}

/** The upper half of an unsigned 64 × 64-bit product, from 32-bit halves, since WebAssembly has no such instruction. */
function multiplyHigh(code: Code, a: Expression, b: Expression): Expression {
  if (isWord(a, 0n) || isWord(b, 0n)) return word(0);
  const low = (x: Expression): Expression => code.binary('and', x, word(0xffffffffn));
  const high = (x: Expression): Expression => code.binary('shiftRightUnsigned', x, word(32));
  const plusProduct = (sum: Expression, x: Expression, y: Expression): Expression =>
    code.binary('add', sum, code.binary('multiply', x, y));
  const first = code.keep(plusProduct(high(code.binary('multiply', low(a), low(b))), high(a), low(b)));
  const second = plusProduct(low(first), low(a), high(b));
  return plusProduct(code.binary('add', high(first), high(second)), high(a), high(b));
}

export function multiplyLimbs(code: Code, a: Limbs, b: Limbs): Limbs {
  if (a.length === 1) return [code.binary('multiply', a[0], b[0])];
  const [left, right] = [a, b].map((limbs) => limbs.map((limb) => code.keep(limb)));
  return left.reduce<Limbs>(
    (total, factor, i) => {
      const lows = right.map((_, at) => (at < i ? word(0) : code.binary('multiply', factor, right[at - i])));
      const highs = right.map((_, at) => (at <= i ? word(0) : multiplyHigh(code, factor, right[at - i - 1])));
      return addLimbs(code, addLimbs(code, total, lows), highs);
    },
    left.map(() => word(0)),
  );
}

/** The 64 bits from bit `first` up. `limbAt` gives any limb, with zeros below the lowest and the sign above the highest. */
export function bitsFrom(code: Code, limbAt: (index: number) => Expression, first: number): Expression {
  const index = Math.floor(first / LIMB_BITS);
  const offset = first - index * LIMB_BITS;
  if (offset === 0) return limbAt(index);
  const lower = code.binary('shiftRightUnsigned', limbAt(index), word(offset));
  return code.binary('or', lower, code.binary('shiftLeft', limbAt(index + 1), word(LIMB_BITS - offset)));
}
