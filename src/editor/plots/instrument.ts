import type { CheckedBlock } from '../../engine/check/index.ts';
import { endpointText, type Model } from '../../engine/model/index.ts';
import { signalNamer } from '../../formats/signal-names.ts';
import { faceOf } from '../run/face-table.ts';
import type { Recorded } from '../run/recorded.ts';
import type { RunResult } from '../run/run-store.ts';

export interface NamedSignal extends Recorded {
  readonly name: string;
}

/** One card of the dock: an instrument block, an Output block or a probed wire, with what it saw. */
export interface Instrument<Params = unknown> {
  /** The block's id, or "block.port" for a probe. */
  readonly id: string;
  readonly block: string;
  /** What the block declares as its `instrument`, or else `signal`. It picks the view. */
  readonly kind: string;
  readonly title: string;
  readonly params: Params;
  /** In port order. */
  readonly signals: readonly NamedSignal[];
}

function textParam({ params }: CheckedBlock, name: string): string {
  const value = params[name];
  return typeof value === 'string' ? value.trim() : '';
}

/** Groups a run's channels into instruments, in the file's order. */
export function instrumentsOf({ checked, channels }: RunResult, wires: Model['wires']): Instrument[] {
  const nameOf = signalNamer(checked, wires);
  const instruments = new Map<string, Instrument>();
  for (const channel of channels) {
    const block = checked.blocks.get(channel.block);
    const isProbe = channel.kind === 'probe';
    if (!block || (!isProbe && faceOf(block))) continue;
    const key = JSON.stringify([block.id, isProbe && channel.port]);
    const earlier = instruments.get(key)?.signals ?? [];
    const name = nameOf(channel);
    instruments.set(key, {
      id: isProbe ? endpointText(channel) : block.id,
      block: block.id,
      kind: (isProbe ? undefined : block.definition?.instrument) ?? 'signal',
      title: isProbe ? name : textParam(block, 'title') || block.id,
      params: block.params,
      signals: [...earlier, { ...channel, name }],
    });
  }
  // Instruments were placed to be looked at, so they come before Outputs.
  const isOutput = ({ signals }: Instrument): number => Number(signals[0].kind === 'output');
  return [...instruments.values()].sort((a, b) => isOutput(a) - isOutput(b));
}
