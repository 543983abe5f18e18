import { blockFault, ModelError } from '../diagnostic.ts';
import type { Variable } from '../ir/program.ts';
import { word } from '../lower/code.ts';
import { lower } from '../lower/lower.ts';
import type { KernelUse } from './kernel-calls.ts';
import { type Layout, specText } from './layout.ts';
import { StatementWriter } from './statements.ts';
import { MOST_CONSTANTS, reference, type Slot } from './storage.ts';
import { type Nest, type Node, prune, render } from './tree.ts';

/** The code of one tick of the clock, and what it turned out to need. */
export interface Tick {
  readonly lines: readonly string[];
  readonly used: ReadonlySet<Slot>;
  /** The program's variables that are left, in order. */
  readonly variables: readonly { readonly variable: Variable; readonly slot: Slot }[];
  readonly kernelUses: readonly KernelUse[];
  readonly flagged: ReadonlySet<number>;
}

function requireSmallTables(variables: Tick['variables']): void {
  const sizes = variables.map(({ variable, slot }) =>
    slot.home === 'table' ? variable.length : (variable.initial?.length ?? 0),
  );
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total <= MOST_CONSTANTS) return;
  const { variable } = variables[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))];
  const message = `The model has ${total} constants, and C source takes ${MOST_CONSTANTS}. This block has the most; make it smaller, or bring its data in by an Input block.`;
  throw new ModelError([blockFault(variable.block, 'not-exportable', message)]);
}

function headingOf(layout: Layout, block: string): string {
  const specs = Object.values(layout.model.blocks.get(block)?.outputs ?? {});
  return layout.caption(block) + (specs.length === 1 ? `: ${specText(specs[0])}` : '');
}

export function writeTick(layout: Layout): Tick {
  const { program, timeline } = layout.compiled;
  const writer = new StatementWriter(layout);
  const nodes: Node[] = [];
  let guarded: { guard: Variable; nest: Nest } | undefined;
  for (const section of lower(program).sections) {
    const { block, guard } = section;
    if (guard && guarded?.guard !== guard) {
      const { text, reads } = writer.load({ variable: guard, index: word(0), limb: 0 });
      guarded = { guard, nest: { kind: 'if', text, reads, body: [], otherwise: [] } };
      nodes.push(guarded.nest);
    }
    if (!guard) guarded = undefined;
    const own = nodes.length === 0 ? 'Which rates have a sample now' : 'On to the next sample of any rate';
    const heading = block === '' ? own : headingOf(layout, block);
    const list = guarded?.nest.body ?? nodes;
    for (const node of [{ kind: 'heading', text: heading } as const, ...writer.section(section)])
      list.push(node);
  }
  if (writer.kernels.refusals.length > 0) throw new ModelError(writer.kernels.refusals);

  // The step function reads the clock, so a last line stands for it until the dead code is gone.
  const times = layout.isSingleRate ? [] : [program.clock, ...timeline.nextSamples.values()];
  const reads = times.map((time) => layout.slotOf(time));
  const text = `return ${layout.prefix.toUpperCase()}_OK`;
  const pruned = prune([
    ...nodes,
    { kind: 'heading', text: 'The end' },
    { kind: 'line', text, reads, matters: true },
  ]);
  const { used } = pruned;
  for (const { slot } of layout.settings) used.add(slot);
  const variables = [...new Set([...program.variables, ...layout.slots.keys()])].flatMap((variable) => {
    const slot = layout.slots.get(variable);
    return slot && used.has(slot) ? [{ variable, slot }] : [];
  });
  requireSmallTables(variables);
  const lines = [...render(pruned.nodes.slice(0, -2), reference), '', `    ${text};`];
  return { lines, used, variables, kernelUses: writer.kernels.uses, flagged: writer.flagged };
}
