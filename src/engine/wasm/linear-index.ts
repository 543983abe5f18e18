import type { Expression, Temporary } from '../lower/machine.ts';

/** An integer inside a loop, as stride · counter + offset + Σ factor · (a temporary that the loop leaves alone). */
export interface LinearIndex {
  readonly stride: number;
  readonly offset: number;
  readonly factors: ReadonlyMap<number, number>;
}

function combine(a: LinearIndex, b: LinearIndex, scale: number): LinearIndex {
  const factors = new Map(a.factors);
  for (const [id, factor] of b.factors) factors.set(id, (factors.get(id) ?? 0) + scale * factor);
  return { stride: a.stride + scale * b.stride, offset: a.offset + scale * b.offset, factors };
}

const ZERO: LinearIndex = { stride: 0, offset: 0, factors: new Map() };

/** Works out the integers of one loop's body, in order. */
export class LinearIndices {
  private readonly assigned = new Map<number, LinearIndex | undefined>();
  private readonly loaded = new Map<object, number>();

  constructor(counter: Temporary) {
    this.assigned.set(counter.id, { ...ZERO, stride: 1 });
  }

  /** Gives false if the value is not linear. */
  assign({ id, type }: Temporary, value: Expression): boolean {
    const index = this.of(value);
    if (type === 'i64') this.assigned.set(id, index);
    return index !== undefined;
  }

  of(expression: Expression): LinearIndex | undefined {
    if (expression.type !== 'i64') return undefined;
    if (expression.op === 'constant') return { ...ZERO, offset: Number(expression.value) };
    if (expression.op === 'temporary') {
      const { id } = expression;
      return this.assigned.has(id) ? this.assigned.get(id) : { ...ZERO, factors: new Map([[id, 1]]) };
    }
    if (expression.op === 'load') {
      // The loops that ask store only floats, so an integer at a fixed place does not change.
      if (expression.index.op !== 'constant') return undefined;
      const id = this.loaded.get(expression) ?? -1 - this.loaded.size;
      this.loaded.set(expression, id);
      return { ...ZERO, factors: new Map([[id, 1]]) };
    }
    const [a, b] = expression.args.map((arg) => this.of(arg));
    if (!a || !b) return undefined;
    if (expression.op === 'add' || expression.op === 'subtract')
      return combine(a, b, expression.op === 'add' ? 1 : -1);
    if (expression.op !== 'multiply') return undefined;
    if (expression.args[1].op === 'constant') return combine(ZERO, a, b.offset);
    return expression.args[0].op === 'constant' ? combine(ZERO, b, a.offset) : undefined;
  }
}

/** Whether `lanes` turns can run as one without two accesses to a variable changing places. */
export function independent(a: LinearIndex, b: LinearIndex, lanes: number): boolean {
  const gap = combine(a, b, -1);
  if (a.stride === 0 || gap.stride !== 0 || [...gap.factors.values()].some((factor) => factor !== 0))
    return false;
  const turnsApart = Math.abs(gap.offset / a.stride);
  return turnsApart === 0 || !Number.isInteger(turnsApart) || turnsApart >= lanes;
}
