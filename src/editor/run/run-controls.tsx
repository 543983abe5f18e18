import { Play, Square, Zap } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { CommandButton } from '../commands/command-button.tsx';
import { type Command, runCommand } from '../commands/command.ts';
import { keysText } from '../commands/keys.ts';
import { usePreferences } from '../store/preferences.ts';
import { autoRun, pause, runContinuously, runOnce, step, stop } from './run-commands.ts';
import { followModel } from './run-control.ts';
import { useRunStore } from './run-store.ts';
import './run.css';
import { useIsBusy } from './use-lasting.ts';

function tip({ label, keys }: Command): string {
  return keys ? `${label} (${keysText(keys[0])})` : label;
}

export function RunControls(): ReactElement {
  useEffect(followModel, []);
  const isBusy = useIsBusy();
  const isPaused = useRunStore(({ status }) => status === 'paused');
  const isQuick = useRunStore((state) => state.isQuick);
  const isAutomatic = usePreferences((preferences) => preferences.autoRun) ?? isQuick;
  const main = isBusy ? stop : runOnce;
  return (
    <div className="run-controls" role="group" aria-label="Run controls">
      <button
        className="button icon toggle"
        aria-label={autoRun.label}
        aria-pressed={isAutomatic}
        title={`${autoRun.label}: ${isAutomatic ? 'on' : isQuick ? 'off' : 'off, as this model is slow'}`}
        onClick={() => void runCommand(autoRun)}
      >
        <Zap aria-hidden />
      </button>
      <CommandButton command={runContinuously} />
      <CommandButton command={step} />
      {isPaused ? <CommandButton command={stop} /> : <CommandButton command={pause} disabled={!isBusy} />}
      <button className="button primary run-button" title={tip(main)} onClick={() => void runCommand(main)}>
        {isBusy ? <Square aria-hidden /> : <Play aria-hidden />}
        {isPaused ? 'Resume' : main.label}
      </button>
    </div>
  );
}
