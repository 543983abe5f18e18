export { CommandPalette } from './command-palette.tsx';
export { ConnectPicker } from './connect-picker.tsx';
export { Finder } from './finder.tsx';
export { QuickAdd } from './quick-add.tsx';
export { ShortcutList } from './shortcut-list.tsx';
