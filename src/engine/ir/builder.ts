import { quantize, type Stored } from '../../numerics/cast.ts';
import {
  type DataType,
  DOUBLE,
  fixed,
  type FixedType,
  floatTypeOf,
  sameType,
  typeHolding,
} from '../../numerics/data-type.ts';
import { productType, sumType } from '../../numerics/full-precision.ts';
import { type Matrix, type Shape, sizeOf } from '../../numerics/matrix.ts';
import { type SignalSpec, signalSpec } from '../signal-spec.ts';
import { Arithmetic, type Operand, real, realValue, type Scalar } from './arithmetic.ts';
import { fixedTypeOf } from './emitter.ts';
import { elementBytes } from './memory.ts';
import type { Kernel, KernelOperand, Lifetime, Monitor, Value, Variable } from './program.ts';
import { Signal } from './signal.ts';

export type { Operand, Scalar } from './arithmetic.ts';

/** Short loops are written out, so that small matrices can live in registers. This bounds the copies, nesting included. */
const MOST_UNROLLED = 16;
/** Shorter sums are quicker in registers than through memory. */
const LEAST_DOT_LENGTH = 12;

/** The narrowest type for the whole numbers from 0 to `most`. */
export function indexType(most: number | bigint): FixedType {
  return typeHolding({ low: 0n, high: BigInt(most) });
}

/** State that counts from 0 to modulus − 1, round and round. */
export interface Counter {
  at(): Scalar;
  /** `by` is from 0 to the modulus, so modulus − 1 counts down. */
  advance(by?: number | bigint): void;
  reset(): void;
}

export type Report = Pick<Monitor, 'code' | 'event' | 'advice'>;

/** What a block writes its body with: arithmetic, storage, control flow and kernels. Each block has its own. */
export class Builder extends Arithmetic {
  /** Set by the engine when the block skips steps or changes the rate, so that its outputs must hold their own copies. */
  gated = false;
  /** Set by the engine when the block has an activation signal, its own or a subsystem's. */
  pauses = false;
  /** The variable behind `tunable`. */
  tuning?: Variable;
  private copies = 1;
  private readonly monitors = new Map<string, Monitor>();

  /** Storage for a matrix. `initial` has each part's stored values, which repeat to fill it. */
  allocate(
    name: string,
    spec: SignalSpec,
    lifetime: Lifetime,
    initial: readonly (readonly Stored[])[] = [],
  ): Signal {
    const part = (suffix: string, values?: readonly Stored[]): Variable =>
      this.emitter.declare({
        block: this.block,
        name: name + suffix,
        type: spec.type,
        length: sizeOf(spec),
        lifetime,
        initial: values,
      });
    const re = part(spec.complex ? '_re' : '', initial[0]);
    const im = spec.complex ? part('_im', initial[1]) : undefined;
    return new Signal(this.emitter, spec, { re, im, start: 0, rowStride: 1, columnStride: spec.rows });
  }

  /** Constants, quantized to a type. */
  table(values: Matrix, type: DataType): Signal {
    return this.allocate(
      'table',
      signalSpec(type, values, values.im !== undefined),
      'constant',
      quantized(values, type),
    );
  }

  /** A column of constants, from their stored values. */
  storedTable(values: readonly Stored[], type: DataType): Signal {
    return this.allocate('table', signalSpec(type, { rows: values.length, columns: 1 }), 'constant', [
      values,
    ]);
  }

  /** Storage that lasts from step to step. It starts as zeros, or as `initial` quantized and repeated to fill it. */
  state(spec: SignalSpec, initial?: Matrix): Signal {
    return this.allocate('state', spec, 'state', initial && quantized(initial, spec.type));
  }

  /** Working storage, which must be written before it is read in each step. */
  scratch(spec: SignalSpec): Signal {
    return this.allocate('work', spec, 'scratch');
  }

  /** A double that the user can change during a run. A block has one at most. */
  tunable(initial: number): Signal {
    const signal = this.allocate('setting', signalSpec(DOUBLE), 'host', [[initial]]);
    this.tuning = signal.placement.re;
    return signal;
  }

  counter(modulus: number | bigint): Counter {
    const limit = BigInt(modulus);
    const type = indexType(limit - 1n);
    const count = this.allocate('count', signalSpec(type), 'state');
    const whole = (value: bigint): Scalar => this.stored(value, indexType(value));
    const wrapsUnaided = limit === 1n << BigInt(type.wordLength);
    return {
      at: () => count.at(),
      reset: () => count.set(0),
      advance: (by = 1) => {
        const next = this.add(count.at(), whole(BigInt(by)));
        const inRange = wrapsUnaided
          ? next
          : this.select(this.less(next, whole(limit)), next, this.sub(next, whole(limit)));
        count.set(this.narrow(inRange, type));
      },
    };
  }

  /** Runs `body` for each index from 0 to count − 1. Values made inside do not outlive a turn; use scratch for that. */
  loop(count: Operand, body: (index: Operand) => void): void {
    if (typeof count === 'number' && count * this.copies <= MOST_UNROLLED) {
      const outer = this.copies;
      this.copies *= count;
      for (let index = 0; index < count; index++) body(index);
      this.copies = outer;
      return;
    }
    this.rolledLoop(count, body);
  }

  /** A loop that is never written out: for a long body, or so that its turns can go by SIMD. */
  rolledLoop(count: Operand, body: (index: Scalar) => void): void {
    const limit = realValue(count);
    const counter: Value = { op: 'counter', type: fixed(false, fixedTypeOf(limit).wordLength), args: [] };
    this.emitter.append({
      kind: 'loop',
      counter,
      count: limit,
      body: this.emitter.capture(() => body(real(counter))),
    });
  }

  /** Runs `body` for each element, column by column. */
  each({ rows, columns }: Shape, body: (row: Operand, column: Operand) => void): void {
    this.loop(columns, (column) => this.loop(rows, (row) => body(row, column)));
  }

  /** Values made inside a branch do not outlive it. */
  when(condition: Operand, then: () => void, otherwise: () => void = () => undefined): void {
    const test = this.truth(condition).re;
    if (test.op === 'constant') return test.stored ? then() : otherwise();
    const { emitter } = this;
    emitter.append({
      kind: 'if',
      condition: test,
      then: emitter.capture(then),
      otherwise: emitter.capture(otherwise),
    });
  }

  /** Sets each element, by its place in column-major order. */
  fill(target: Signal, element: (index: Operand) => Operand): void {
    this.loop(target.size, (index) => target.set(element(index), index));
  }

  /** The source has the target's size or is 1×1, and its type fits in the target's. */
  copy(target: Signal, source: Signal): void {
    if (target.stride !== undefined && source.stride !== undefined)
      this.fill(target, (index) => source.at(index));
    else this.each(target, (row, column) => target.set(source.at(row, column), row, column));
  }

  /** Makes an output the same as a table or an input, with no copy where none is needed. Not for use inside a branch. */
  forward(output: Signal, source: Signal): void {
    const alike =
      source.size === output.size && source.complex === output.complex && sameType(source.type, output.type);
    if (this.gated || !alike || !source.isWhole) return this.copy(output, source);
    output.placement = { ...source.placement, rowStride: 1, columnStride: output.rows };
  }

  private flag(report: Report, fatal: boolean): void {
    const key = `${fatal} ${report.code} ${report.event}`;
    const monitor = this.monitors.get(key) ?? this.emitter.monitor({ ...report, block: this.block, fatal });
    this.monitors.set(key, monitor);
    this.emitter.append({ kind: 'flag', monitor });
  }

  /** Counts the times that the condition holds. The run ends with one warning, with the count and first step. */
  warnIf(condition: Operand, report: Report): void {
    this.when(condition, () => this.flag(report, false));
  }

  /** Stops the run with an error that names the step. */
  stopIf(condition: Operand, report: Report): void {
    this.when(condition, () => this.flag(report, true));
  }

  /** The signal in a floating type, as the whole of some storage: itself if it already is. */
  packed(signal: Signal, type = signal.type, complex = signal.complex): Signal {
    if (signal.isWhole && sameType(signal.type, type) && signal.complex === complex) return signal;
    const copy = this.scratch(signalSpec(type, signal, complex));
    this.each(signal, (row, column) => copy.set(this.narrow(signal.at(row, column), type), row, column));
    return copy;
  }

  /** Whether `dot` takes these two vectors. Others are left to an ordinary loop. */
  canDot(a: Signal, b: Signal): boolean {
    const alike = floatTypeOf([a.type, b.type])
      ? sameType(a.type, b.type)
      : [a, b].every(({ type }) => elementBytes(type) <= 4);
    return alike && !this.logsCasts && a.size >= LEAST_DOT_LENGTH && a.stride === 1 && b.stride === 1;
  }

  /** The sum of the products of two real vectors' elements, by SIMD: exact in fixed point, and in one fixed order in floating point. */
  dot(a: Signal, b: Signal): Scalar {
    const type = sumType([{ type: productType(a.type, b.type), count: a.size }]);
    const args = [a, b].map(({ placement }) => realValue(placement.start));
    return real(
      this.emitter.define({ op: 'dot', a: a.placement.re, b: b.placement.re, length: a.size, type, args }),
    );
  }

  /** target = a × b, by SIMD. All are real and of one floating type, and the target is not a view, nor one of the factors. */
  matrixProduct(target: Signal, a: Signal, b: Signal): void {
    const [left, right] = [a, b].map((factor) => this.packed(factor).placement.re);
    const sizes = { rows: a.rows, inner: a.columns, columns: b.columns };
    this.emitter.append({ kind: 'product', target: target.placement.re, a: left, b: right, ...sizes });
  }

  /** Calls a kernel on floating-point signals, and gives its status. Outputs are ports, scratch or state, not views. */
  call(kernel: Kernel, inputs: readonly Signal[], outputs: readonly Signal[]): Scalar {
    const operand = ({ rows, columns, placement, isWhole }: Signal): KernelOperand => {
      if (!isWhole) throw new TypeError('A kernel cannot write to a view.');
      return { rows, columns, re: placement.re, im: placement.im };
    };
    const call = {
      kernel,
      inputs: inputs.map((input) => operand(this.packed(input))),
      outputs: outputs.map(operand),
    };
    return real(this.emitter.define({ op: 'call', call, type: fixed(false, 8), args: [] }));
  }
}

function quantized({ re, im }: Matrix, type: DataType): Stored[][] {
  if (im && type.kind === 'boolean')
    return [Array.from(re, (part, i) => quantize(Math.hypot(part, im[i]), type))];
  return (im ? [re, im] : [re]).map((part) => Array.from(part, (value) => quantize(value, type)));
}
