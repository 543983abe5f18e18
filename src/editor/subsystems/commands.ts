import { BookmarkPlus, CornerLeftUp, CornerRightDown, Group, Ungroup } from 'lucide-react';
import { commandGroup, type Command } from '../commands/command.ts';
import { currentSelection, onlySelected } from '../store/selection.ts';
import { shownPath } from '../store/shown-diagram.ts';
import { enterSubsystem, leaveSubsystem, selectedSubsystem } from './navigation.ts';

const selected = (): string => onlySelected('blocks') ?? '';

export const SUBSYSTEM_COMMANDS: readonly Command[] = commandGroup(
  {
    menu: 'Arrange',
    section: 'subsystem',
    contextMenus: ['block'],
    enabled: () => selectedSubsystem() !== undefined,
  },
  [
    {
      id: 'group',
      label: 'Group into a subsystem',
      icon: Group,
      keys: ['Mod+G'],
      enabled: () => currentSelection().blocks.size > 0,
      run: async () => (await import('./regrouping.ts')).groupSelection(),
    },
    {
      id: 'ungroup',
      label: 'Ungroup',
      icon: Ungroup,
      keys: ['Mod+Shift+G'],
      run: async () => (await import('./regrouping.ts')).ungroupSubsystem(selected()),
    },
    {
      id: 'enter-subsystem',
      label: 'Open subsystem',
      icon: CornerRightDown,
      keys: ['Mod+ArrowDown'],
      run: () => enterSubsystem(selected()),
    },
    {
      id: 'leave-subsystem',
      label: 'Leave subsystem',
      icon: CornerLeftUp,
      keys: ['Mod+ArrowUp'],
      contextMenus: ['canvas'],
      enabled: () => shownPath().length > 0,
      run: leaveSubsystem,
    },
    {
      id: 'save-to-library',
      label: 'Save to my library',
      icon: BookmarkPlus,
      run: async () => (await import('./library.ts')).saveToLibrary(selected()),
    },
  ],
);

export const [groupCommand, ungroupCommand, enterCommand, leaveCommand, libraryCommand] = SUBSYSTEM_COMMANDS;
