import { type Range, storedRange } from '../../numerics/data-type.ts';
import { fixedTypeOf } from '../ir/emitter.ts';
import { type Program, type Variable, walk } from '../ir/program.ts';
import { hull } from './integers.ts';

/** Carries ranges from block to block: once every store to a variable has been seen, it holds nothing but what they put there. */
export class VariableRanges {
  private readonly storesToCome = new Map<Variable, number>();
  private readonly stored = new Map<Variable, Range>();

  constructor(program: Program) {
    for (const { body } of program.sections) {
      walk(body, (statement) => {
        if (statement.kind === 'store') this.count(statement.variable, 1);
      });
    }
  }

  private count(variable: Variable, change: number): void {
    this.storesToCome.set(variable, (this.storesToCome.get(variable) ?? 0) + change);
  }

  private soFar(variable: Variable): Range | undefined {
    if (!this.stored.has(variable) && variable.lifetime !== 'scratch') {
      const initial = (variable.initial ?? [0n]).map(BigInt);
      const range = initial.reduce((all, value) => hull(all.low, all.high, value), hull(initial[0]));
      this.stored.set(variable, range);
    }
    return this.stored.get(variable);
  }

  noteStore(variable: Variable, { low, high }: Range): void {
    const before = this.soFar(variable) ?? { low, high };
    this.stored.set(variable, hull(low, high, before.low, before.high));
    this.count(variable, -1);
  }

  of(variable: Variable): Range {
    const settled = variable.lifetime !== 'host' && !this.storesToCome.get(variable);
    return (settled && this.soFar(variable)) || storedRange(fixedTypeOf(variable));
  }
}
