import { evaluateAssignment } from './assignment.ts';
import { isolated } from './evaluator.ts';
import { ExpressionError } from './expression-error.ts';
import { tokenizeLine } from './lexer.ts';
import { parseAssignments } from './parser.ts';
import type { Assignment } from './syntax.ts';
import type { Scope, Value } from './values.ts';

export interface ContextFault {
  /** From 1. */
  line: number;
  error: ExpressionError;
}

export interface ContextResult {
  scope: Scope;
  /** Every name that the context assigns, also where the assignment failed. */
  assigned: ReadonlySet<string>;
  faults: ContextFault[];
}

const ASSIGNED_NAME = /\s*([A-Za-z_]\w*)\s*=(?!=)/y;

/** Blanks each %{ … %} block, keeping every line's length. */
function withoutBlockComments(source: string): string {
  let depth = 0;
  return source.replace(/^.*$/gm, (line) => {
    if (line.trim() === '%{') depth++;
    if (depth === 0) return line;
    if (line.trim() === '%}') depth--;
    return ' '.repeat(line.length);
  });
}

class ContextRun {
  readonly scope = new Map<string, Value>();
  readonly assigned = new Set<string>();
  readonly faults: ContextFault[] = [];
  private readonly failed = new Map<string, number>();
  private readonly overrides: Scope;
  private readonly source: string;
  private readonly lineStarts: number[];
  /** The index of the line being read. Faults lie at or after it. */
  private line = 0;

  constructor(lines: readonly string[], overrides: Scope, loaded: Scope) {
    for (const [name, value] of loaded) {
      this.scope.set(name, overrides.get(name) ?? value);
      this.assigned.add(name);
    }
    this.overrides = overrides;
    this.source = withoutBlockComments(lines.join('\n'));
    let next = 0;
    this.lineStarts = lines.map((line) => (next += line.length + 1) - line.length - 1);
  }

  run(): void {
    for (let start = 0; start < this.source.length;) {
      this.line = this.lineAt(start);
      start = this.runLine(start) + 1;
    }
  }

  /** Returns the offset where the line ends, which is in a later line if it runs on. */
  private runLine(start: number): number {
    let end: number | undefined;
    try {
      const tokens = tokenizeLine(this.source, start);
      end = tokens[tokens.length - 1].position;
      for (const assignment of parseAssignments(tokens)) this.runAssignment(assignment);
      return end;
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      ASSIGNED_NAME.lastIndex = start;
      this.record(error, ASSIGNED_NAME.exec(this.source)?.slice(1) ?? []);
      const lineBreak = this.source.indexOf('\n', error.position);
      return end ?? (lineBreak < 0 ? this.source.length : lineBreak);
    }
  }

  private runAssignment(assignment: Assignment): void {
    const { scope, failed, overrides } = this;
    const names = assignment.targets.flatMap((target) => (target ? [target.name] : []));
    try {
      evaluateAssignment(assignment, { scope, failed }, overrides);
      for (const name of names) {
        this.assigned.add(name);
        failed.delete(name);
      }
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      this.record(error, names);
    }
  }

  private record({ reason, position }: ExpressionError, names: readonly string[]): void {
    const index = this.lineAt(position);
    this.faults.push({
      line: index + 1,
      error: new ExpressionError(reason, position - this.lineStarts[index]),
    });
    for (const name of names) {
      this.assigned.add(name);
      const override = this.overrides.get(name);
      if (override === undefined) {
        // An earlier value would pass for the one that the user meant.
        this.scope.delete(name);
        this.failed.set(name, index + 1);
      } else this.scope.set(name, override);
    }
  }

  private lineAt(position: number): number {
    let index = this.line;
    while (this.lineStarts[index + 1] <= position) index++;
    return index;
  }
}

/** Runs lines of assignments, carrying on after a fault. An override replaces every assignment to its name. The `loaded` names are known from the start. */
export function evaluateContext(
  lines: readonly string[],
  overrides: Scope = new Map(),
  loaded: Scope = new Map(),
): ContextResult {
  const context = new ContextRun(lines, overrides, loaded);
  isolated(() => context.run());
  return { scope: context.scope, assigned: context.assigned, faults: context.faults };
}
