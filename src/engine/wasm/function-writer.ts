import { elementBytes, type Memory } from '../ir/memory.ts';
import type { KernelCall, LibraryFunction, Program, Variable } from '../ir/program.ts';
import { word } from '../lower/code.ts';
import {
  type Cell,
  type Expression,
  type Instruction,
  type MachineOp,
  type MachineType,
  machineType,
  type Temporary,
} from '../lower/machine.ts';
import type { Part } from './partition.ts';

/** WebAssembly text as a tree, which is what the assembler parses it to. */
export type Wat = string | number | bigint | readonly Wat[];

export interface Imports {
  library(name: LibraryFunction, arity: number): string;
  kernel(call: KernelCall): string;
}

/** Each operation's instruction, for integers and for floats. */
const NAMES: Partial<Record<MachineOp, readonly [string, string?]>> = {
  add: ['add'],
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
const COMPARISONS = new Set<Expression['op']>(['equal', 'notEqual', 'less', 'lessOrEqual', 'below']);

function instructionName(op: MachineOp, type: MachineType): string {
  const [forIntegers, forFloats = forIntegers] = NAMES[op] ?? [op];
  return `${type}.${type === 'i64' ? forIntegers : forFloats}`;
}

function conversion(from: MachineType, to: MachineType): string {
  if (from === 'i64') return `${to}.convert_i64_s`;
  if (to === 'i64') return `i64.trunc_sat_${from}_s`;
  return to === 'f64' ? 'f64.promote_f32' : 'f32.demote_f64';
}

function literal(value: bigint | number): Wat {
  if (typeof value === 'bigint') return value;
  return Object.is(value, -0) ? '-0.0' : String(value).replace('Infinity', 'inf').replace('NaN', 'nan');
}

export function scalarCell(variable: Variable, index = 0): Cell {
  return { variable, index: word(index), limb: 0 };
}

/** Writes the body of one function. */
export class FunctionWriter {
  readonly localTypes: MachineType[] = [];
  private readonly locals = new Map<string | number, number>();
  /** The cells in locals whose contents must outlast the function. */
  private readonly lasting: Cell[] = [];

  constructor(
    private readonly part: Part,
    private readonly program: Program<Instruction>,
    private readonly memory: Memory,
    private readonly imports: Imports,
  ) {}

  /** Every function has one parameter, which is local 0. */
  private local(key: string | number, type: MachineType): number {
    const index = this.locals.get(key) ?? this.localTypes.push(type);
    this.locals.set(key, index);
    return index;
  }

  private temporary({ type, id }: Temporary): number {
    return this.local(type + id, type);
  }

  private localOf(cell: Cell): number | undefined {
    const { variable, index, limb } = cell;
    if (!this.part.inLocals.has(variable) || index.op !== 'constant') return undefined;
    const address = this.memory.offset(variable, Number(index.value)) + 8 * limb;
    if (!this.locals.has(address) && variable.lifetime !== 'scratch') this.lasting.push(cell);
    return this.local(address, machineType(variable.type));
  }

  private access(verb: 'load' | 'store', { variable, index, limb }: Cell): Wat[] {
    const [type, bytes] = [machineType(variable.type), elementBytes(variable.type)];
    const name = `${type}.${verb}${type === 'i64' && bytes < 8 ? `${8 * bytes}${verb === 'load' ? '_s' : ''}` : ''}`;
    const start = this.memory.offset(variable) + 8 * limb;
    if (index.op === 'constant') return [name, ['i32.const', start + bytes * Number(index.value)]];
    return [
      name,
      `offset=${start}`,
      ['i32.mul', ['i32.wrap_i64', this.expression(index)], ['i32.const', bytes]],
    ];
  }

  load(cell: Cell): Wat {
    const local = this.localOf(cell);
    return local === undefined ? this.access('load', cell) : ['local.get', local];
  }

  private store(cell: Cell, value: Wat): Wat {
    const local = this.localOf(cell);
    return local === undefined ? [...this.access('store', cell), value] : ['local.set', local, value];
  }

  /** As an i32, which is what branches take and comparisons give. */
  private condition(expression: Expression): Wat {
    if (!('depth' in expression)) return ['i32.wrap_i64', this.expression(expression)];
    const { op, args } = expression;
    const [a, b] = args;
    if (op === 'equal' && COMPARISONS.has(a.op) && b.op === 'constant' && b.value === 0n)
      return ['i32.eqz', this.condition(a)];
    if (COMPARISONS.has(op)) return [instructionName(op, a.type), this.expression(a), this.expression(b)];
    return ['i32.wrap_i64', this.expression(expression)];
  }

  private expression(expression: Expression): Wat {
    const { type } = expression;
    if (expression.op === 'constant') return [`${type}.const`, literal(expression.value)];
    if (expression.op === 'temporary') return ['local.get', this.temporary(expression)];
    if (expression.op === 'load') return this.load(expression);
    if (COMPARISONS.has(expression.op)) return ['i64.extend_i32_u', this.condition(expression)];
    const [first, ...rest] = expression.args;
    if (expression.op === 'select')
      return ['select', ...rest.map((arg) => this.expression(arg)), this.condition(first)];
    const args = expression.args.map((arg) => this.expression(arg));
    if (expression.op === 'library')
      return ['call', this.imports.library(expression.name, args.length), ...args];
    return [
      expression.op === 'convert' ? conversion(first.type, type) : instructionName(expression.op, type),
      ...args,
    ];
  }

  /** Written out in place: a call here would make the compiler spill registers on the common path too. */
  private flag(monitor: number, fatal: boolean): Wat[] {
    const [count, first] = [0, 1].map((entry) => scalarCell(this.program.tally, 2 * monitor + entry));
    const now = this.load(scalarCell(this.program.clock));
    return [
      this.store(first, ['select', now, this.load(first), ['i64.eqz', this.load(count)]]),
      this.store(count, ['i64.add', this.load(count), ['i64.const', 1n]]),
      ...(fatal ? [['unreachable']] : []),
    ];
  }

  private instruction(instruction: Instruction): Wat[] {
    switch (instruction.kind) {
      case 'assign':
        return [['local.set', this.temporary(instruction.target), this.expression(instruction.value)]];
      case 'store':
        return [this.store(instruction.target, this.expression(instruction.value))];
      case 'call':
        return [
          [
            'local.set',
            this.temporary(instruction.target),
            ['i64.extend_i32_u', ['call', this.imports.kernel(instruction.call)]],
          ],
        ];
      case 'flag':
        return this.flag(instruction.monitor, instruction.fatal);
      case 'if': {
        const otherwise =
          instruction.otherwise.length > 0 ? [['else', ...this.instructions(instruction.otherwise)]] : [];
        return [
          [
            'if',
            this.condition(instruction.condition),
            ['then', ...this.instructions(instruction.then)],
            ...otherwise,
          ],
        ];
      }
      case 'loop': {
        const counter = this.temporary(instruction.counter);
        const more = (): Wat => ['i64.lt_s', ['local.get', counter], this.expression(instruction.count)];
        const next = ['local.set', counter, ['i64.add', ['local.get', counter], ['i64.const', 1n]]];
        return [
          ['local.set', counter, ['i64.const', 0n]],
          repeatWhile(more, [...this.instructions(instruction.body), next]),
        ];
      }
    }
  }

  private instructions(body: readonly Instruction[]): Wat[] {
    return body.flatMap((instruction) => this.instruction(instruction));
  }

  /** The part's sections. Neighbours of one rate share a test of whether it is due. */
  sections(): Wat[] {
    const runs: { guard?: Variable; code: Wat[][] }[] = [];
    for (const { guard, body } of this.part.sections) {
      if (runs.length === 0 || runs[runs.length - 1].guard !== guard) runs.push({ guard, code: [] });
      runs[runs.length - 1].code.push(this.instructions(body));
    }
    return runs.flatMap(({ guard, code }) =>
      guard
        ? [['if', ['i32.wrap_i64', this.load(scalarCell(guard))], ['then', ...code.flat()]]]
        : code.flat(),
    );
  }

  /** Surrounds finished code with the loads and stores of the state that it keeps in locals. */
  withState(code: readonly Wat[]): Wat[] {
    const moves = this.lasting.map((cell) => ({ cell, local: this.localOf(cell) ?? 0 }));
    return [
      ...moves.map(({ cell, local }) => ['local.set', local, this.access('load', cell)]),
      ...code,
      ...moves.map(({ cell, local }) => [...this.access('store', cell), ['local.get', local]]),
    ];
  }
}

/** The test stands at the bottom too, so that each turn takes one branch. */
export function repeatWhile(condition: () => Wat, body: readonly Wat[]): Wat {
  return ['if', condition(), ['then', ['loop', ...body, ['br_if', 0, condition()]]]];
}
