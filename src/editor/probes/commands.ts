import { Pin } from 'lucide-react';
import { commandGroup, type Command } from '../commands/command.ts';
import { allProbed, areKept, removeProbes, selectedSignals, toggleKept } from './probe-store.ts';

export const PROBE_COMMANDS: readonly Command[] = commandGroup({ menu: 'Run', section: 'probes' }, [
  {
    id: 'keep-probe',
    label: 'Keep probe',
    icon: Pin,
    keys: ['Alt+P'],
    contextMenus: ['wire'],
    enabled: () => selectedSignals().length > 0,
    checked: () => areKept(selectedSignals()),
    run: () => toggleKept(selectedSignals()),
  },
  {
    id: 'remove-probes',
    label: 'Remove all probes',
    keys: ['Alt+Shift+P'],
    enabled: () => allProbed().length > 0,
    run: () => removeProbes(allProbed()),
  },
]);
