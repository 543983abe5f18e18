import { Download, FilePlus, FolderOpen } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { emptyModel } from '../store/model-store.ts';
import { chooseFile, exportModel, openModel } from './files.ts';

export const importJson: Command = {
  id: 'import',
  label: 'Import JSON…',
  menu: 'File',
  section: 'files',
  icon: FolderOpen,
  keys: ['Mod+O'],
  keyScope: 'anywhere',
  run: chooseFile,
};

export const exportJson: Command = {
  id: 'export',
  label: 'Export JSON',
  menu: 'File',
  section: 'files',
  icon: Download,
  keys: ['Mod+S'],
  keyScope: 'anywhere',
  run: exportModel,
};

export const DOCUMENT_COMMANDS: readonly Command[] = [
  {
    id: 'new',
    label: 'New model',
    menu: 'File',
    icon: FilePlus,
    keys: ['Alt+N'],
    run: () => openModel(emptyModel()),
  },
  importJson,
  exportJson,
];
