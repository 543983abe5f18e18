import { bitLength, fixed, type FixedType, storedRange } from '../../numerics/data-type.ts';
import type { CastRule } from '../ir/program.ts';
import { word } from './code.ts';
import { castFixed, limitToward } from './fixed-cast.ts';
import { bit, type Integer, type Integers, known } from './integers.ts';

/** Of a dividend that is not negative by a divisor that is positive. */
function divide(z: Integers, dividend: Integer, divisor: Integer): { quotient: Integer; remainder: Integer } {
  const { code } = z;
  const remainders = { low: 0n, high: divisor.high };
  if (dividend.limbs.length === 1 && divisor.limbs.length === 1) {
    const limb = code.keep(code.binary('divide', dividend.limbs[0], divisor.limbs[0]));
    const rest = code.binary('subtract', dividend.limbs[0], code.binary('multiply', limb, divisor.limbs[0]));
    return {
      quotient: { low: 0n, high: dividend.high, limbs: [limb] },
      remainder: { ...remainders, limbs: [code.keep(rest)] },
    };
  }
  // Long division. Bits leave the top of one register for the remainder, as the quotient's bits enter at its bottom.
  const register = fixed(false, Math.max(bitLength(dividend.high), 1));
  const bits = z.mutable(storedRange(register), dividend);
  const remainder = z.mutable(remainders, known(0n));
  code.loop(word(register.wordLength), () => {
    const trial = z.keep(z.add(z.shift(remainder.value, 1), z.shift(bits.value, 1 - register.wordLength)));
    const goes = code.keep(z.not(z.less(trial, divisor)));
    remainder.assign(z.select(goes, z.subtract(trial, divisor), trial));
    bits.assign(z.wrap(z.add(z.shift(bits.value, 1), bit(goes)), register));
  });
  return { quotient: z.assume(bits.value, { low: 0n, high: dividend.high }), remainder: remainder.value };
}

/** Casts a · 2^shift / b. Division by zero casts as ±Inf does, and 0/0 as NaN does. */
export function quotient(
  z: Integers,
  top: Integer,
  bottom: Integer,
  shift: number,
  type: FixedType,
  rule: CastRule,
): Integer {
  const { code } = z;
  const [a, b] = [z.keep(top), z.keep(bottom)];
  const range = storedRange(type);
  const result = z.mutable(range, known(0n));
  const ordinary = (): void => {
    // One bit past the result, and a flag for anything beyond that, are all that rounding needs.
    const extra = Math.max(shift + 1, 0);
    const { quotient: whole, remainder } = divide(z, z.keep(z.shift(z.magnitude(a), extra)), z.magnitude(b));
    const marked = z.add(z.shift(whole, 1), bit(z.isNonzero(remainder)));
    const negative = z.differs(bit(z.isNegative(a)), bit(z.isNegative(b)));
    result.assign(castFixed(z, z.negateIf(negative, marked), shift - extra - 1, type, rule));
  };
  code.when(z.isNonzero(b), ordinary, () => {
    code.flag(rule.monitor);
    if (rule.overflow === 'saturate')
      result.assign(z.select(z.isNonzero(a), limitToward(z, z.isNegative(a), range), known(0n)));
  });
  return result.value;
}
