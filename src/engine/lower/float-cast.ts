import { floatFormat, type Rounding } from '../../numerics/cast.ts';
import { fixed, type FixedType, type FloatType, storedRange } from '../../numerics/data-type.ts';
import { LIMB_BITS } from '../ir/memory.ts';
import type { CastRule } from '../ir/program.ts';
import { type Code, float, word } from './code.ts';
import { limitToward, round } from './fixed-cast.ts';
import { bit, type Integer, type Integers, known, limbCount, signedBits } from './integers.ts';
import { type Expression, machineType } from './machine.ts';

const LARGEST_STEP = 1000;
/** Enough bits that what lies below them matters only as "not zero" in rounding to a double. */
const KEPT_BITS = 56;
/** Far below a half, and far above underflow. */
const TINY = 2 ** -64;

/** x · 2^exponent, in steps whose factors are doubles. */
function scale(code: Code, x: Expression, exponent: number): Expression {
  if (exponent === 0) return x;
  const step = Math.max(-LARGEST_STEP, Math.min(exponent, LARGEST_STEP));
  return scale(code, code.binary('multiply', x, float(2 ** step)), exponent - step);
}

function roundDouble(code: Code, x: Expression, rounding: Rounding): Expression {
  if (rounding !== 'nearest' && rounding !== 'round') {
    return code.unary(
      ({ floor: 'floor', ceiling: 'ceil', zero: 'trunc', convergent: 'rint' } as const)[rounding],
      x,
    );
  }
  // Adding a half first would be wrong just below a half, where the sum rounds up.
  const whole = code.keep(code.unary(rounding === 'nearest' ? 'floor' : 'trunc', x));
  const far = code.compare('lessOrEqual', float(0.5), code.unary('abs', code.binary('subtract', x, whole)));
  const step = code.convert(far, 'f64');
  return code.binary('add', whole, rounding === 'nearest' ? step : code.binary('copySign', step, x));
}

/** A whole double modulo 2^wordLength; NaN and ±Inf give 0. */
function wrapDouble(z: Integers, whole: Expression, type: FixedType): Integer {
  const { code } = z;
  const count = Math.ceil(type.wordLength / LIMB_BITS);
  const limbs: Expression[] = [];
  for (let rest = code.keep(code.unary('abs', whole)); limbs.length < count;) {
    const above = code.keep(code.unary('floor', scale(code, rest, -LIMB_BITS)));
    limbs.push(
      code.keep(
        code.node('convertUnsigned', 'i64', [code.binary('subtract', rest, scale(code, above, LIMB_BITS))]),
      ),
    );
    rest = above;
  }
  const magnitude = { ...storedRange(fixed(true, LIMB_BITS * count)), limbs };
  return z.wrap(z.negateIf(code.compare('less', whole, float(0)), magnitude), type);
}

export function floatToFixed(z: Integers, value: Expression, type: FixedType, rule: CastRule): Integer {
  const { code } = z;
  const x = code.keep(code.convert(value, 'f64'));
  let scaled = code.keep(scale(code, x, type.fractionLength));
  if (type.fractionLength < 0) {
    // Scaling down may underflow to zero, where floor and ceiling still need the sign.
    const vanished = code.binary(
      'and',
      code.compare('equal', scaled, float(0)),
      code.compare('notEqual', x, float(0)),
    );
    scaled = code.keep(code.select(vanished, code.binary('copySign', float(TINY), x), scaled));
  }
  const whole = code.keep(roundDouble(code, scaled, rule.rounding));
  const range = storedRange(type);
  const inside = code.binary(
    'and',
    code.compare('lessOrEqual', float(Number(range.low)), whole),
    code.compare('less', whole, float(Number(range.high + 1n))),
  );
  const narrow = limbCount(range) === 1;
  const result = z.mutable(
    range,
    narrow ? { ...range, limbs: [code.convert(whole, 'i64')] } : wrapDouble(z, whole, type),
  );
  code.when(z.not(inside), () => {
    code.flag(rule.monitor);
    if (rule.overflow === 'wrap' && narrow) result.assign(wrapDouble(z, whole, type));
    if (rule.overflow !== 'saturate') return;
    const limit = limitToward(z, code.compare('less', whole, float(0)), range);
    result.assign(z.select(code.compare('equal', whole, whole), limit, known(0n)));
  });
  return result.value;
}

/** 2^exponent, for a normal double's exponent. */
function powerOfTwo(z: Integers, exponent: Integer): Expression {
  const biased = z.add(exponent, known(1023n)).limbs[0];
  return z.code.node('fromBits', 'f64', [z.code.binary('shiftLeft', biased, word(52))]);
}

/** Shifts a wide integer down into one limb. Bits that fall off leave the lowest bit set, so that it rounds the same. */
function compress(z: Integers, x: Integer): { head: Expression; dropped: Integer } {
  let [rest, dropped] = [z.magnitude(x), known(0n)];
  for (let step = 2 ** Math.floor(Math.log2(signedBits(x) - KEPT_BITS)); step >= 4; step /= 2) {
    const limit = 1n << BigInt(KEPT_BITS + step);
    const large = z.code.keep(z.less(known(limit - 1n), rest));
    const sticky = bit(z.isNonzero(z.wrap(rest, fixed(false, step))));
    const moved = z.bitwise('or', z.shift(rest, -step), sticky);
    rest = z.keep(z.assume(z.select(large, moved, rest), { low: 0n, high: limit - 1n }));
    dropped = z.add(dropped, z.select(large, known(BigInt(step)), known(0n)));
  }
  return { head: z.negateIf(z.isNegative(x), rest).limbs[0], dropped };
}

/** x · 2^−fractionLength, rounded once. */
export function fixedToFloat(
  z: Integers,
  value: Integer,
  fractionLength: number,
  type: FloatType,
): Expression {
  const { code } = z;
  const { precision, finestFraction } = floatFormat(type);
  const target = machineType(type);
  let x = value;
  if (fractionLength > finestFraction) {
    // A subnormal result has fewer bits, so it is rounded to them here. The conversion is then exact.
    const excess = fractionLength - finestFraction;
    x = z.keep(x);
    const subnormal = z.less(z.magnitude(x), known(1n << BigInt(precision + excess)));
    x = z.select(subnormal, z.shift(round(z, x, excess, 'convergent'), excess), x);
  }
  const rounded = (limb: Expression): Expression => code.convert(code.convert(limb, target), 'f64');
  if (x.limbs.length === 1) return code.convert(scale(code, rounded(x.limbs[0]), -fractionLength), target);

  const { head, dropped } = compress(z, x);
  const wanted = z.keep(z.subtract(dropped, known(BigInt(fractionLength))));
  const [least, most] = [known(BigInt(-2 * LARGEST_STEP)), known(BigInt(2 * LARGEST_STEP))];
  const exponent = z.keep(
    z.select(z.less(wanted, least), least, z.select(z.less(most, wanted), most, wanted)),
  );
  const half = z.keep(z.shift(exponent, -1));
  const partly = code.binary('multiply', rounded(head), powerOfTwo(z, half));
  return code.convert(code.binary('multiply', partly, powerOfTwo(z, z.subtract(exponent, half))), target);
}
