import { elementBytes } from '../ir/memory.ts';
import type { Program, Section, Variable } from '../ir/program.ts';
import type { Cell, Expression, Instruction } from '../lower/machine.ts';

/** Optimizing compilers take more than linear time in a function's size, so a large model is split at about this many nodes. */
const MOST_NODES = 5000;
/** Roughly what a dot product or a matrix product comes to. */
const SIMD_NODES = 100;
const MOST_WORDS_IN_LOCALS = 16;
/** More state than fits in registers is shuffled between stack slots at each tick, which costs more than leaving it in memory. */
const MOST_STATE_WORDS_IN_LOCALS = 12;

/** The sections of one WebAssembly function, and the variables that it keeps in locals. */
export interface Part {
  readonly sections: Section<Instruction>[];
  readonly inLocals: Set<Variable>;
  /** It is the whole program, so the loop over ticks is inside it and its locals last from tick to tick. */
  isWhole?: boolean;
}

/** Finds out which variables a section touches, and how large it is. */
class Survey {
  nodes = 0;
  readonly touched = new Set<Variable>();

  constructor(private readonly addressed: Set<Variable>) {}

  private cell({ variable, index }: Cell, startsRun = false): void {
    this.touched.add(variable);
    if (index.op === 'constant' && !startsRun) return;
    this.addressed.add(variable);
    this.expression(index);
  }

  private expression(expression: Expression): void {
    this.nodes++;
    if (expression.op === 'load') this.cell(expression);
    else if ('args' in expression) for (const arg of expression.args) this.expression(arg);
  }

  instructions(body: readonly Instruction[]): void {
    for (const instruction of body) {
      this.nodes++;
      if (instruction.kind === 'store') this.cell(instruction.target);
      if ('value' in instruction) this.expression(instruction.value);
      if (instruction.kind === 'loop') this.instructions(instruction.body);
      if (instruction.kind === 'if') {
        this.expression(instruction.condition);
        this.instructions(instruction.then);
        this.instructions(instruction.otherwise);
      }
      if (instruction.kind === 'dot')
        for (const cell of [instruction.a, instruction.b]) this.cell(cell, true);
      if (instruction.kind === 'product')
        this.addressed.add(instruction.target).add(instruction.a).add(instruction.b);
      if (instruction.kind === 'dot' || instruction.kind === 'product') this.nodes += SIMD_NODES;
      if (instruction.kind !== 'call') continue;
      for (const { re, im = re } of [...instruction.call.inputs, ...instruction.call.outputs])
        this.addressed.add(re).add(im);
    }
  }
}

/**
 * Splits a program into functions. A small variable that is never indexed at run time lives in locals if one function
 * owns it: scratch always, and state too when the whole program is one function, whose locals last from tick to tick.
 */
export function partition(program: Program<Instruction>): Part[] {
  const addressed = new Set<Variable>();
  const parts: Part[] = [];
  const owners = new Map<Variable, Part | undefined>();
  let nodes = Infinity;
  for (const section of program.sections) {
    const survey = new Survey(addressed);
    survey.instructions(section.body);
    if (section.guard) survey.touched.add(section.guard);
    if (nodes + survey.nodes > MOST_NODES) {
      parts.push({ sections: [], inLocals: new Set() });
      nodes = 0;
    }
    nodes += survey.nodes;
    const part = parts[parts.length - 1];
    part.sections.push(section);
    for (const variable of survey.touched) {
      owners.set(variable, !owners.has(variable) || owners.get(variable) === part ? part : undefined);
    }
  }
  parts[0].isWhole = parts.length === 1;
  const words = ({ length, type }: Variable): number => length * Math.ceil(elementBytes(type) / 8);
  const candidates = [...owners.keys()].filter(
    (variable) => words(variable) <= MOST_WORDS_IN_LOCALS && !addressed.has(variable),
  );
  const stateWords = candidates.reduce(
    (sum, variable) => sum + (variable.lifetime === 'state' ? words(variable) : 0),
    0,
  );
  for (const variable of candidates) {
    const owner = owners.get(variable);
    const worthKeeping = variable.lifetime === 'host' || stateWords <= MOST_STATE_WORDS_IN_LOCALS;
    if (variable.lifetime === 'scratch' || (owner?.isWhole && worthKeeping)) owner?.inLocals.add(variable);
  }
  return parts;
}
