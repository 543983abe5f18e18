import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { isError } from '../../engine/diagnostic.ts';
import { endpointText } from '../../engine/model/index.ts';
import { startRun } from '../run/run-control.ts';
import { useRunStore } from '../run/run-store.ts';
import { useCheckStore } from '../store/check-store.ts';
import { signalOf } from './probe-store.ts';

/** Why a selected wire has no plot, if it has none, and the way to get one. */
export function ProbeStatus({ output }: { output: string }): ReactElement | false {
  const signal = signalOf(output);
  const hasFaults = useCheckStore(({ checked }) => checked.diagnostics.some(isError));
  const isWaiting = useRunStore(
    ({ status, result }) =>
      status !== 'running' &&
      !result?.channels.some((channel) => channel.kind === 'probe' && endpointText(channel) === signal),
  );
  if (hasFaults) return <p className="muted">It is plotted once the model’s errors are mended.</p>;
  return (
    isWaiting && (
      <button className="button outlined" onClick={() => startRun()}>
        <Play aria-hidden />
        Run to plot it
      </button>
    )
  );
}
