import type { Expression, Instruction, Temporary } from '../lower/machine.ts';

/** What must be known of a section's temporaries before the first is declared. */
export class TemporaryUse {
  /** Assigned more than once. */
  readonly changing = new Set<Temporary>();
  /** Assigned again in a loop that it outlives, so that its range cannot be read off in order. */
  readonly carried = new Set<Temporary>();
  /** A value that is copied only to be corrected, as on overflow, can be corrected in place. This gives each its copy. */
  readonly merged = new Map<Temporary, Temporary>();
  private readonly firstLoop = new Map<Temporary, Instruction | undefined>();

  constructor(body: readonly Instruction[]) {
    this.visit(body, countReads(body));
  }

  private visit(body: readonly Instruction[], reads: Map<Temporary, number>, loop?: Instruction): void {
    body.forEach((instruction, i) => {
      if (instruction.kind === 'loop') this.visit(instruction.body, reads, instruction);
      if (instruction.kind === 'if') this.visit([...instruction.then, ...instruction.otherwise], reads, loop);
      if (instruction.kind !== 'assign') return;
      const { target } = instruction;
      if (!this.firstLoop.has(target)) {
        this.firstLoop.set(target, loop);
        this.findCorrection(target, body.slice(i + 1, i + 3), reads);
        return;
      }
      this.changing.add(target);
      if (this.firstLoop.get(target) !== loop) this.carried.add(target);
    });
  }

  private findCorrection(value: Temporary, next: Instruction[], reads: Map<Temporary, number>): void {
    const [copy, branch] = [next.at(0), next.at(1)];
    if (copy?.kind !== 'assign' || copy.value !== value || this.firstLoop.has(copy.target)) return;
    if (branch?.kind !== 'if' || branch.otherwise.length > 0) return;
    const last = branch.then.at(-1);
    const corrects = last?.kind === 'assign' && last.target === copy.target;
    const onlyFlags = branch.then.slice(0, -1).every(({ kind }) => kind === 'flag');
    if (corrects && onlyFlags && countReads(next).get(value) === reads.get(value))
      this.merged.set(value, copy.target);
  }
}

function countReads(
  body: readonly Instruction[],
  reads = new Map<Temporary, number>(),
): Map<Temporary, number> {
  const count = (expression: Expression): void => {
    if (expression.op === 'temporary') reads.set(expression, (reads.get(expression) ?? 0) + 1);
    else if (expression.op === 'load') count(expression.index);
    else if (expression.op !== 'constant') expression.args.forEach(count);
  };
  for (const instruction of body) {
    if (instruction.kind === 'assign') count(instruction.value);
    if (instruction.kind === 'store') [instruction.target.index, instruction.value].forEach(count);
    if (instruction.kind === 'dot') [instruction.a.index, instruction.b.index].forEach(count);
    if (instruction.kind === 'loop') {
      count(instruction.count);
      countReads(instruction.body, reads);
    }
    if (instruction.kind === 'if') {
      count(instruction.condition);
      countReads([...instruction.then, ...instruction.otherwise], reads);
    }
  }
  return reads;
}
