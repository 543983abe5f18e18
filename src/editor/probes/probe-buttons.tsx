import { Pin, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { focusCanvas } from '../canvas/viewport.ts';
import { removeProbes, toggleKept, useProbed } from './probe-store.ts';
import './probes.css';

export function ProbeButtons({ signal, name }: { signal: string; name: string }): ReactElement {
  const isKept = useProbed(({ kept }) => kept.includes(signal));
  return (
    <>
      <button
        className="button probe-keep"
        aria-label={`Keep the probe on ${name}`}
        aria-pressed={isKept}
        title="Keep this plot when another wire is clicked, and save it with the model"
        onClick={() => toggleKept([signal])}
      >
        <Pin aria-hidden />
        Keep
      </button>
      <button
        className="button icon"
        aria-label={`Remove the probe on ${name}`}
        title="Remove the probe"
        onClick={() => {
          focusCanvas();
          removeProbes([signal]);
        }}
      >
        <X aria-hidden />
      </button>
    </>
  );
}
