import { isFloat, storedRange } from '../../numerics/data-type.ts';
import { fixedTypeOf } from '../ir/emitter.ts';
import { fractionOf } from '../ir/evaluate.ts';
import {
  EXACT_FUNCTIONS,
  type ExactFunction,
  type MathFunction,
  type Program,
  type Relation,
  type Statement,
  type Value,
  type Variable,
  walk,
} from '../ir/program.ts';
import { Code, float } from './code.ts';
import { integerDot } from './dot.ts';
import { castFixed } from './fixed-cast.ts';
import { fixedToFloat, floatToFixed } from './float-cast.ts';
import { bit, type Integer, Integers, known, limbCount } from './integers.ts';
import { type Cell, type Expression, type Instruction, machineType } from './machine.ts';
import { quotient } from './quotient.ts';
import { VariableRanges } from './variable-ranges.ts';

function isExact(name: MathFunction): name is ExactFunction {
  return EXACT_FUNCTIONS.some((exact) => exact === name);
}

/** Lowers one section. A value that is used once becomes part of its user's expression. */
class SectionLowering {
  readonly code = new Code();
  private readonly z = new Integers(this.code);
  private readonly integers = new Map<Value, Integer>();
  private readonly floats = new Map<Value, Expression>();
  /** Values used more than once, or inside a loop that they are outside of. */
  private readonly shared = new Set<Value>();
  private readonly overwritten = new Set<Variable>();

  constructor(
    body: readonly Statement[],
    private readonly ranges: VariableRanges,
  ) {
    const unused = new Map<Value, number>();
    walk(body, (statement, loops) => {
      for (const value of operandsOf(statement)) {
        if (unused.get(value) !== loops) this.shared.add(value);
        unused.delete(value);
      }
      if (statement.kind === 'store') this.overwritten.add(statement.variable);
      if (statement.kind === 'product') this.overwritten.add(statement.target);
      if (statement.kind !== 'define') return;
      unused.set(statement.value, loops);
      if (statement.value.op !== 'call') return;
      for (const { re, im = re } of statement.value.call.outputs) this.overwritten.add(re).add(im);
    });
  }

  private integer(value: Value, fractionLength = fractionOf(value)): Integer {
    const x = value.op === 'constant' ? known(BigInt(value.stored)) : lookUp(this.integers, value);
    return this.z.shift(x, fractionLength - fractionOf(value));
  }

  private float(value: Value): Expression {
    return value.op === 'constant'
      ? float(Number(value.stored), machineType(value.type))
      : lookUp(this.floats, value);
  }

  private word(value: Value): Expression {
    return this.integer(value).limbs[0];
  }

  private cell(variable: Variable, index: Value): Cell {
    return { variable, index: this.word(index), limb: 0 };
  }

  lower(body: readonly Statement[]): void {
    const { code } = this;
    for (const statement of body) {
      if (statement.kind === 'define') this.define(statement.value);
      else if (statement.kind === 'store') this.store(statement.variable, statement.index, statement.value);
      else if (statement.kind === 'product') code.append(statement);
      else if (statement.kind === 'flag') code.flag(statement.monitor);
      else if (statement.kind === 'if') {
        code.when(
          this.word(statement.condition),
          () => this.lower(statement.then),
          () => this.lower(statement.otherwise),
        );
      } else {
        const count = this.integer(statement.count);
        if (count.high <= 0n) continue;
        code.loop(count.limbs[0], (counter) => {
          this.integers.set(statement.counter, { low: 0n, high: count.high - 1n, limbs: [counter] });
          this.lower(statement.body);
        });
      }
    }
  }

  private define(value: Value): void {
    const now = this.shared.has(value) || (value.op === 'load' && this.overwritten.has(value.variable));
    if (isFloat(value.type)) {
      const result = this.floatResult(value);
      this.floats.set(value, now ? this.code.keep(result) : result);
    } else {
      const result = this.z.assume(this.integerResult(value), storedRange(value.type));
      this.integers.set(value, now ? this.z.keep(result) : result);
    }
  }

  private store(variable: Variable, at: Value, value: Value): void {
    let limbs: readonly Expression[];
    if (isFloat(variable.type)) limbs = [this.float(value)];
    else {
      this.ranges.noteStore(variable, this.integer(value));
      limbs = this.z.resized(this.integer(value), limbCount(storedRange(variable.type)));
    }
    const index = limbs.length > 1 ? this.code.keep(this.word(at)) : this.word(at);
    limbs.forEach((part, limb) =>
      this.code.append({ kind: 'store', target: { variable, index, limb }, value: part }),
    );
  }

  private floatResult(value: Value): Expression {
    const { code } = this;
    const type = machineType(value.type);
    const [a, b, c] = value.args;
    switch (value.op) {
      case 'load':
        return { op: 'load', type, ...this.cell(value.variable, a) };
      case 'add':
      case 'subtract':
      case 'multiply':
      case 'divide':
        return code.binary(value.op, this.float(a), this.float(b));
      case 'select':
        return code.select(this.word(a), this.float(b), this.float(c));
      case 'dot': {
        const target = code.temporary(type);
        code.append({
          kind: 'dot',
          target,
          a: this.cell(value.a, a),
          b: this.cell(value.b, b),
          length: value.length,
        });
        return target;
      }
      case 'math': {
        if (isExact(value.name)) return code.unary(value.name, this.float(a));
        const args = value.args.map((arg) => code.convert(this.float(arg), 'f64'));
        return code.convert(code.keep({ op: 'library', type: 'f64', name: value.name, args }), type);
      }
      default:
        if (value.op !== 'cast' || !isFloat(value.type))
          throw new TypeError(`There is no floating-point ${value.op}.`);
        if (isFloat(a.type)) return code.convert(this.float(a), type);
        return fixedToFloat(this.z, this.integer(a), a.type.fractionLength, value.type);
    }
  }

  private integerResult(value: Value): Integer {
    const { z } = this;
    const type = fixedTypeOf(value);
    const [a, b, c] = value.args;
    const aligned = (arg: Value): Integer => this.integer(arg, type.fractionLength);
    switch (value.op) {
      case 'load':
        return this.loadInteger(value.variable, this.word(a));
      case 'add':
      case 'subtract':
        return z[value.op](aligned(a), aligned(b));
      case 'multiply':
        return z.multiply(this.integer(a), this.integer(b));
      case 'and':
      case 'or':
      case 'xor':
        return z.bitwise(value.op, aligned(a), aligned(b));
      case 'compare':
        return bit(this.compare(value.relation, a, b));
      case 'select':
        return z.select(this.word(a), aligned(b), aligned(c));
      case 'dot':
        return integerDot(z, this.cell(value.a, a), this.cell(value.b, b), value.length, this.ranges);
      case 'reinterpret':
        return z.wrap(this.integer(a), type);
      case 'shift':
        return z.shiftBy(this.integer(a), this.integer(b), value.most);
      case 'cast':
        if (type.kind === 'boolean') return bit(this.isNonzero(a));
        if (isFloat(a.type)) return floatToFixed(z, this.float(a), type, value.rule);
        return castFixed(z, this.integer(a), type.fractionLength - fractionOf(a), type, value.rule);
      case 'quotient':
        return quotient(
          z,
          this.integer(a),
          this.integer(b),
          type.fractionLength - fractionOf(a) + fractionOf(b),
          type,
          value.rule,
        );
      case 'call': {
        const target = this.code.temporary('i64');
        this.code.append({ kind: 'call', target, call: value.call });
        return { ...storedRange(type), limbs: [target] };
      }
      default:
        throw new TypeError(`There is no fixed-point ${value.op}.`);
    }
  }

  private loadInteger(variable: Variable, at: Expression): Integer {
    return this.z.make(this.ranges.of(variable), (count) => {
      const index = count > 1 ? this.code.keep(at) : at;
      return Array.from({ length: count }, (_, limb) => ({ op: 'load', type: 'i64', variable, index, limb }));
    });
  }

  private isNonzero(value: Value): Expression {
    if (!isFloat(value.type)) return this.z.isNonzero(this.integer(value));
    return this.code.compare('notEqual', this.float(value), float(0, machineType(value.type)));
  }

  private compare(relation: Relation, a: Value, b: Value): Expression {
    if (isFloat(a.type)) return this.code.compare(relation, this.float(a), this.float(b));
    const { z } = this;
    const [x, y] = [a, b].map((value) => this.integer(value, Math.max(fractionOf(a), fractionOf(b))));
    if (relation === 'less') return z.less(x, y);
    if (relation === 'lessOrEqual') return z.not(z.less(y, x));
    return relation === 'equal' ? z.not(z.differs(x, y)) : z.differs(x, y);
  }
}

function lookUp<Lowered>(lowered: ReadonlyMap<Value, Lowered>, value: Value): Lowered {
  const found = lowered.get(value);
  if (!found) throw new ReferenceError(`A ${value.op} is used outside the section that made it.`);
  return found;
}

function operandsOf(statement: Statement): readonly Value[] {
  if (statement.kind === 'define') return statement.value.args;
  if (statement.kind === 'store') return [statement.index, statement.value];
  if (statement.kind === 'flag' || statement.kind === 'product') return [];
  return [statement.kind === 'if' ? statement.condition : statement.count];
}

/** Turns exact typed arithmetic into machine words: it splits wide words into limbs, and spells out every cast. */
export function lower(program: Program): Program<Instruction> {
  const ranges = new VariableRanges(program);
  const sections = program.sections.map((section) => {
    const lowering = new SectionLowering(section.body, ranges);
    return { ...section, body: lowering.code.capture(() => lowering.lower(section.body)) };
  });
  return { ...program, sections };
}
