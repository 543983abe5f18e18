import { exactParts, type Stored } from '../../numerics/cast.ts';
import {
  BOOLEAN,
  type DataType,
  DOUBLE,
  fixed,
  type FixedType,
  floatTypeOf,
  isFloat,
  sameType,
  typeHolding,
} from '../../numerics/data-type.ts';
import { commonType, productType, sumType } from '../../numerics/full-precision.ts';
import { evaluate, type PureValue } from './evaluate.ts';
import type { CastRule, Monitor, Program, Relation, Section, Statement, Value, Variable } from './program.ts';

/** Wide enough never to wrap, and narrow enough that adding to it stays within 64 bits. */
export const COUNT_TYPE = fixed(false, 62);
export const UNWATCHED: CastRule = { rounding: 'floor', overflow: 'wrap' };

export function constantValue(stored: Stored, type: DataType): Value {
  return { op: 'constant', stored, type, args: [] };
}

/** A number in the narrowest type that holds it exactly. */
export function exactValue(number: number): Value {
  if (!Number.isFinite(number)) return constantValue(number, DOUBLE);
  const { stored, fractionLength } = Number.isSafeInteger(number)
    ? { stored: BigInt(number), fractionLength: 0 }
    : exactParts(number);
  return constantValue(stored, typeHolding({ low: stored, high: stored }, fractionLength));
}

export function fixedTypeOf({ type }: { readonly type: DataType }): FixedType {
  if (isFloat(type)) throw new TypeError('This operation needs fixed point.');
  return type;
}

/** Emits code that logs one part of a cast. A quotient has no exact value before it, so it gives the nearest double. */
export type CastLogger = (block: string, type: DataType, before: Value, after: Value) => void;

/** Collects a program, one real operation at a time. It picks result types and folds constants. */
export class Emitter {
  readonly variables: Variable[] = [];
  /** Set only while a model's precision is measured. */
  logCast?: CastLogger;
  private readonly sections: Section[] = [];
  private readonly monitors: Monitor[] = [];
  private body: Statement[] = [];

  declare(variable: Variable): Variable {
    this.variables.push(variable);
    return variable;
  }

  monitor(description: Omit<Monitor, 'id'>): Monitor {
    const monitor = { ...description, id: this.monitors.length };
    this.monitors.push(monitor);
    return monitor;
  }

  append(statement: Statement): void {
    this.body.push(statement);
  }

  /** The statements that `emit` makes. */
  capture(emit: () => void): Statement[] {
    const outer = this.body;
    const inner = (this.body = []);
    emit();
    this.body = outer;
    return inner;
  }

  section(block: string, guard: Variable | undefined, emit: () => void): void {
    const body = this.capture(emit);
    if (body.length > 0) this.sections.push({ block, guard, body });
  }

  finish(clock: Variable): Program {
    const length = 2 * this.monitors.length;
    const tally = this.declare({ block: '', name: 'tally', type: COUNT_TYPE, length, lifetime: 'host' });
    return { variables: this.variables, sections: this.sections, monitors: this.monitors, clock, tally };
  }

  define(value: Value): Value {
    this.append({ kind: 'define', value });
    return value;
  }

  pure(value: PureValue): Value {
    if (value.args.every((arg) => arg.op === 'constant')) {
      const stored = value.args.map((arg) => arg.stored);
      const result = evaluate(value, stored);
      const counted = result.overflowed && 'rule' in value && value.rule.monitor;
      if (!counted) return constantValue(result.value, value.type);
    }
    return this.define(value);
  }

  load(variable: Variable, index: Value): Value {
    const { lifetime, initial, type } = variable;
    if (lifetime === 'constant' && initial && index.op === 'constant') {
      return constantValue(initial[Number(index.stored) % initial.length], type);
    }
    return this.define({ op: 'load', variable, type, args: [index] });
  }

  cast(value: Value, type: DataType, rule: CastRule = UNWATCHED): Value {
    return sameType(value.type, type) ? value : this.pure({ op: 'cast', rule, type, args: [value] });
  }

  /** If any operand is floating point, all become so. */
  unify(values: readonly Value[]): readonly Value[] {
    const float = floatTypeOf(values.map((value) => value.type));
    return float ? values.map((value) => this.cast(value, float)) : values;
  }

  sum(op: 'add' | 'subtract', a: Value, b: Value): Value {
    const type = sumType([{ type: a.type }, { type: b.type, negated: op === 'subtract' }]);
    return this.pure({ op, type, args: this.unify([a, b]) });
  }

  multiply(a: Value, b: Value): Value {
    return this.pure({ op: 'multiply', type: productType(a.type, b.type), args: this.unify([a, b]) });
  }

  negate(value: Value): Value {
    if (isFloat(value.type))
      return this.pure({ op: 'math', name: 'negate', type: value.type, args: [value] });
    const type = sumType([{ type: value.type, negated: true }]);
    return this.pure({ op: 'subtract', type, args: [constantValue(0n, value.type), value] });
  }

  compare(relation: Relation, a: Value, b: Value): Value {
    return this.pure({ op: 'compare', relation, type: BOOLEAN, args: this.unify([a, b]) });
  }

  select(condition: Value, a: Value, b: Value): Value {
    const type = commonType([a.type, b.type]);
    if (condition.op === 'constant') return this.cast(condition.stored ? a : b, type);
    return this.pure({ op: 'select', type, args: [condition, ...this.unify([a, b])] });
  }

  reinterpret(value: Value, type: FixedType): Value {
    return sameType(fixedTypeOf(value), type) ? value : this.pure({ op: 'reinterpret', type, args: [value] });
  }
}
