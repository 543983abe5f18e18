import type { Monitor } from '../ir/program.ts';
import type { Comparison, Expression, Instruction, MachineOp, MachineType, Temporary } from './machine.ts';

/** Deeper expressions are cut with a temporary, to keep the printers' recursion shallow. */
const MOST_DEPTH = 12;

export function word(value: bigint | number): Expression {
  return { op: 'constant', type: 'i64', value: BigInt.asIntN(64, BigInt(value)) };
}

export function float(value: number, type: MachineType = 'f64'): Expression {
  return { op: 'constant', type, value };
}

export function isWord(expression: Expression, value: bigint): boolean {
  return expression.op === 'constant' && expression.value === value;
}

/** The integer identities that wide arithmetic meets all the time, on limbs known to be 0 or 1. */
function simplified(op: MachineOp, a: Expression, b: Expression): Expression | undefined {
  const keepsOther = op === 'add' || op === 'or' || op === 'xor';
  const annuls = op === 'multiply' || op === 'and';
  const shifts = op === 'shiftLeft' || op === 'shiftRight' || op === 'shiftRightUnsigned';
  if (isWord(b, 0n))
    return keepsOther || shifts || op === 'subtract' ? a : annuls || op === 'below' ? b : undefined;
  if (isWord(a, 0n)) return keepsOther ? b : annuls || shifts ? a : undefined;
  if (op === 'multiply') return isWord(b, 1n) ? a : isWord(a, 1n) ? b : undefined;
  return op === 'below' && a === b ? word(0) : undefined;
}

/** Collects one section's instructions. Expressions are pure, so one that is used twice should be kept first. */
export class Code {
  private body: Instruction[] = [];
  private readonly temporaries = { i64: 0, f64: 0, f32: 0 };

  append(instruction: Instruction): void {
    this.body.push(instruction);
  }

  capture(emit: () => void): Instruction[] {
    const outer = this.body;
    const inner = (this.body = []);
    emit();
    this.body = outer;
    return inner;
  }

  temporary(type: MachineType): Temporary {
    return { op: 'temporary', type, id: this.temporaries[type]++ };
  }

  assign(target: Temporary, value: Expression): void {
    this.append({ kind: 'assign', target, value });
  }

  /** A new temporary with this value, which may be assigned again. */
  copy(value: Expression): Temporary {
    const target = this.temporary(value.type);
    this.assign(target, value);
    return target;
  }

  /** The value, computed now. */
  keep(value: Expression): Expression {
    return value.op === 'constant' || value.op === 'temporary' ? value : this.copy(value);
  }

  node(op: MachineOp, type: MachineType, args: readonly Expression[]): Expression {
    let depth = 1;
    for (const arg of args) if ('depth' in arg) depth = Math.max(depth, arg.depth + 1);
    const expression = { op, type, args, depth };
    return depth > MOST_DEPTH ? this.copy(expression) : expression;
  }

  unary(op: MachineOp, a: Expression): Expression {
    return this.node(op, a.type, [a]);
  }

  binary(op: MachineOp, a: Expression, b: Expression): Expression {
    return simplified(op, a, b) ?? this.node(op, a.type, [a, b]);
  }

  compare(op: Comparison, a: Expression, b: Expression): Expression {
    return simplified(op, a, b) ?? this.node(op, 'i64', [a, b]);
  }

  select(condition: Expression, a: Expression, b: Expression): Expression {
    if (condition.op === 'constant') return condition.value ? a : b;
    return this.node('select', a.type, [condition, a, b]);
  }

  convert(value: Expression, type: MachineType): Expression {
    return value.type === type ? value : this.node('convert', type, [value]);
  }

  when(condition: Expression, then: () => void, otherwise: () => void = () => undefined): void {
    if (condition.op === 'constant') return condition.value ? then() : otherwise();
    const branches = { then: this.capture(then), otherwise: this.capture(otherwise) };
    if (branches.then.length + branches.otherwise.length > 0)
      this.append({ kind: 'if', condition, ...branches });
  }

  loop(count: Expression, body: (counter: Expression) => void): void {
    const [limit, counter] = [this.keep(count), this.temporary('i64')];
    this.append({ kind: 'loop', counter, count: limit, body: this.capture(() => body(counter)) });
  }

  flag(monitor: Monitor | undefined): void {
    if (monitor) this.append({ kind: 'flag', monitor: monitor.id, fatal: monitor.fatal });
  }
}
