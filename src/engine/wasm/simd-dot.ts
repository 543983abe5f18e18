import { DOT_ACCUMULATORS, inPairs } from '../ir/dot.ts';
import { elementBytes } from '../ir/memory.ts';
import { DOT_BIAS, type DotInstruction } from '../lower/machine.ts';
import {
  at,
  type FunctionScope,
  get,
  indices,
  moveOn,
  repeat,
  set,
  vectorFormat,
  type Wat,
  ZERO_VECTOR,
} from './wat.ts';

const MOST_UNROLLED_VECTORS = 16;

interface Operand {
  readonly pointer: number;
  readonly bytes: number;
}

/** One way of multiplying and adding a vector's worth of elements. */
interface Method {
  readonly elements: number;
  /** Adds the products from element `first` on, counted from the pointers. `turn` is from 0 to DOT_ACCUMULATORS − 1. */
  step(first: number, turn: number): Wat[];
  /** Adds the lanes up into the targets. */
  finish(): Wat[];
}

class DotWriter {
  private readonly a: Operand;
  private readonly b: Operand;
  private readonly sums: number[];
  private readonly target: number;

  constructor(
    private readonly scope: FunctionScope,
    private readonly dot: DotInstruction,
  ) {
    this.a = { pointer: scope.local('a', 'i32'), bytes: elementBytes(dot.a.variable.type) };
    this.b = { pointer: scope.local('b', 'i32'), bytes: elementBytes(dot.b.variable.type) };
    this.sums = indices(DOT_ACCUMULATORS).map((i) => scope.local(`sum${i}`, 'v128'));
    this.target = scope.temporary(dot.target);
  }

  private loads(instruction: (bytes: number) => string, first: number): Wat[] {
    return [this.a, this.b].map(({ pointer, bytes }) => at(instruction(bytes), pointer, first * bytes));
  }

  /** The sum of every lane of some accumulators, as a scalar of type `scalar`. */
  private total(
    sums: readonly number[],
    format: string,
    lanes: number,
    scalar: string,
    target: number,
    widen?: string,
  ): Wat[] {
    const lane = (i: number): Wat => [`${format}.extract_lane`, i, get(sums[0])];
    const sum = inPairs(indices(lanes).map(lane), (x, y) => [`${scalar}.add`, x, y]);
    return [
      set(
        sums[0],
        inPairs(sums.map(get), (x, y) => [`${format}.add`, x, y]),
      ),
      set(target, widen ? [widen, sum] : sum),
    ];
  }

  private floats(): Method {
    const { type } = this.dot.target;
    const { name, lanes } = vectorFormat(type);
    const { sums } = this;
    return {
      elements: lanes,
      step: (first, turn) => [
        set(sums[turn], [
          `${name}.add`,
          get(sums[turn]),
          [`${name}.mul`, ...this.loads(() => 'v128.load', first)],
        ]),
      ],
      finish: () => this.total(sums, name, lanes, type, this.target),
    };
  }

  /** Eight 16-bit products at once, where every partial sum fits in 32 bits. */
  private shortIntegers(): Method {
    const { sums } = this;
    return {
      elements: 8,
      step: (first, turn) => [
        set(sums[turn], [
          'i32x4.add',
          get(sums[turn]),
          ['i32x4.dot_i16x8_s', ...this.loads(() => 'v128.load', first)],
        ]),
      ],
      finish: () => this.total(sums, 'i32x4', 4, 'i32', this.target, 'i64.extend_i32_s'),
    };
  }

  /** Four products at once, added in 64 bits. The last two accumulators take the upper halves, if those are wanted. */
  private longIntegers(): Method {
    const { scope, sums, dot } = this;
    const [x, y, product] = ['x', 'y', 'product'].map((name) => scope.local(name, 'v128'));
    const add = (sum: number, value: Wat): Wat => set(sum, ['i64x2.add', get(sum), value]);
    const upperHalves = [
      'i64x2.shr_u',
      ['i64x2.add', get(product), ['i64x2.splat', ['i64.const', DOT_BIAS]]],
      ['i32.const', 32],
    ];
    const step = (first: number): Wat[] => [
      ...this.loads((bytes) => (bytes === 2 ? 'v128.load16x4_s' : 'v128.load'), first).map((load, i) =>
        set([x, y][i], load),
      ),
      ...['low', 'high'].flatMap((half, i) => [
        set(product, [`i64x2.extmul_${half}_i32x4_s`, get(x), get(y)]),
        add(sums[i], get(product)),
        ...(dot.upper ? [add(sums[2 + i], upperHalves)] : []),
      ]),
    ];
    const finish = (): Wat[] => [
      ...this.total(sums.slice(0, 2), 'i64x2', 2, 'i64', this.target),
      ...(dot.upper ? this.total(sums.slice(2), 'i64x2', 2, 'i64', scope.temporary(dot.upper)) : []),
    ];
    return { elements: 4, step, finish };
  }

  private single(index: number): Wat[] {
    const { type } = this.dot.target;
    const load = (bytes: number): string => (type === 'i64' ? `i64.load${8 * bytes}_s` : `${type}.load`);
    const product = [`${type}.mul`, ...this.loads(load, index)];
    const add = (sum: number, value: Wat): Wat => set(sum, [`${type}.add`, get(sum), value]);
    const { upper } = this.dot;
    const upperHalf = ['i64.shr_u', ['i64.add', product, ['i64.const', DOT_BIAS]], ['i64.const', 32n]];
    return [add(this.target, product), ...(upper ? [add(this.scope.temporary(upper), upperHalf)] : [])];
  }

  write(): Wat[] {
    const { scope, dot, a, b } = this;
    const short = a.bytes === 2 && b.bytes === 2 && dot.most !== undefined && dot.most < 2n ** 31n;
    const method =
      dot.target.type !== 'i64' ? this.floats() : short ? this.shortIntegers() : this.longIntegers();
    const { elements } = method;
    const steps = (count: number): Wat[] =>
      indices(count).flatMap((i) => method.step(i * elements, i % DOT_ACCUMULATORS));
    const vectors = Math.floor(dot.length / elements);
    const turns = vectors > MOST_UNROLLED_VECTORS ? Math.floor(vectors / DOT_ACCUMULATORS) : 0;
    const unrolled = vectors - turns * DOT_ACCUMULATORS;
    const advance = [a, b].map(({ pointer, bytes }) => moveOn(pointer, DOT_ACCUMULATORS * elements * bytes));
    return [
      set(a.pointer, scope.address(dot.a)),
      set(b.pointer, scope.address(dot.b)),
      ...this.sums.map((sum) => set(sum, ZERO_VECTOR)),
      ...repeat(scope.local('turns', 'i32'), turns, [...steps(DOT_ACCUMULATORS), ...advance]),
      ...steps(unrolled),
      ...method.finish(),
      ...indices(dot.length % elements).flatMap((i) => this.single(unrolled * elements + i)),
    ];
  }
}

export function writeDot(scope: FunctionScope, dot: DotInstruction): Wat[] {
  return new DotWriter(scope, dot).write();
}
