import { fit, type Stored } from '../../numerics/cast.ts';
import { isFloat, typeName } from '../../numerics/data-type.ts';
import { withLapack } from '../../numerics/lapack/index.ts';
import type { BackEnd } from './back-end.ts';
import { sumInDotOrder } from './dot.ts';
import { evaluate, rounded } from './evaluate.ts';
import type { Memory } from './memory.ts';
import {
  type KernelCall,
  type MatrixProduct,
  type Monitor,
  type Program,
  type Statement,
  type Value,
  type Variable,
  walk,
} from './program.ts';

class Stopped extends Error {}

type Values = Map<Value, Stored>;

/**
 * The reference meaning of a program, in BigInt. It is slow, and checks what the back ends take on trust:
 * that indices are in range, that values fit their types and stay in scope, and that scratch is written before it is read.
 */
class Interpreter {
  private readonly kernels = new Map<KernelCall, () => number>();
  private readonly written = new Map<Variable, Set<number>>();

  constructor(
    private readonly program: Program,
    private readonly memory: Memory,
  ) {
    for (const { body } of program.sections) {
      walk(body, (statement) => {
        if (statement.kind !== 'define' || statement.value.op !== 'call') return;
        this.kernels.set(statement.value.call, memory.bind(statement.value.call));
      });
    }
  }

  run(until: number): boolean {
    try {
      while (this.memory.read(this.program.clock) < until) this.tick();
      return true;
    } catch (error) {
      if (error instanceof Stopped) return false;
      throw error;
    }
  }

  private tick(): void {
    this.written.clear();
    for (const { guard, body } of this.program.sections)
      if (!guard || this.load(guard, 0)) this.execute(body, new Map());
  }

  private execute(body: readonly Statement[], values: Values): void {
    const get = (value: Value): Stored => operand(value, values);
    for (const statement of body) {
      if (statement.kind === 'define')
        values.set(statement.value, this.compute(statement.value, statement.value.args.map(get)));
      else if (statement.kind === 'store')
        this.store(statement.variable, Number(get(statement.index)), get(statement.value));
      else if (statement.kind === 'product') this.product(statement);
      else if (statement.kind === 'flag') this.flag(statement.monitor);
      else if (statement.kind === 'if')
        this.execute(get(statement.condition) ? statement.then : statement.otherwise, values);
      else {
        for (let turn = 0n; turn < get(statement.count); turn++)
          this.execute(statement.body, values.set(statement.counter, turn));
        values.delete(statement.counter);
      }
    }
    for (const statement of body) if (statement.kind === 'define') values.delete(statement.value);
  }

  private compute(value: Value, args: Stored[]): Stored {
    if (value.op === 'load') return this.load(value.variable, Number(args[0]));
    if (value.op === 'call') return this.call(value.call);
    if (value.op === 'dot') return this.dot(value, args.map(Number));
    if (value.op === 'constant' || value.op === 'counter')
      throw new TypeError(`A ${value.op} needs no definition.`);
    if (value.op === 'shift' && (args[1] < 0 || args[1] > value.most))
      throw new RangeError(`A shift by ${args[1]}.`);
    const result = evaluate(value, args);
    if (result.overflowed && 'rule' in value && value.rule.monitor) this.flag(value.rule.monitor);
    if (!isFloat(value.type) && fit(BigInt(result.value), value.type, 'wrap').overflowed) {
      throw new RangeError(
        `The result of ${value.op}, ${result.value}, does not fit ${typeName(value.type)}.`,
      );
    }
    return result.value;
  }

  private dot({ a, b, length, type }: Extract<Value, { op: 'dot' }>, [aStart, bStart]: number[]): Stored {
    const pairs = Array.from({ length }, (_, i) => [this.load(a, aStart + i), this.load(b, bStart + i)]);
    if (!isFloat(type)) return pairs.reduce((sum, [x, y]) => sum + BigInt(x) * BigInt(y), 0n);
    return sumInDotOrder(
      pairs.map(([x, y]) => rounded(Number(x) * Number(y), type)),
      type,
    );
  }

  private product({ target, a, b, rows, inner, columns }: MatrixProduct): void {
    for (let index = 0; index < rows * columns; index++) {
      const [row, column] = [index % rows, Math.floor(index / rows)];
      let sum = 0;
      for (let i = 0; i < inner; i++) {
        const term = Number(this.load(a, row + i * rows)) * Number(this.load(b, i + column * inner));
        sum = rounded(sum + rounded(term, target.type), target.type);
      }
      this.store(target, index, sum);
    }
  }

  private call(call: KernelCall): Stored {
    for (const { re, im } of call.outputs) {
      for (const part of im ? [re, im] : [re]) this.written.set(part, new Set(Array(part.length).keys()));
    }
    return BigInt(this.kernels.get(call)?.() ?? 0);
  }

  private load(variable: Variable, index: number): Stored {
    requireInRange(variable, index);
    if (variable.lifetime === 'scratch' && !this.written.get(variable)?.has(index)) {
      throw new RangeError(`${variable.block}: ${variable.name}[${index}] is read before it is written.`);
    }
    return this.memory.read(variable, index);
  }

  private store(variable: Variable, index: number, stored: Stored): void {
    requireInRange(variable, index);
    this.written.set(variable, (this.written.get(variable) ?? new Set<number>()).add(index));
    this.memory.write(variable, index, stored);
  }

  private flag({ id, fatal }: Monitor): void {
    const { memory, program } = this;
    const count = BigInt(memory.read(program.tally, 2 * id));
    if (count === 0n) memory.write(program.tally, 2 * id + 1, memory.read(program.clock));
    memory.write(program.tally, 2 * id, count + 1n);
    if (fatal) throw new Stopped();
  }
}

function operand(value: Value, values: Values): Stored {
  const stored = value.op === 'constant' ? value.stored : values.get(value);
  if (stored === undefined)
    throw new ReferenceError(`A ${value.op} is used outside the branch, loop or section that made it.`);
  return stored;
}

function requireInRange({ block, name, length }: Variable, index: number): void {
  if (index < 0 || index >= length)
    throw new RangeError(`${block}: ${name}[${index}] is outside its ${length} elements.`);
}

export const interpreter: BackEnd = async (program, memory) => {
  const machine = await withLapack(() => new Interpreter(program, memory));
  return (until) => machine.run(until);
};
