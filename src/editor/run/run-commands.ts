import { InfinityIcon, Pause, Play, Square, StepForward, Zap } from 'lucide-react';
import { isError } from '../../engine/diagnostic.ts';
import { type Command, commandGroup } from '../commands/command.ts';
import { useCheckStore } from '../store/check-store.ts';
import { notify } from '../store/notices.ts';
import { usePreferences } from '../store/preferences.ts';
import { closePanel } from '../precision/panel-store.ts';
import { showProblem } from '../problems/show-problem.ts';
import { isAutoRunOn, isRunnable, pauseRun, resumeRun, startRun, stepRun, stopRun } from './run-control.ts';
import { isActive, useRunStore } from './run-store.ts';

const isPaused = (): boolean => useRunStore.getState().status === 'paused';

/** Starts something, or says what is in its way. */
function ifRunnable(start: () => void): void {
  if (isRunnable()) {
    closePanel();
    return start();
  }
  const fault = useCheckStore.getState().checked.diagnostics.find(isError);
  if (!fault)
    return notify({ kind: 'info', title: 'There is nothing to run yet. Add blocks from the palette.' });
  notify({
    kind: 'info',
    title: 'The model cannot run yet',
    details: [fault.message],
    action: { label: 'Show', run: () => showProblem(fault) },
  });
}

function toggleAutoRun(): void {
  const isOn = !isAutoRunOn();
  // Turning it on for a quick model goes back to the default, which spares a slow model later.
  usePreferences.setState({ autoRun: isOn && useRunStore.getState().isQuick ? undefined : isOn });
  if (isOn && useRunStore.getState().isStale && !isActive() && isRunnable()) startRun();
}

export const [runOnce, runContinuously, pause, step, stop, autoRun] = commandGroup(
  { menu: 'Run', keyScope: 'anywhere' },
  [
    {
      id: 'run',
      label: 'Run',
      icon: Play,
      keys: ['Mod+Enter'],
      run: () => (isPaused() ? resumeRun() : ifRunnable(startRun)),
    },
    {
      id: 'run-continuously',
      label: 'Run continuously',
      icon: InfinityIcon,
      keys: ['Mod+Shift+Enter'],
      run: () => ifRunnable(() => startRun({ isContinuous: true })),
    },
    {
      id: 'pause',
      label: 'Pause',
      icon: Pause,
      keys: ['F8'],
      enabled: isActive,
      run: () => (isPaused() ? resumeRun() : pauseRun()),
    },
    {
      id: 'step',
      label: 'Single step',
      icon: StepForward,
      keys: ['F10'],
      run: () => (isActive() ? stepRun() : ifRunnable(stepRun)),
    },
    { id: 'stop', label: 'Stop', icon: Square, keys: ['Mod+.'], enabled: isActive, run: stopRun },
    {
      id: 'auto-run',
      label: 'Run after each edit',
      section: 'automatic',
      icon: Zap,
      checked: isAutoRunOn,
      run: toggleAutoRun,
    },
  ],
);

export const RUN_COMMANDS: readonly Command[] = [runOnce, runContinuously, pause, step, stop, autoRun];
