import type { Scope, Value } from '../../numerics/expression/index.ts';

/** A subsystem's names over those outside it. A copy for each would cost subsystems × names. */
export class NestedScope implements Scope {
  constructor(
    private readonly outer: Scope,
    private readonly own: ReadonlyMap<string, Value>,
  ) {}

  get(name: string): Value | undefined {
    return this.own.get(name) ?? this.outer.get(name);
  }

  has(name: string): boolean {
    return this.own.has(name) || this.outer.has(name);
  }

  /** A hidden name counts too. */
  get size(): number {
    return this.own.size + this.outer.size;
  }

  keys(): MapIterator<string> {
    return new Map(this).keys();
  }

  *[Symbol.iterator](): MapIterator<[string, Value]> {
    for (const entry of this.outer) if (!this.own.has(entry[0])) yield entry;
    yield* this.own;
  }
}
