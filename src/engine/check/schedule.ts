import { ACTIVATION_PORT, type Phase } from '../block.ts';
import { blockFault, type Diagnostic } from '../diagnostic.ts';
import type { CheckedBlock, Params, ScheduledPhase } from './checked-model.ts';
import { components, nameList } from './components.ts';

function phasesOf({ definition, params, ports }: CheckedBlock): readonly Phase<Params, unknown>[] {
  if (!definition) return [];
  if (definition.phases) return definition.phases(params);
  const reads = definition.feedthrough?.(params) ?? ports.inputs;
  return [{ reads, writes: ports.outputs, run: (...given) => definition.output?.(...given) }];
}

/** Orders the blocks' phases so that each runs after those it reads from, and reports loops that allow no such order. */
export function schedule(blocks: readonly CheckedBlock[], diagnostics: Diagnostic[]): ScheduledPhase[] {
  const phases = new Map(blocks.map((block) => [block, phasesOf(block).map((phase) => ({ block, phase }))]));

  function dependencies(scheduled: ScheduledPhase): ScheduledPhase[] {
    const own = phases.get(scheduled.block) ?? [];
    const { block, phase } = scheduled;
    const read = [...phase.reads, ACTIVATION_PORT].flatMap((port) => block.sources.get(port) ?? []);
    const writers = [...read, ...block.gates].flatMap(
      (source) =>
        phases.get(source.block)?.filter((writer) => writer.phase.writes.includes(source.port)) ?? [],
    );
    return [...own.slice(0, own.indexOf(scheduled)), ...writers];
  }

  const groups = components<ScheduledPhase>([...phases.values()].flat(), dependencies);
  for (const group of groups) {
    if (group.length === 1 && !dependencies(group[0]).includes(group[0])) continue;
    const ids = [...new Set(group.map(({ block }) => block.id))];
    const message = `Algebraic loop through ${nameList(ids)}: each needs its own result from the same step. Put a Delay in the loop.`;
    diagnostics.push(blockFault(ids[0], 'algebraic-loop', message, { blocks: ids }));
    for (const { block } of group) block.sound = false;
  }
  return groups.flat();
}
