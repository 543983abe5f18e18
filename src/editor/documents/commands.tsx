import { FolderOpen, Save, Share2 } from 'lucide-react';
import { type Command, commandGroup, runCommand } from '../commands/command.ts';
import { currentScene } from '../scene/scene-store.ts';
import { showOverlay } from '../store/overlay.ts';
import { openEmpty } from './open-draft.ts';

type Disk = typeof import('./disk.ts');

function onDisk(action: keyof Disk): () => Promise<void> {
  return async () => (await import('./disk.ts'))[action]();
}

function showing(name: keyof typeof import('./dialogs/dialogs.ts')): () => Promise<void> {
  return async () => {
    const { [name]: Shown } = await import('./dialogs/dialogs.ts');
    showOverlay(<Shown />);
  };
}

const [newModel, myModels, versions] = commandGroup({ menu: 'File' }, [
  { id: 'new', label: 'New model', keys: ['Alt+N'], run: openEmpty },
  { id: 'my-models', label: 'My models…', keys: ['Alt+O'], run: showing('ModelsDialog') },
  { id: 'versions', label: 'Earlier versions…', run: showing('VersionsDialog') },
]);

const [open, save, saveAs] = commandGroup({ menu: 'File', section: 'disk', keyScope: 'anywhere' }, [
  { id: 'open', label: 'Open a file…', icon: FolderOpen, keys: ['Mod+O'], run: onDisk('openFromDisk') },
  { id: 'save', label: 'Save to a file', icon: Save, keys: ['Mod+S'], run: onDisk('save') },
  { id: 'save-as', label: 'Save as…', keys: ['Mod+Shift+S'], run: onDisk('saveAs') },
]);

const share: Command = {
  id: 'share',
  label: 'Share or embed…',
  menu: 'File',
  section: 'share',
  icon: Share2,
  run: showing('ShareDialog'),
};

const exchange = commandGroup({ menu: 'File', section: 'exchange' }, [
  { id: 'import', label: 'Import JSON…', run: onDisk('importModel') },
  { id: 'export', label: 'Export JSON', run: onDisk('exportModel') },
  {
    id: 'export-c',
    label: 'Export as C',
    enabled: () => currentScene().blocks.size > 0,
    run: async () => (await import('./export-c.ts')).exportAsC(),
  },
  ...(['svg', 'png'] as const).map((format) => ({
    id: `export-${format}`,
    label: `Export diagram as ${format.toUpperCase()}`,
    enabled: () => currentScene().blocks.size + currentScene().notes.size > 0,
    run: async () => (await import('./picture/export-picture.ts')).exportPicture(format),
  })),
]);

export const DOCUMENT_COMMANDS = [newModel, myModels, versions, open, save, saveAs, share, ...exchange];
export const DOCUMENT_BUTTONS = [open, save, share];

export const runSave = (): void => void runCommand(save);
export const runMyModels = (): void => void runCommand(myModels);
