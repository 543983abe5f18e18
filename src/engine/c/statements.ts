import { isFloat, type Range, storedRange } from '../../numerics/data-type.ts';
import { LIMB_BITS } from '../ir/memory.ts';
import type { MatrixProduct, Section, Variable } from '../ir/program.ts';
import { word } from '../lower/code.ts';
import { hull, within } from '../lower/integers.ts';
import {
  type Cell,
  DOT_BIAS,
  type DotInstruction,
  type Expression,
  type Instruction,
  type Temporary,
} from '../lower/machine.ts';
import { withoutCopies } from './copies.ts';
import { C_TYPES, type Leaves, termOf } from './expressions.ts';
import { add, multiply, shiftRightUnsigned } from './integer-terms.ts';
import { KernelWriter } from './kernel-calls.ts';
import type { Layout } from './layout.ts';
import { INT32, INT64, limbsOf, reference, type Slot } from './storage.ts';
import { TemporaryUse } from './temporaries.ts';
import {
  call,
  cast,
  compound,
  constant,
  isBit,
  isConstant,
  operand,
  Rank,
  type Term,
  truth,
} from './term.ts';
import type { Line, Node } from './tree.ts';

const COUNTERS = 'ijklmn';
/** A variable, or an element of one at a short index. */
const PLACE = /^(\w+(->|\.))*\w+(\[\w+\])*$/;
const STATUSES: Range = { low: 0n, high: 255n };

function slotTerm(slot: Slot, text: string, range: Range = INT64): Term {
  const term = compound(text, Rank.primary, [], range, slot.cType === 'int64_t');
  return isConstant(term) ? term : { ...term, reads: [slot] };
}

/** Turns lowered instructions into C statements, section after section of one function. */
export class StatementWriter implements Leaves {
  readonly kernels: KernelWriter;
  /** The ids of the monitors that the code can flag. */
  readonly flagged = new Set<number>();
  private readonly terms = new Map<Temporary, Term>();
  private readonly slots = new Map<Temporary, Slot>();
  private use = new TemporaryUse([]);
  private block = '';
  private lastNumber = 0;
  private loops = 0;

  constructor(private readonly layout: Layout) {
    this.kernels = new KernelWriter(layout);
  }

  section({ block, body }: Section<Instruction>): Node[] {
    this.block = block;
    this.use = new TemporaryUse(body);
    return withoutCopies(this.statements(body));
  }

  temporary(temporary: Temporary): Term {
    const term = this.terms.get(this.use.merged.get(temporary) ?? temporary);
    if (!term) throw new ReferenceError('A temporary is read before it is assigned.');
    return term;
  }

  private term(expression: Expression): Term {
    return termOf(expression, this);
  }

  /** An element or one limb of it, as the place that it is stored in. */
  private element(variable: Variable, index: Term, limb = 0): Term {
    const slot = this.layout.slotOf(variable);
    const indices = [
      ...(variable.length > 1 ? [index] : []),
      ...(limbsOf(variable.type) > 1 ? [constant(BigInt(limb))] : []),
    ];
    const text = reference(slot) + indices.map((each) => `[${each.text}]`).join('');
    return { ...compound(text, Rank.primary, indices), wide: slot.cType === 'int64_t' };
  }

  private read(variable: Variable, index: Term, limb = 0): Term {
    const { type } = variable;
    // An unsigned word that fills its limbs has one more in the machine, for a sign that is always 0.
    if (limb >= limbsOf(type)) return constant(0n);
    const slot = this.layout.slotOf(variable);
    const element = this.element(variable, index, limb);
    const stored = { ...element, reads: [...element.reads, slot] };
    if (isFloat(type)) return stored;
    if (slot.cType === 'uint64_t') return call('sl_signed', [stored]);
    const { low, high } = this.layout.ranges.get(variable) ?? storedRange(type);
    if (low === high) return constant(low);
    const range = { low: low >> BigInt(LIMB_BITS * limb), high: high >> BigInt(LIMB_BITS * limb) };
    return {
      ...(slot.cType === 'uint32_t' ? cast('int64_t', stored) : stored),
      ...(within(range, INT64) && range),
    };
  }

  load({ variable, index, limb }: Cell): Term {
    return this.read(variable, this.term(index), limb);
  }

  private store({ variable, index, limb }: Cell, value: Term): Line[] {
    if (limb >= limbsOf(variable.type)) return [];
    const slot = this.layout.slotOf(variable);
    const fitted =
      slot.cType === 'bool' ? truth(value) : slot.cType === 'uint64_t' ? cast('uint64_t', value) : value;
    const { text, reads } = fitted;
    if (slot.dimensions.length === 0) return [{ kind: 'line', target: slot, text, reads }];
    const element = this.element(variable, this.term(index), limb);
    return [
      {
        kind: 'line',
        text: `${element.text} = ${text}`,
        reads: [...reads, ...element.reads],
        writes: [slot],
      },
    ];
  }

  private declare(temporary: Temporary, cType: string, range: Range = INT64): Slot {
    const slot = this.slots.get(temporary) ?? {
      name: `t${++this.lastNumber}`,
      home: 'local',
      cType,
      dimensions: [],
    };
    this.slots.set(temporary, slot);
    this.terms.set(temporary, slotTerm(slot, slot.name, range));
    return slot;
  }

  private assign(assigned: Temporary, value: Term): Line[] {
    const temporary = this.use.merged.get(assigned) ?? assigned;
    const [changing, before] = [this.use.changing.has(temporary), this.terms.get(temporary) ?? value];
    if (this.slots.get(temporary)?.name === value.text) return [];
    const range = this.use.carried.has(temporary)
      ? INT64
      : hull(before.low, before.high, value.low, value.high);
    const narrow = temporary.type === 'i64' && !changing && within(range, { ...INT32, low: INT32.low - 1n });
    const cType = !narrow ? C_TYPES[temporary.type] : isBit(range) ? 'bool' : 'int32_t';
    const { text, reads } = cType === 'bool' ? truth(value) : value;
    const isCopy = !changing && reads.length > 0 && PLACE.test(text) && (value.wide || cType !== 'int64_t');
    return [{ kind: 'line', target: this.declare(temporary, cType, range), text, reads, isCopy }];
  }

  private loop(count: Term, body: (counter: Term) => Node[]): Node[] {
    if (count.high <= 0n) return [];
    const name = COUNTERS.at(this.loops) ?? `i${this.loops}`;
    const wide = count.high > INT32.high;
    this.loops++;
    const inner = body(compound(name, Rank.primary, [], { low: 0n, high: count.high - 1n }, wide));
    this.loops--;
    const text = `${wide ? 'int64_t' : 'int'} ${name} = 0; ${name} < ${operand(count, Rank.sum)}; ${name}++`;
    return [{ kind: 'for', text, reads: count.reads, body: inner, otherwise: [] }];
  }

  private pointer(variable: Variable, index: Expression = word(0)): Term {
    const [slot, start] = [this.layout.slotOf(variable), this.term(index)];
    const whole = variable.length > 1 && isConstant(start, 0n);
    const element = this.element(variable, start);
    return {
      ...element,
      text: whole ? reference(slot) : `&${element.text}`,
      reads: [...element.reads, slot],
    };
  }

  private dot({ target, a, b, length, most, upper }: DotInstruction): Node[] {
    const count = constant(BigInt(length));
    if (target.type !== 'i64') {
      const runs = [a, b].map(({ variable, index }) => this.pointer(variable, index));
      return this.assign(target, call(target.type === 'f32' ? 'sl_dotf' : 'sl_dot', [...runs, count]));
    }
    const bound =
      most !== undefined && most > 0n && most <= INT64.high ? { low: -most, high: most } : undefined;
    const sums = [this.declare(target, 'int64_t', bound), ...(upper ? [this.declare(upper, 'int64_t')] : [])];
    const loop = this.loop(count, (i) => {
      const [x, y] = [a, b].map(({ variable, index }) => this.read(variable, add(this.term(index), i)));
      const product = multiply(x, y);
      const terms = [product, shiftRightUnsigned(add(product, constant(DOT_BIAS)), constant(32n))];
      return sums.map((sum, n): Line => {
        const total =
          n === 0 && !bound ? `= sl_wrapping_add(${sum.name}, ${product.text})` : `+= ${terms[n].text}`;
        return { kind: 'line', text: `${sum.name} ${total}`, reads: terms[n].reads, writes: [sum] };
      });
    });
    return [...sums.map((sum): Line => ({ kind: 'line', target: sum, text: '0', reads: [] })), ...loop];
  }

  private product({ target, a, b, rows, inner, columns }: MatrixProduct): Line {
    const sizes = [rows, inner, columns].map((size) => constant(BigInt(size)));
    const name = target.type.kind === 'single' ? 'sl_matrix_productf' : 'sl_matrix_product';
    const { text, reads } = call(name, [...[target, a, b].map((matrix) => this.pointer(matrix)), ...sizes]);
    return { kind: 'line', text, reads, writes: [this.layout.slotOf(target)] };
  }

  private statement(instruction: Instruction): Node[] {
    switch (instruction.kind) {
      case 'assign':
        return this.assign(instruction.target, this.term(instruction.value));
      case 'store':
        return this.store(instruction.target, this.term(instruction.value));
      case 'dot':
        return this.dot(instruction);
      case 'product':
        return [this.product(instruction)];
      case 'call':
        return this.kernels.call(
          this.block,
          instruction.call,
          this.declare(instruction.target, 'int', STATUSES),
        );
      case 'flag': {
        const name = this.layout.monitorNames[instruction.monitor];
        this.flagged.add(instruction.monitor);
        const text = instruction.fatal ? `return ${name}` : `sl_count(&s->events.${name}, s->steps)`;
        return [{ kind: 'line', text, reads: [], matters: true }];
      }
      case 'loop':
        return this.loop(this.term(instruction.count), (counter) => {
          this.terms.set(instruction.counter, counter);
          return this.statements(instruction.body);
        });
      case 'if': {
        const condition = truth(this.term(instruction.condition));
        if (isConstant(condition))
          return this.statements(condition.low ? instruction.then : instruction.otherwise);
        const [body, otherwise] = [instruction.then, instruction.otherwise].map((branch) =>
          this.statements(branch),
        );
        return [{ kind: 'if', text: condition.text, reads: condition.reads, body, otherwise }];
      }
    }
  }

  private statements(body: readonly Instruction[]): Node[] {
    return body.flatMap((instruction) => this.statement(instruction));
  }
}
