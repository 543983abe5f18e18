import type { Range } from '../../numerics/data-type.ts';
import { within } from '../lower/integers.ts';
import { INT32, INT64, integerLiteral, type Slot } from './storage.ts';

/** How loosely a term binds. C's own order, but for `not`, which gcc wants in parentheses before a comparison. */
export const Rank = {
  primary: 0,
  unary: 1,
  product: 2,
  sum: 3,
  shift: 4,
  not: 5,
  comparison: 6,
  bits: 7,
  logic: 8,
  choice: 9,
} as const;

/** A C expression with no side effects. For an integer it has the range of its values, which is what rules out overflow. */
export interface Term extends Range {
  readonly text: string;
  readonly rank: number;
  /** Its outermost operator, if that is between two operands. */
  readonly operator?: string;
  /** For a comparison of integers, the one that says the opposite. */
  readonly opposite?: () => Term;
  readonly reads: readonly Slot[];
  /** C computes it in 64 bits, and not in an int. */
  readonly wide: boolean;
}

export function constant(value: bigint): Term {
  const range = { low: value, high: value };
  const rank = value < 0n ? Rank.unary : Rank.primary;
  return { ...range, text: integerLiteral(value), rank, reads: [], wide: !within(range, INT32) };
}

export function isConstant(term: Range, value = term.low): boolean {
  return term.low === value && term.high === value;
}

export function isBit({ low, high }: Range): boolean {
  return low >= 0n && high <= 1n;
}

/** A term made from others. If its range has one value it is that constant, and reads nothing. */
export function compound(
  text: string,
  rank: number,
  parts: readonly Term[],
  { low, high }: Range = INT64,
  wide = true,
): Term {
  if (low === high) return constant(low);
  return { text, rank, low, high, wide, reads: parts.flatMap(({ reads }) => reads) };
}

/** The text, in parentheses if it binds more loosely than `most`. */
export function operand(term: Term, most: number): string {
  return term.rank > most ? `(${term.text})` : term.text;
}

export function call(name: string, args: readonly Term[], range: Range = INT64): Term {
  return compound(`${name}(${args.map(({ text }) => text).join(', ')})`, Rank.primary, args, range);
}

export function cast(cType: string, term: Term): Term {
  return compound(`(${cType})${operand(term, Rank.unary)}`, Rank.unary, [term]);
}

export function widened(term: Term): Term {
  return term.wide ? term : { ...cast('int64_t', term), low: term.low, high: term.high };
}

/** The loosest operands that each rank takes bare. Shifts and bits are stricter than C, as readers and gcc are. */
const OPERAND_RANKS: Readonly<Record<number, readonly [left: number, right: number]>> = {
  [Rank.product]: [Rank.product, Rank.unary],
  [Rank.sum]: [Rank.sum, Rank.product],
  [Rank.shift]: [Rank.unary, Rank.unary],
  [Rank.comparison]: [Rank.sum, Rank.sum],
  [Rank.bits]: [Rank.unary, Rank.unary],
  [Rank.logic]: [Rank.comparison, Rank.comparison],
};

export function infix(a: Term, operator: string, b: Term, rank: number, range: Range = INT64): Term {
  const [left, right] = OPERAND_RANKS[rank];
  const chained = rank >= Rank.bits && a.operator === operator;
  const text = `${chained ? a.text : operand(a, left)} ${operator} ${operand(b, right)}`;
  const givesInt = rank === Rank.comparison || rank === Rank.logic;
  const wide = !givesInt && (a.wide || (b.wide && rank !== Rank.shift));
  const term = compound(text, rank, [a, b], range, wide);
  return isConstant(term) ? term : { ...term, operator };
}

export const BIT: Range = { low: 0n, high: 1n };

/** The term as a condition. */
export function truth(term: Term): Term {
  if (term.low > 0n || term.high < 0n) return constant(1n);
  const plain = [Rank.primary, Rank.not, Rank.comparison, Rank.logic].some((rank) => rank === term.rank);
  return plain && isBit(term) ? term : infix(term, '!=', constant(0n), Rank.comparison, BIT);
}
