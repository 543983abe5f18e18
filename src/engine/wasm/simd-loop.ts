import type { Variable } from '../ir/program.ts';
import type { Cell, Expression, Instruction, MachineOp, MachineType, Temporary } from '../lower/machine.ts';
import { independent, type LinearIndex, LinearIndices } from './linear-index.ts';
import {
  COMPARISONS,
  type FunctionScope,
  get,
  indices,
  instructionName,
  set,
  type VectorFormat,
  vectorFormat,
  type Wat,
} from './wat.ts';

type Loop = Extract<Instruction, { kind: 'loop' }>;

/** These give the same bits in a lane as in a scalar. */
const LANEWISE = new Set<MachineOp>([
  'add',
  'subtract',
  'multiply',
  'divide',
  'negate',
  'abs',
  'sqrt',
  'floor',
  'ceil',
  'trunc',
  'rint',
]);

/** Made once, because most loops are unsuitable and a stack trace is dear. */
const UNSUITABLE = new Error('The loop cannot use SIMD.');

/** Writes several turns of a loop at once, if its body is straight-line work in one floating type. */
class LoopWriter {
  readonly format: VectorFormat;
  private readonly linear: LinearIndices;
  private readonly vectors = new Map<number, number>();
  private readonly masks = new Map<number, number>();
  private readonly accesses = new Map<Variable, { index: LinearIndex; stores: boolean }[]>();

  constructor(
    private readonly scope: FunctionScope,
    private readonly loop: Loop,
    private readonly type: MachineType,
  ) {
    this.format = vectorFormat(type);
    this.linear = new LinearIndices(loop.counter);
  }

  private strideOf({ variable, index: expression }: Cell, stores: boolean): number {
    const index = this.linear.of(expression);
    if (!index || (stores && index.stride === 0)) throw UNSUITABLE;
    const earlier = this.accesses.get(variable) ?? [];
    if (
      earlier.some((other) => (stores || other.stores) && !independent(index, other.index, this.format.lanes))
    )
      throw UNSUITABLE;
    this.accesses.set(variable, [...earlier, { index, stores }]);
    return index.stride;
  }

  private laneAddress(cell: Cell, stride: number, lane: number): Wat {
    return ['i32.add', this.scope.address(cell), ['i32.const', lane * stride * this.format.bytes]];
  }

  private splat(expression: Expression): Wat {
    return [`${this.format.name}.splat`, this.scope.expression(expression)];
  }

  private load(cell: Cell & Expression): Wat {
    const stride = this.strideOf(cell, false);
    if (stride === 0) return this.splat(cell);
    if (stride === 1) return ['v128.load', this.scope.address(cell)];
    const withLane = (vector: Wat, lane: number): Wat => [
      `v128.load${8 * this.format.bytes}_lane`,
      lane,
      this.laneAddress(cell, stride, lane),
      vector,
    ];
    return indices(this.format.lanes).slice(1).reduce(withLane, this.splat(cell));
  }

  private mask(condition: Expression): Wat {
    const kept = condition.op === 'temporary' ? this.masks.get(condition.id) : undefined;
    if (kept !== undefined) return get(kept);
    if (!('depth' in condition) || !COMPARISONS.has(condition.op)) throw UNSUITABLE;
    return [
      instructionName(condition.op, this.format.name),
      ...condition.args.map((arg) => this.vector(arg)),
    ];
  }

  private vector(expression: Expression): Wat {
    if (expression.type !== this.type || expression.op === 'library') throw UNSUITABLE;
    if (expression.op === 'load') return this.load(expression);
    if (expression.op === 'constant') return this.splat(expression);
    if (expression.op === 'temporary') {
      const local = this.vectors.get(expression.id);
      return local === undefined ? this.splat(expression) : get(local);
    }
    const { op, args } = expression;
    if (op === 'select')
      return ['v128.bitselect', this.vector(args[1]), this.vector(args[2]), this.mask(args[0])];
    if (!LANEWISE.has(op)) throw UNSUITABLE;
    return [instructionName(op, this.format.name), ...args.map((arg) => this.vector(arg))];
  }

  private assign(target: Temporary, value: Expression): Wat {
    // Indices stay scalar, and are those of the first lane.
    if (this.linear.assign(target, value))
      return set(this.scope.temporary(target), this.scope.expression(value));
    const vector = target.type === 'i64' ? this.mask(value) : this.vector(value);
    const local = this.scope.local(`lanes of ${target.type} ${target.id}`, 'v128');
    (target.type === 'i64' ? this.masks : this.vectors).set(target.id, local);
    return set(local, vector);
  }

  private store(cell: Cell, value: Expression): Wat[] {
    const vector = this.vector(value);
    const stride = this.strideOf(cell, true);
    if (stride === 1) return [['v128.store', this.scope.address(cell), vector]];
    const local = this.scope.local('scattered', 'v128');
    const storeLane = (lane: number): Wat => [
      `v128.store${8 * this.format.bytes}_lane`,
      lane,
      this.laneAddress(cell, stride, lane),
      get(local),
    ];
    return [set(local, vector), ...indices(this.format.lanes).map(storeLane)];
  }

  body(): Wat[] {
    return this.loop.body.flatMap((instruction) => {
      if (instruction.kind === 'assign') return [this.assign(instruction.target, instruction.value)];
      if (instruction.kind === 'store') return this.store(instruction.target, instruction.value);
      throw UNSUITABLE;
    });
  }
}

/** The body of a loop that does `lanes` turns at a time, for the first `turns` of them, if there can be one. */
export function vectorize(
  scope: FunctionScope,
  loop: Loop,
): { body: Wat[]; lanes: number; turns: number } | undefined {
  const type = loop.body.find((instruction) => instruction.kind === 'store')?.value.type;
  if (!type || type === 'i64' || loop.count.op !== 'constant') return undefined;
  const writer = new LoopWriter(scope, loop, type);
  const [{ lanes }, count] = [writer.format, Number(loop.count.value)];
  try {
    return count < lanes ? undefined : { body: writer.body(), lanes, turns: count - (count % lanes) };
  } catch (error) {
    if (error === UNSUITABLE) return undefined;
    throw error;
  }
}
