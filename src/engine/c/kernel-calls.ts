import { InputError } from '../../numerics/input-error.ts';
import { type Diagnostic, faultFrom } from '../diagnostic.ts';
import type { KernelCall, KernelOperand, Variable } from '../ir/program.ts';
import { type CKernelCall, translateKernel } from './kernels/index.ts';
import type { Layout } from './layout.ts';
import { MOST_CONSTANTS, reference, type Slot } from './storage.ts';
import { indented, snakeCase } from './text.ts';
import type { Line } from './tree.ts';

/** A kernel call as it stands in the code. */
export interface KernelUse {
  readonly block: string;
  readonly call: CKernelCall;
  readonly memory?: Slot;
}

const WAY_ROUND = 'Put an Input block in its place, and feed that from your own code.';

function translated(call: KernelCall, block: string): CKernelCall {
  const { name, table } = call.kernel;
  if (table && table.size > MOST_CONSTANTS)
    throw new InputError(
      `It holds ${table.size} numbers, and C source takes ${MOST_CONSTANTS}. ${WAY_ROUND}`,
    );
  const inC = translateKernel(call, block);
  if (!inC) throw new InputError(`Its kernel, ${name}, has no C. ${WAY_ROUND}`);
  return inC;
}

/** Writes the calls to kernels. Every one stays, so that the test bench meets them in the simulation's order. */
export class KernelWriter {
  readonly uses: KernelUse[] = [];
  readonly refusals: Diagnostic[] = [];
  private shared?: Slot & { dimensions: number[] };

  constructor(private readonly layout: Layout) {}

  private memoryFor(block: string, { plan, memory }: CKernelCall): Slot | undefined {
    if (memory === 0) return undefined;
    if (plan) return this.layout.member('state', `${snakeCase(block)}_plan`, 'double', memory);
    this.shared ??= { ...this.layout.member('work', 'kernels', 'double', 1), dimensions: [1] };
    this.shared.dimensions[0] = Math.max(this.shared.dimensions[0], memory);
    return this.shared;
  }

  private operands(side: string, operands: readonly (KernelOperand | undefined)[], reads: Slot[]): string[] {
    const part = (variable?: Variable): string => {
      if (!variable) return 'NULL';
      const slot = this.layout.slotOf(variable);
      reads.push(slot);
      return `${slot.home === 'table' ? '(void *)' : ''}${variable.length > 1 ? '' : '&'}${reference(slot)}`;
    };
    return operands.flatMap((each, i) => {
      if (!each) return [];
      const precision = each.re.type.kind === 'single' ? 'SL_SINGLE' : 'SL_DOUBLE';
      return `.${side}[${i}] = {${each.rows}, ${each.columns}, ${precision}, ${part(each.re)}, ${part(each.im)}},`;
    });
  }

  call(block: string, original: KernelCall, status: Slot): Line[] {
    let call: CKernelCall;
    try {
      call = translated(original, block);
    } catch (error) {
      if (!this.refusals.some((fault) => fault.block === block))
        this.refusals.push(faultFrom(error, block, 'not-exportable'));
      return [];
    }
    const memory = this.memoryFor(block, call);
    this.uses.push({ block, call, memory });
    const reads = memory ? [memory] : [];
    const members = [
      ...this.operands('in', call.inputs, reads),
      ...this.operands('out', call.outputs, reads),
      ...Object.entries(call.settings ?? {}).flatMap(([name, value]) =>
        value ? `.${name} = ${value},` : [],
      ),
      ...(memory ? [`.memory = ${reference(memory)},`, `.memory_length = ${call.memory},`] : []),
    ];
    const text = [`${call.name}(&(sl_call){`, ...indented(members), '})'].join('\n');
    // Every operand counts as written, since a kernel cannot be given the address of a constant.
    return [{ kind: 'line', target: status, text, reads, writes: reads, matters: true }];
  }
}
