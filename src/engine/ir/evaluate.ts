import {
  cast,
  type CastResult,
  fit,
  fitNonFinite,
  roundRatio,
  type Stored,
  wrap,
} from '../../numerics/cast.ts';
import { type DataType, type FixedType, isFloat } from '../../numerics/data-type.ts';
import type { MathFunction, Relation, Value } from './program.ts';

/** The operations whose result depends on their arguments alone. */
export type PureValue = Exclude<Value, { op: 'constant' | 'counter' | 'load' | 'dot' | 'call' }>;

export function mathFunction(name: MathFunction): (...args: number[]) => number {
  if (name === 'negate') return (x) => -x;
  if (name === 'rint') return (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));
  return Math[name];
}

function holds(relation: Relation, a: Stored, b: Stored): boolean {
  return { equal: a === b, notEqual: a !== b, less: a < b, lessOrEqual: a <= b }[relation];
}

function floatResult(value: PureValue, args: number[]): number {
  const [a, b] = args;
  if (value.op === 'math') return mathFunction(value.name)(...args);
  if (value.op === 'add') return a + b;
  if (value.op === 'subtract') return a - b;
  return value.op === 'multiply' ? a * b : a / b;
}

export function rounded(value: number, type: DataType): number {
  return type.kind === 'single' ? Math.fround(value) : value;
}

export function fractionOf({ type }: Value): number {
  return isFloat(type) ? 0 : type.fractionLength;
}

/** What an operation means. The interpreter and constant folding both use this; the back ends do not. */
export function evaluate(value: PureValue, args: readonly Stored[]): CastResult {
  const exact = (stored: Stored): CastResult => ({ value: stored, overflowed: false });
  const aligned = (i: number, fractionLength = fractionOf(value)): Stored =>
    typeof args[i] === 'number' ? args[i] : args[i] << BigInt(fractionLength - fractionOf(value.args[i]));

  if (value.op === 'cast')
    return cast(args[0], value.args[0].type, value.type, value.rule.rounding, value.rule.overflow);
  if (value.op === 'select') return exact(aligned(args[0] ? 1 : 2));
  if (value.op === 'compare') {
    const finest = Math.max(...value.args.map(fractionOf));
    return exact(holds(value.relation, aligned(0, finest), aligned(1, finest)) ? 1n : 0n);
  }
  if (isFloat(value.type)) {
    return exact(rounded(floatResult(value, args.map(Number)), value.type));
  }

  const type: FixedType = value.type;
  const [a, b] = args.map(BigInt);
  if (value.op === 'reinterpret') return exact(wrap(a, type));
  if (value.op === 'multiply') return exact(a * b);
  if (value.op === 'shift') return exact(a << b);
  if (value.op === 'quotient') {
    if (b === 0n) return fitNonFinite(Number(a) / 0, type, value.rule.overflow);
    const shift = type.fractionLength - fractionOf(value.args[0]) + fractionOf(value.args[1]);
    return fit(roundRatio(a, b, shift, value.rule.rounding), type, value.rule.overflow);
  }
  const [x, y] = [BigInt(aligned(0)), BigInt(aligned(1))];
  if (value.op === 'add') return exact(x + y);
  if (value.op === 'subtract') return exact(x - y);
  return exact(value.op === 'and' ? x & y : value.op === 'or' ? x | y : x ^ y);
}
