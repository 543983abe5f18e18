import type { Rounding } from '../../numerics/cast.ts';
import { type FixedType, type Range, storedRange } from '../../numerics/data-type.ts';
import type { CastRule } from '../ir/program.ts';
import { word } from './code.ts';
import {
  bit,
  clamped,
  type Integer,
  type Integers,
  known,
  limbCount,
  signedBits,
  within,
} from './integers.ts';
import type { Expression } from './machine.ts';

/** Drops low bits: each mode adds its own bias, then rounds down. */
export function round(z: Integers, value: Integer, bits: number, rounding: Rounding): Integer {
  // Once every bit is far below a half, dropping more changes nothing.
  const dropped = Math.min(bits, signedBits(value) + 1);
  const x = rounding === 'floor' || rounding === 'nearest' ? value : z.keep(value);
  const half = 1n << BigInt(dropped - 1);
  const bias: Record<Rounding, () => Integer> = {
    floor: () => known(0n),
    ceiling: () => known(2n * half - 1n),
    zero: () => z.select(z.isNegative(x), known(2n * half - 1n), known(0n)),
    nearest: () => known(half),
    round: () => z.subtract(known(half), bit(z.isNegative(x))),
    convergent: () => z.add(known(half - 1n), z.bitwise('and', z.shift(x, -dropped), known(1n))),
  };
  return z.shift(z.add(x, bias[rounding]()), -dropped);
}

function isOutside(z: Integers, x: Integer, range: Range): Expression {
  const { code } = z;
  if (x.low < range.low && x.high > range.high && limbCount(x) === 1) {
    // One unsigned comparison tests both ends.
    return code.compare(
      'below',
      word(range.high - range.low),
      code.binary('subtract', x.limbs[0], word(range.low)),
    );
  }
  return code.binary('or', z.less(x, known(range.low)), z.less(known(range.high), x));
}

export function limitToward(z: Integers, negative: Expression, { low, high }: Range): Integer {
  return z.select(negative, known(low), known(high));
}

/** Handles overflow. Where the range proves that none can happen, it costs nothing. */
export function fit(z: Integers, value: Integer, type: FixedType, { overflow, monitor }: CastRule): Integer {
  const range = storedRange(type);
  if (within(value, range)) return value;
  if (overflow === 'wrap' && !monitor) return z.wrap(value, type);
  const x = z.keep(value);
  const outside = isOutside(z, x, range);
  if (overflow === 'error') {
    z.code.when(outside, () => z.code.flag(monitor));
    return z.assume(x, range);
  }
  // Overflow is rare, so a predicted branch beats putting the wrap or the clamp on every sample's path.
  const result = z.mutable(overflow === 'wrap' ? range : clamped(x, range), x);
  z.code.when(outside, () => {
    z.code.flag(monitor);
    const limit = (): Integer => z.assume(limitToward(z, z.isNegative(x), range), result.value);
    result.assign(overflow === 'wrap' ? z.wrap(x, type) : limit());
  });
  return result.value;
}

/** Casts x, which is `shift` fraction bits short of the type. */
export function castFixed(z: Integers, x: Integer, shift: number, type: FixedType, rule: CastRule): Integer {
  // Past the word length, anything but zero overflows and wraps to zero, however far it moves.
  const aligned =
    shift < 0 ? round(z, x, -shift, rule.rounding) : z.shift(x, Math.min(shift, type.wordLength + 1));
  return fit(z, aligned, type, rule);
}
