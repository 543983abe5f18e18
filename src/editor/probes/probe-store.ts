import { create } from 'zustand';
import { endpointText, parseEndpoint, type Diagram } from '../../engine/model/index.ts';
import { useProbes } from '../run/run-store.ts';
import { currentScene } from '../scene/scene-store.ts';
import { currentModel, edit, useModelStore } from '../store/model-store.ts';
import { useSelection, type Selection } from '../store/selection.ts';
import { engineId } from '../store/shown-diagram.ts';
import { wiresWithin } from '../subsystems/paths.ts';

/** Signals go by their outputs, as `path/block.port`. */
interface ProbeState {
  /** Those of the wires that were selected last. The next selection replaces them. */
  readonly passing: readonly string[];
  /** Each is a mark on a wire, so it is saved, copied and undone with it. */
  readonly kept: readonly string[];
}

export const useProbed = create<ProbeState>(() => ({ passing: [], kept: [] }));

function isSame(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((signal, index) => signal === b[index]);
}

function update(wanted: readonly string[]): void {
  const wires = wiresWithin(currentModel());
  const kept = [...new Set(wires.filter(({ probe }) => probe === true).map(({ from }) => from))];
  const passing = wanted.filter((signal) => wires.some(({ from }) => from === signal));
  const before = useProbed.getState();
  if (isSame(kept, before.kept) && isSame(passing, before.passing)) return;
  useProbed.setState({ passing, kept });
  useProbes.setState({ probes: [...new Set([...passing, ...kept])].map(parseEndpoint) });
}

/** The signal of an output of the shown diagram. */
export function signalOf(output: string): string {
  const { block, port } = parseEndpoint(output);
  return endpointText({ block: engineId(block), port });
}

export function selectedSignals({ wires }: Selection = useSelection.getState()): string[] {
  const selected = [...wires].flatMap((key) => currentScene().wires.get(key) ?? []);
  return [...new Set(selected.map(({ wire }) => signalOf(wire.from)))];
}

useSelection.subscribe((now, before) => {
  if (now.wires !== before.wires && now.wires.size > 0) update(selectedSignals(now));
});
useModelStore.subscribe((now, before) =>
  update(now.opened === before.opened ? useProbed.getState().passing : []),
);

function mark({ blocks, wires }: Diagram, prefix: string, signals: readonly string[], isKept: boolean): void {
  for (const wire of wires) {
    if (!signals.includes(prefix + wire.from)) continue;
    if (isKept) wire.probe = true;
    else delete wire.probe;
  }
  for (const { id, diagram } of blocks) if (diagram) mark(diagram, `${prefix}${id}/`, signals, isKept);
}

export function areKept(signals: readonly string[]): boolean {
  return signals.length > 0 && signals.every((signal) => useProbed.getState().kept.includes(signal));
}

/** A probe that is let go stays plotted until the next wire is selected. */
export function toggleKept(signals: readonly string[]): void {
  const isKept = !areKept(signals);
  if (!isKept) update([...new Set([...useProbed.getState().passing, ...signals])]);
  edit((model) => mark(model, '', signals, isKept));
}

export function removeProbes(signals: readonly string[]): void {
  edit((model) => mark(model, '', signals, false));
  update(useProbed.getState().passing.filter((signal) => !signals.includes(signal)));
}

export function allProbed(): string[] {
  return useProbes.getState().probes.map(endpointText);
}
