import { VECTOR_BYTES } from '../ir/dot.ts';
import type { Cell, Expression, MachineOp, MachineType, Temporary } from '../lower/machine.ts';

/** WebAssembly text as a tree, which is what the assembler parses it to. */
export type Wat = string | number | bigint | readonly Wat[];

export type LocalType = MachineType | 'i32' | 'v128';

/** What the SIMD writers need from the function that they write into. */
export interface FunctionScope {
  /** The local of that name, which is made on first use. */
  local(name: string, type: LocalType): number;
  temporary(temporary: Temporary): number;
  expression(expression: Expression): Wat;
  /** The byte address of a cell in memory. */
  address(cell: Cell): Wat;
}

/** Each operation's instruction, for integers and for floats, where that is not its own name. */
const NAMES: Partial<Record<MachineOp, readonly [string, string?]>> = {
  subtract: ['sub'],
  multiply: ['mul'],
  divide: ['div_u', 'div'],
  shiftLeft: ['shl'],
  shiftRight: ['shr_s'],
  shiftRightUnsigned: ['shr_u'],
  equal: ['eq'],
  notEqual: ['ne'],
  less: ['lt_s', 'lt'],
  lessOrEqual: ['le_s', 'le'],
  below: ['lt_u'],
  negate: ['neg'],
  rint: ['nearest'],
  copySign: ['copysign'],
  convertUnsigned: ['trunc_sat_f64_u'],
  fromBits: ['reinterpret_i64'],
};

export const COMPARISONS = new Set<Expression['op']>(['equal', 'notEqual', 'less', 'lessOrEqual', 'below']);

/** `type` may be a vector's, such as f32x4. */
export function instructionName(op: MachineOp, type: string): string {
  const [forIntegers, forFloats = forIntegers] = NAMES[op] ?? [op];
  return `${type}.${type === 'i64' ? forIntegers : forFloats}`;
}

export const ZERO_VECTOR: Wat = ['v128.const', 'i64x2', '0', '0'];

export interface VectorFormat {
  readonly name: string;
  readonly lanes: number;
  /** Of one lane. */
  readonly bytes: number;
}

export function vectorFormat(type: MachineType): VectorFormat {
  const bytes = type === 'f32' ? 4 : 8;
  return { name: `${type}x${VECTOR_BYTES / bytes}`, lanes: VECTOR_BYTES / bytes, bytes };
}

export const get = (local: number): Wat => ['local.get', local];
export const set = (local: number, value: Wat): Wat => ['local.set', local, value];
export const moveOn = (pointer: number, bytes: number): Wat =>
  set(pointer, ['i32.add', get(pointer), ['i32.const', bytes]]);

/** A load or store at so many bytes past a pointer. */
export function at(instruction: string, pointer: number, offset: number, ...value: Wat[]): Wat {
  return [instruction, `offset=${offset}`, get(pointer), ...value];
}

/** The test stands at the bottom too, so that each turn takes one branch. */
export function repeatWhile(condition: () => Wat, body: readonly Wat[]): Wat {
  return ['if', condition(), ['then', ['loop', ...body, ['br_if', 0, condition()]]]];
}

/** Runs `body` a number of times, counting down in a local. */
export function repeat(counter: number, times: number, body: readonly Wat[]): Wat[] {
  if (times <= 1) return times === 1 ? [...body] : [];
  const more = ['local.tee', counter, ['i32.sub', get(counter), ['i32.const', 1]]];
  return [set(counter, ['i32.const', times]), ['loop', ...body, ['br_if', 0, more]]];
}

export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}
