import { accessBytes, elementBytes, type Memory } from '../ir/memory.ts';
import type { KernelCall, LibraryFunction, Program, Variable } from '../ir/program.ts';
import { isWord, word } from '../lower/code.ts';
import {
  type Cell,
  type Expression,
  type Instruction,
  type MachineType,
  machineType,
  type Temporary,
} from '../lower/machine.ts';
import type { Part } from './partition.ts';
import { writeDot } from './simd-dot.ts';
import { vectorize } from './simd-loop.ts';
import { writeProduct } from './simd-product.ts';
import {
  COMPARISONS,
  type FunctionScope,
  get,
  instructionName,
  type LocalType,
  repeatWhile,
  set,
  type Wat,
} from './wat.ts';

export interface Imports {
  library(name: LibraryFunction, arity: number): string;
  kernel(call: KernelCall): string;
}

const MOST_HOISTED_CONSTANTS = 256;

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
export class FunctionWriter implements FunctionScope {
  readonly localTypes: LocalType[] = [];
  readonly globals: { local: number; declaration: Wat }[] = [];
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
  local(key: string | number, type: LocalType): number {
    const index = this.locals.get(key) ?? this.localTypes.push(type);
    this.locals.set(key, index);
    return index;
  }

  temporary({ type, id }: Temporary): number {
    return this.local(type + id, type);
  }

  private localOf(cell: Cell): number | undefined {
    const { variable, index, limb } = cell;
    if (!this.part.inLocals.has(variable) || index.op !== 'constant') return undefined;
    const address = this.memory.offset(variable, Number(index.value)) + 8 * limb;
    if (!this.locals.has(address) && variable.lifetime !== 'scratch') this.lasting.push(cell);
    return this.local(address, machineType(variable.type));
  }

  /** An address as a constant and a part that is known only at run time. */
  private place({ variable, index, limb }: Cell): { offset: number; moving?: Wat } {
    const [start, bytes] = [this.memory.offset(variable) + 8 * limb, elementBytes(variable.type)];
    if (index.op === 'constant') return { offset: start + bytes * Number(index.value) };
    return {
      offset: start,
      moving: ['i32.mul', ['i32.wrap_i64', this.expression(index)], ['i32.const', bytes]],
    };
  }

  address(cell: Cell): Wat {
    const { offset, moving } = this.place(cell);
    return moving ? ['i32.add', moving, ['i32.const', offset]] : ['i32.const', offset];
  }

  private access(verb: 'load' | 'store', cell: Cell): Wat[] {
    const [type, bytes] = [machineType(cell.variable.type), accessBytes(cell.variable)];
    const name = `${type}.${verb}${type === 'i64' && bytes < 8 ? `${8 * bytes}${verb === 'load' ? '_s' : ''}` : ''}`;
    const { offset, moving } = this.place(cell);
    return moving ? [name, `offset=${offset}`, moving] : [name, ['i32.const', offset]];
  }

  load(cell: Cell): Wat {
    const local = this.localOf(cell);
    return local === undefined ? this.access('load', cell) : ['local.get', local];
  }

  private store(cell: Cell, value: Wat): Wat {
    const local = this.localOf(cell);
    return local === undefined ? [...this.access('store', cell), value] : ['local.set', local, value];
  }

  /**
   * V8 builds a floating-point literal afresh at each use, through an integer register.
   * One that is read from a global before the step loop is a plain memory operand inside it.
   */
  private constant(type: MachineType, text: Wat): Wat {
    const key = `${type} ${text}`;
    if (
      type !== 'i64' &&
      this.part.isWhole &&
      !this.locals.has(key) &&
      this.globals.length < MOST_HOISTED_CONSTANTS
    ) {
      this.globals.push({
        local: this.local(key, type),
        declaration: ['global', ['mut', type], [`${type}.const`, text]],
      });
    }
    return type !== 'i64' && this.locals.has(key) ? get(this.local(key, type)) : [`${type}.const`, text];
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

  expression(expression: Expression): Wat {
    const { type } = expression;
    if (expression.op === 'constant') return this.constant(type, literal(expression.value));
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
      case 'dot':
        return writeDot(this, instruction);
      case 'product':
        return writeProduct(this, instruction);
      case 'loop':
        return this.loop(instruction);
    }
  }

  /** As many turns as possible go by SIMD, and the rest one by one. */
  private loop(loop: Extract<Instruction, { kind: 'loop' }>): Wat[] {
    const counter = this.temporary(loop.counter);
    const upTo = (count: Expression, step: number, body: Wat[]): Wat =>
      repeatWhile(
        () => ['i64.lt_s', get(counter), this.expression(count)],
        [...body, set(counter, ['i64.add', get(counter), ['i64.const', BigInt(step)]])],
      );
    const simd = vectorize(this, loop);
    return [
      set(counter, ['i64.const', 0n]),
      ...(simd ? [upTo(word(simd.turns), simd.lanes, simd.body)] : []),
      ...(simd && isWord(loop.count, BigInt(simd.turns))
        ? []
        : [upTo(loop.count, 1, this.instructions(loop.body))]),
    ];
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
      ...this.globals.map(({ local }, i) => set(local, ['global.get', i])),
      ...moves.map(({ cell, local }) => ['local.set', local, this.access('load', cell)]),
      ...code,
      ...moves.map(({ cell, local }) => [...this.access('store', cell), ['local.get', local]]),
    ];
  }
}
