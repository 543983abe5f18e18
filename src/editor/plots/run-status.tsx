import { type ReactElement, useState } from 'react';
import { isError } from '../../engine/diagnostic.ts';
import { runCommand } from '../commands/command.ts';
import { runOnce } from '../run/run-commands.ts';
import { type RunState, useRunStore } from '../run/run-store.ts';
import { useIsBusy, useLooksStale } from '../run/use-lasting.ts';
import { useCheckStore } from '../store/check-store.ts';
import { countText } from './figure.ts';
import { secondsText } from './units.ts';

function statusText(
  { status, isContinuous, isBehind, step, steps, milliseconds, diagnostics }: RunState,
  sampleRate: number,
): string {
  const reached = `${step.toLocaleString('en')} of ${countText(steps, 'step')}`;
  switch (status) {
    case 'idle':
      return '';
    case 'running':
      return isContinuous
        ? `Live · ${(step / sampleRate).toFixed(1)} s${isBehind ? ' · slower than the clock' : ''}`
        : reached;
    case 'paused':
      return step === 0
        ? 'Paused'
        : `Paused at step ${(step - 1).toLocaleString('en')} · ${secondsText((step - 1) / sampleRate, 6)}`;
    case 'finished':
      return `${countText(step, 'step')} in ${secondsText(Math.max(1, Math.round(milliseconds)) / 1000, 3)}`;
    case 'stopped':
      return `Stopped after ${isContinuous ? countText(step, 'step') : reached}`;
    case 'failed':
      return diagnostics.find(isError)?.message ?? 'The run failed';
  }
}

export function RunStatus(): ReactElement {
  const latest = useRunStore();
  const isBusy = useIsBusy();
  // Through a quick run, the line about the last one stays.
  const [state, setState] = useState(latest);
  if (state !== latest && (latest.status !== 'running' || isBusy)) setState(latest);
  const isStale = useLooksStale();
  const { sampleRate, diagnostics } = useCheckStore(({ checked }) => checked);
  const { status, isContinuous, step, steps } = state;
  const text = statusText(state, sampleRate);
  const hasFailed = status === 'failed' && state.diagnostics.length > 0;
  const isExplained = hasFailed || (status === 'running' && !isContinuous);
  return (
    <div className="run-status" data-status={latest.status} data-outdated={latest.isStale}>
      {isStale && (
        <span className="outdated">
          Out of date
          {!isExplained && diagnostics.some(isError) && ': the model has faults'}
          {!isExplained && !diagnostics.some(isError) && (
            <button onClick={() => void runCommand(runOnce)}>Run again</button>
          )}
        </span>
      )}
      {status === 'running' && !isContinuous && <progress aria-label="Progress" value={step} max={steps} />}
      {(!isStale || isExplained) && (
        <span className={hasFailed ? 'run-text failed' : 'run-text'} title={text}>
          {text}
        </span>
      )}
    </div>
  );
}
