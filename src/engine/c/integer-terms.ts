// The machine's integers wrap, and C's must not. An operation is plain C where its range shows that to be safe, and
// otherwise a function of sl_arithmetic.h.
import type { Range } from '../../numerics/data-type.ts';
import { hull, signedBits, within } from '../lower/integers.ts';
import type { MachineOp } from '../lower/machine.ts';
import { INT32, INT64 } from './storage.ts';
import {
  BIT,
  call,
  compound,
  constant,
  infix,
  isBit,
  isConstant,
  operand,
  Rank,
  type Term,
  truth,
  widened,
} from './term.ts';

const OPPOSITES: Readonly<Record<string, string>> = {
  ...{ '<': '>=', '>': '<=', '==': '!=' },
  ...{ '>=': '<', '<=': '>', '!=': '==' },
};
const SHIFT_AMOUNTS: Range = { low: 0n, high: 63n };

function exact(a: Term, operator: string, b: Term, rank: number, range: Range, wrapping: string): Term {
  if (!within(range, INT64)) return call(wrapping, [a, b]);
  const enough = within(range, INT32) || (b.wide && rank !== Rank.shift);
  return infix(enough ? a : widened(a), operator, b, rank, range);
}

export function add(a: Term, b: Term): Term {
  if (isConstant(a, 0n) || isConstant(b, 0n)) return isConstant(a, 0n) ? b : a;
  if (isConstant(b) && b.low < 0n && b.low > INT64.low) return subtract(a, constant(-b.low));
  return exact(a, '+', b, Rank.sum, { low: a.low + b.low, high: a.high + b.high }, 'sl_wrapping_add');
}

function subtract(a: Term, b: Term): Term {
  if (isConstant(b, 0n)) return a;
  if (isConstant(b) && b.low < 0n && b.low > INT64.low) return add(a, constant(-b.low));
  const range = { low: a.low - b.high, high: a.high - b.low };
  if (isConstant(a, 0n) && within(range, b.wide ? INT64 : INT32))
    return compound(`-${operand(b, Rank.primary)}`, Rank.unary, [b], range, b.wide);
  return exact(a, '-', b, Rank.sum, range, 'sl_wrapping_subtract');
}

export function multiply(a: Term, b: Term): Term {
  if (isConstant(a, 1n) || isConstant(b, 1n)) return isConstant(a, 1n) ? b : a;
  const range = hull(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high);
  return exact(a, '*', b, Rank.product, range, 'sl_wrapping_multiply');
}

function divide(a: Term, b: Term): Term {
  if (a.low < 0n || b.low < 0n || b.high === 0n) return call('sl_divide_unsigned', [a, b]);
  return infix(a, '/', b, Rank.product, { low: 0n, high: a.high });
}

function shiftLeft(a: Term, amount: Term): Term {
  if (!within(amount, SHIFT_AMOUNTS)) return call('sl_shift_left', [a, amount]);
  const range = hull(a.low << amount.low, a.low << amount.high, a.high << amount.low, a.high << amount.high);
  if (a.low >= 0n) return exact(a, '<<', amount, Rank.shift, range, 'sl_shift_left');
  if (isConstant(amount) && amount.low < 32n && within(range, INT64))
    return multiply(a, constant(1n << amount.low));
  return call('sl_shift_left', [a, amount], within(range, INT64) ? range : INT64);
}

function shiftRight(a: Term, amount: Term): Term {
  if (!within(amount, SHIFT_AMOUNTS)) return call('sl_shift_right', [a, amount]);
  const range = hull(a.low >> amount.low, a.low >> amount.high, a.high >> amount.low, a.high >> amount.high);
  if (a.low < 0n) return call('sl_shift_right', [a, amount], range);
  return infix(amount.high < 32n ? a : widened(a), '>>', amount, Rank.shift, range);
}

export function shiftRightUnsigned(a: Term, amount: Term): Term {
  if (a.low >= 0n) return shiftRight(a, amount);
  const moves = amount.low > 0n && amount.high < 64n;
  const range = moves ? { low: 0n, high: (1n << (64n - amount.low)) - 1n } : INT64;
  return call('sl_shift_right_unsigned', [a, amount], range);
}

/** The lowest `bits` bits, as a signed number. */
export function wrapSigned(a: Term, bits: bigint): Term {
  const range = { low: -(1n << (bits - 1n)), high: (1n << (bits - 1n)) - 1n };
  return within(a, range) ? a : call('sl_wrap', [a, constant(bits)], range);
}

function bitsRange(a: Term, b: Term): Range {
  const limit = 1n << BigInt(Math.max(signedBits(a), signedBits(b)) - 1);
  return { low: a.low >= 0n && b.low >= 0n ? 0n : -limit, high: limit - 1n };
}

/** C takes a hexadecimal number of just 32 bits as unsigned, so that one stays decimal. */
function asMask(term: Term): Term {
  const hexadecimal = isConstant(term) && term.low > 9n && term.low >> 31n !== 1n;
  return hexadecimal ? { ...term, text: `0x${term.low.toString(16)}` } : term;
}

function and(a: Term, b: Term): Term {
  const keepsAll = (x: Term, mask: Term): boolean =>
    isConstant(mask) && (mask.low & (mask.low + 1n)) === 0n && x.low >= 0n && x.high <= mask.low;
  if (isConstant(a) && isConstant(b)) return constant(a.low & b.low);
  if (keepsAll(a, b) || keepsAll(b, a)) return keepsAll(a, b) ? a : b;
  const limits = [a, b].filter(({ low }) => low >= 0n).map(({ high }) => high);
  const range = limits.length > 0 ? { low: 0n, high: hull(...limits).low } : bitsRange(a, b);
  if (isBit(a) && isBit(b)) return infix(truth(a), '&&', truth(b), Rank.logic, range);
  return infix(asMask(a), '&', asMask(b), Rank.bits, range);
}

export function or(a: Term, b: Term): Term {
  if (isConstant(a, 0n) || isConstant(b, 0n)) return isConstant(a, 0n) ? b : a;
  if (isConstant(a) && isConstant(b)) return constant(a.low | b.low);
  if (isBit(a) && isBit(b))
    return infix(truth(a), '||', truth(b), Rank.logic, { low: a.low | b.low, high: 1n });
  return infix(asMask(a), '|', asMask(b), Rank.bits, bitsRange(a, b));
}

function xor(a: Term, b: Term): Term {
  if (isConstant(a) && isConstant(b)) return constant(a.low ^ b.low);
  return infix(asMask(a), '^', asMask(b), Rank.bits, bitsRange(a, b));
}

/** A comparison that the ranges decide is a constant, where gcc would warn of it. A constant goes on the right. */
function comparison(a: Term, [operator, mirrored]: string[], b: Term, always: boolean, never: boolean): Term {
  if (always || never) return constant(always ? 1n : 0n);
  const [left, sign, right] = isConstant(a) ? [b, mirrored, a] : [a, operator, b];
  const compared = (by: string): Term => ({
    ...infix(left, by, right, Rank.comparison, BIT),
    opposite: () => compared(OPPOSITES[by]),
  });
  return compared(sign);
}

export function less(a: Term, b: Term): Term {
  return comparison(a, ['<', '>'], b, a.high < b.low, a.low >= b.high || a.text === b.text);
}

function lessOrEqual(a: Term, b: Term): Term {
  return comparison(a, ['<=', '>='], b, a.high <= b.low || a.text === b.text, a.low > b.high);
}

function equal(a: Term, b: Term): Term {
  if (a.opposite && isConstant(b, 0n)) return a.opposite();
  if (isBit(a) && !isConstant(a) && isConstant(b, 0n))
    return compound(`!${operand(truth(a), Rank.primary)}`, Rank.not, [a], BIT, false);
  return comparison(a, ['==', '=='], b, a.text === b.text, a.high < b.low || b.high < a.low);
}

function notEqual(a: Term, b: Term): Term {
  return comparison(a, ['!=', '!='], b, a.high < b.low || b.high < a.low, a.text === b.text);
}

function below(a: Term, b: Term): Term {
  return a.low >= 0n && b.low >= 0n ? less(a, b) : { ...call('sl_below', [a, b], BIT), wide: false };
}

export function outside(x: Term, { low, high }: Range): Term {
  return or(less(x, constant(low)), less(constant(high), x));
}

export const INTEGER_OPERATIONS: Partial<Record<MachineOp, (a: Term, b: Term) => Term>> = {
  ...{ add, subtract, multiply, divide, and, or, xor },
  ...{ shiftLeft, shiftRight, shiftRightUnsigned },
  ...{ equal, notEqual, less, lessOrEqual, below },
};
