import type { Override } from '../../engine/precision/override.ts';
import { type Command, commandGroup } from '../commands/command.ts';
import { isRunnable, startRun } from '../run/run-control.ts';
import { useOverride, useRunStore } from '../run/run-store.ts';
import { closePanel, showTab } from './panel-store.ts';

/** Runs the model in a floating type from now on, or with none in its own types again, and shows the plots. */
export function setOverride(override: Override | undefined): void {
  useOverride.setState({ override });
  closePanel();
  const { status, isContinuous } = useRunStore.getState();
  if (isRunnable()) startRun({ isContinuous: isContinuous && status === 'running' });
}

function overrideCommand(kind: Override): Omit<Command, 'menu'> {
  const checked = (): boolean => useOverride.getState().override === kind;
  const run = (): void => setOverride(checked() ? undefined : kind);
  return { id: `override-${kind}`, label: `Override types with ${kind}`, section: 'override', checked, run };
}

export const PRECISION_COMMANDS = commandGroup({ menu: 'Run', section: 'fixed point' }, [
  { id: 'propose', label: 'Propose fixed-point types…', run: () => showTab('Propose') },
  { id: 'compare', label: 'Compare with double', run: () => showTab('Compare') },
  { id: 'optimize', label: 'Optimize word lengths…', run: () => showTab('Optimize') },
  { id: 'sweep', label: 'Sweep a variable…', run: () => showTab('Sweep') },
  overrideCommand('double'),
  overrideCommand('single'),
]);
