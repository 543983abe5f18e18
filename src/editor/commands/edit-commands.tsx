import { Redo2, Trash2, Undo2 } from 'lucide-react';
import { editInline } from '../canvas/gesture-store.ts';
import { pointOfInterest, reveal } from '../canvas/viewport.ts';
import { addNote } from '../edits/adding.ts';
import { deleteAndRejoin, deleteSelection, selectionBounds } from '../edits/arranging.ts';
import { duplicateSelection, hasCopyable } from '../edits/copying.ts';
import { allHaveMode, toggleMode } from '../edits/properties.ts';
import { openInspector } from '../inspector/open-inspector.ts';
import { openQuickAdd } from '../pickers/open-quick-add.tsx';
import { showPicker } from '../pickers/show-picker.tsx';
import { currentScene } from '../scene/scene-store.ts';
import { canRedo, canUndo, redo, undo } from '../store/model-store.ts';
import { currentSelection, onlySelected, select, selectionSize } from '../store/selection.ts';
import { copyFromMenu, cutFromMenu, pasteFromMenu } from './clipboard.ts';
import { commandGroup, type Command } from './command.ts';

export const undoCommand: Command = {
  id: 'undo',
  label: 'Undo',
  menu: 'Edit',
  icon: Undo2,
  keys: ['Mod+Z'],
  enabled: canUndo,
  run: undo,
};

export const redoCommand: Command = {
  id: 'redo',
  label: 'Redo',
  menu: 'Edit',
  icon: Redo2,
  keys: ['Mod+Shift+Z', 'Mod+Y'],
  enabled: canRedo,
  run: redo,
};

export const deleteCommand: Command = {
  id: 'delete',
  label: 'Delete',
  menu: 'Edit',
  section: 'clipboard',
  icon: Trash2,
  keys: ['Delete', 'Backspace'],
  contextMenus: ['block', 'wire', 'note'],
  enabled: () => selectionSize() > 0,
  run: deleteSelection,
};

function renameSelected(): void {
  for (const kind of ['blocks', 'wires', 'notes'] as const) {
    const id = onlySelected(kind);
    if (id !== undefined) editInline(kind, id);
  }
}

function duplicateAndShow(): void {
  duplicateSelection();
  reveal(selectionBounds());
}

function selectAll(): void {
  const { blocks, notes } = currentScene();
  select({ blocks: blocks.keys(), notes: notes.keys() });
}

const hasOneBlock = (): boolean => onlySelected('blocks') !== undefined;

const MODES = [
  { mode: 'bypassed', id: 'bypass', label: 'Bypass', keys: ['Mod+B'] },
  { mode: 'disabled', id: 'disable', label: 'Disable', keys: ['Mod+/'] },
] as const;

export const EDIT_COMMANDS: readonly Command[] = [
  undoCommand,
  redoCommand,
  ...commandGroup({ menu: 'Edit', section: 'add', contextMenus: ['canvas'] }, [
    {
      id: 'add-block',
      label: 'Add block…',
      keys: ['/'],
      contextMenus: ['canvas', 'wire'],
      run: () => openQuickAdd(),
    },
    {
      id: 'add-note',
      label: 'Add note',
      keys: ['Alt+T'],
      run: () => editInline('notes', addNote(pointOfInterest())),
    },
  ]),
  ...commandGroup({ menu: 'Edit', section: 'item', contextMenus: ['block'], enabled: hasOneBlock }, [
    {
      id: 'parameters',
      label: 'Edit parameters',
      keys: ['Enter'],
      keyScope: 'canvas',
      run: () => openInspector(),
    },
    {
      id: 'connect',
      label: 'Connect…',
      keys: ['Alt+C'],
      run: () => showPicker(({ ConnectPicker }) => <ConnectPicker block={onlySelected('blocks') ?? ''} />),
    },
    {
      id: 'rename',
      label: 'Rename',
      keys: ['F2'],
      contextMenus: ['block', 'wire', 'note'],
      enabled: () => selectionSize() === 1,
      run: renameSelected,
    },
  ]),
  ...commandGroup(
    { menu: 'Edit', section: 'clipboard', contextMenus: ['block', 'note'], enabled: hasCopyable },
    [
      { id: 'cut', label: 'Cut', keys: ['Mod+X'], keyScope: 'browser', run: cutFromMenu },
      { id: 'copy', label: 'Copy', keys: ['Mod+C'], keyScope: 'browser', run: copyFromMenu },
      {
        id: 'paste',
        label: 'Paste',
        keys: ['Mod+V'],
        keyScope: 'browser',
        contextMenus: ['canvas'],
        enabled: () => true,
        run: pasteFromMenu,
      },
      { id: 'duplicate', label: 'Duplicate', keys: ['Mod+D'], run: duplicateAndShow },
    ],
  ),
  deleteCommand,
  {
    id: 'delete-and-rejoin',
    label: 'Delete and rejoin',
    menu: 'Edit',
    section: 'clipboard',
    keys: ['Mod+Delete', 'Mod+Backspace'],
    contextMenus: ['block'],
    enabled: () => currentSelection().blocks.size > 0,
    run: deleteAndRejoin,
  },
  ...commandGroup(
    {
      menu: 'Edit',
      section: 'mode',
      contextMenus: ['block'],
      enabled: () => currentSelection().blocks.size > 0,
    },
    MODES.map(({ mode, ...command }) => ({
      ...command,
      checked: () => allHaveMode(currentSelection().blocks, mode),
      run: () => toggleMode(currentSelection().blocks, mode),
    })),
  ),
  ...commandGroup({ menu: 'Edit', section: 'select' }, [
    { id: 'select-all', label: 'Select all', keys: ['Mod+A'], contextMenus: ['canvas'], run: selectAll },
    {
      id: 'select-none',
      label: 'Select nothing',
      keys: ['Escape'],
      keyScope: 'canvas',
      unlisted: true,
      run: () => select({}),
    },
    {
      id: 'find',
      label: 'Find…',
      keys: ['Mod+F'],
      keyScope: 'anywhere',
      run: () => showPicker(({ Finder }) => <Finder />),
    },
  ]),
];
