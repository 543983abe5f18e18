import type { CheckedBlock, ScheduledPhase } from '../check/checked-model.ts';

/**
 * The blocks that can move their state on after each phase: those whose own phases and whose inputs are then done.
 * An update touches nothing but its block's state, and doing it early frees the registers that hold its inputs.
 */
export function updatesAfter(schedule: readonly ScheduledPhase[]): CheckedBlock[][] {
  const lastPhase = new Map(schedule.map(({ block }, index) => [block, index]));
  const updates = schedule.map((): CheckedBlock[] => []);
  for (const [block, own] of lastPhase) {
    const sources = [...block.sources.values(), ...block.gates];
    updates[Math.max(own, ...sources.map((source) => lastPhase.get(source.block) ?? 0))].push(block);
  }
  return updates;
}
