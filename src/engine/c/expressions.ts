import { hull } from '../lower/integers.ts';
import type { Cell, Expression, MachineOp, MachineType, Temporary } from '../lower/machine.ts';
import { INTEGER_OPERATIONS, outside, wrapSigned } from './integer-terms.ts';
import { floatLiteral, INT64 } from './storage.ts';
import {
  BIT,
  call,
  cast,
  compound,
  constant,
  infix,
  isConstant,
  operand,
  Rank,
  type Term,
  truth,
} from './term.ts';

/** Says what the leaves of an expression are called. */
export interface Leaves {
  temporary(temporary: Temporary): Term;
  load(cell: Cell): Term;
}

export const C_TYPES: Readonly<Record<MachineType, string>> = { i64: 'int64_t', f64: 'double', f32: 'float' };

const FLOAT_OPERATORS: Partial<Record<MachineOp, readonly [string, number]>> = {
  add: ['+', Rank.sum],
  subtract: ['-', Rank.sum],
  multiply: ['*', Rank.product],
  divide: ['/', Rank.product],
  equal: ['==', Rank.comparison],
  notEqual: ['!=', Rank.comparison],
  less: ['<', Rank.comparison],
  lessOrEqual: ['<=', Rank.comparison],
};

/** Where C's name is not ours, or its function treats some argument otherwise. */
const FUNCTIONS: Partial<Record<string, string>> = { abs: 'fabs', copySign: 'copysign', pow: 'sl_pow' };

export function libraryName(name: string): string {
  return FUNCTIONS[name] ?? name;
}

function floatOperation(op: MachineOp, type: MachineType, args: readonly Term[]): Term {
  const [a, b] = args;
  const [operator, rank] = FLOAT_OPERATORS[op] ?? [];
  if (rank === Rank.sum && /^-[\d.e+-]+f?$/.test(b.text))
    return infix(a, op === 'add' ? '-' : '+', { ...b, text: b.text.slice(1) }, rank);
  if (operator && rank) return infix(a, operator, b, rank, rank === Rank.comparison ? BIT : INT64);
  if (op === 'negate') return compound(`-${operand(a, Rank.primary)}`, Rank.unary, args);
  return call(`${libraryName(op)}${type === 'f32' ? 'f' : ''}`, args);
}

function select(condition: Term, a: Term, b: Term): Term {
  if (isConstant(condition)) return condition.low ? a : b;
  const [test, yes, no] = [condition, a, b].map((term) => operand(term, Rank.logic));
  const range = hull(a.low, a.high, b.low, b.high);
  return compound(`${test} ? ${yes} : ${no}`, Rank.choice, [condition, a, b], range, a.wide || b.wide);
}

function wordOf(expression: Expression): bigint | undefined {
  return expression.op === 'constant' && typeof expression.value === 'bigint' ? expression.value : undefined;
}

/** Lowering spells a signed wrap as two shifts, and a test of both ends of a range as one comparison. These say what is meant. */
function idiom(op: MachineOp, [a, b]: readonly Expression[], leaves: Leaves): Term | undefined {
  if (op === 'shiftRight' && a.op === 'shiftLeft') {
    const spare = wordOf(b);
    if (spare !== undefined && spare === wordOf(a.args[1]))
      return wrapSigned(termOf(a.args[0], leaves), 64n - spare);
  }
  if (op !== 'below') return undefined;
  const [x, low] = b.op === 'subtract' ? [b.args[0], wordOf(b.args[1])] : [b, 0n];
  const span = wordOf(a);
  if (x.op !== 'temporary' || low === undefined || span === undefined) return undefined;
  const high = low + BigInt.asUintN(64, span);
  return high <= INT64.high ? outside(leaves.temporary(x), { low, high }) : undefined;
}

export function termOf(expression: Expression, leaves: Leaves): Term {
  const { type } = expression;
  if (expression.op === 'temporary') return leaves.temporary(expression);
  if (expression.op === 'load') return leaves.load(expression);
  if (expression.op === 'constant') {
    if (type === 'i64') return constant(BigInt(expression.value));
    const value = Number(expression.value);
    const text = type === 'f32' ? floatLiteral(Math.fround(value), true) : floatLiteral(value, false);
    return compound(text, text.startsWith('-') ? Rank.unary : Rank.primary, []);
  }
  const plainer = expression.op !== 'library' && idiom(expression.op, expression.args, leaves);
  if (plainer) return plainer;
  const args = expression.args.map((arg) => termOf(arg, leaves));
  const [a, b, c] = args;
  switch (expression.op) {
    case 'library':
      return call(libraryName(expression.name), args);
    case 'select':
      return select(truth(a), b, c);
    case 'convert':
      return type === 'i64' ? call('sl_to_integer', args) : cast(C_TYPES[type], a);
    case 'convertUnsigned':
      return call('sl_to_unsigned', args);
    case 'fromBits':
      return call('sl_from_bits', args);
  }
  if (expression.args[0].type !== 'i64') return floatOperation(expression.op, type, args);
  const operation = INTEGER_OPERATIONS[expression.op];
  if (!operation) throw new TypeError(`There is no integer ${expression.op}.`);
  return operation(a, b);
}
