import { create } from 'zustand';
import { isError, type Diagnostic } from '../../engine/diagnostic.ts';
import { useRunStore } from '../run/run-store.ts';
import { useCheckStore } from '../store/check-store.ts';
import { useEngineId } from '../store/shown-diagram.ts';

/** What the canvas shows of one block's diagnostics. */
export interface BlockProblems {
  readonly severity: Diagnostic['severity'];
  readonly messages: string;
  readonly ports: readonly string[];
  readonly overflows?: number;
  /** A block that only waits for its wires is not painted as broken. */
  readonly isOutlined: boolean;
}

interface ProblemState {
  /** From checking and from the last run, errors first. */
  readonly diagnostics: readonly Diagnostic[];
  readonly byBlock: ReadonlyMap<string, BlockProblems>;
}

export const useProblems = create<ProblemState>(() => ({ diagnostics: [], byBlock: new Map() }));

export function blocksOf({ block, blocks }: Diagnostic): readonly string[] {
  return blocks ?? (block === undefined ? [] : [block]);
}

/** A subsystem shows the problems of everything inside it. */
function withSubsystems(ids: readonly string[]): Set<string> {
  const { blocks } = useCheckStore.getState().checked;
  const marked = new Set(ids);
  for (const id of marked) marked.add(blocks.get(id)?.parent?.id ?? id);
  return marked;
}

function summarize(id: string, diagnostics: readonly Diagnostic[]): BlockProblems {
  const overflows = diagnostics.filter(({ code }) => code === 'overflow');
  return {
    severity: diagnostics[0].severity,
    messages: diagnostics.map(({ message }) => message).join('\n'),
    ports: diagnostics.flatMap(({ block, port }) => (block === id && port) || []),
    overflows: overflows.reduce((total, { count = 0 }) => total + count, 0) || undefined,
    isOutlined: diagnostics.some(({ code }) => code !== 'unwired-input'),
  };
}

function refresh(): void {
  const found = [...useCheckStore.getState().checked.diagnostics, ...useRunStore.getState().diagnostics];
  // A run reports the faults of checking again.
  const distinct = [...new Map(found.map((diagnostic) => [diagnostic.message, diagnostic])).values()];
  const diagnostics = [...distinct.filter(isError), ...distinct.filter((diagnostic) => !isError(diagnostic))];
  const grouped = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    for (const id of withSubsystems(blocksOf(diagnostic))) {
      if (!grouped.get(id)?.push(diagnostic)) grouped.set(id, [diagnostic]);
    }
  }
  const last = useProblems.getState().byBlock;
  const byBlock = new Map<string, BlockProblems>();
  for (const [id, ofBlock] of grouped) {
    const [before, now] = [last.get(id), summarize(id, ofBlock)];
    byBlock.set(id, before?.messages === now.messages ? before : now);
  }
  useProblems.setState({ diagnostics, byBlock });
}

useCheckStore.subscribe((now, before) => now.checked !== before.checked && refresh());
useRunStore.subscribe((now, before) => now.diagnostics !== before.diagnostics && refresh());

export function useBlockProblems(id: string): BlockProblems | undefined {
  const path = useEngineId(id);
  return useProblems(({ byBlock }) => byBlock.get(path));
}
