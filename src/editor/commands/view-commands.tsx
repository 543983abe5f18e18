import {
  Keyboard,
  Map as MapIcon,
  Minus,
  PanelLeft,
  PanelRight,
  Plus,
  Scan,
  Search,
  SunMoon,
} from 'lucide-react';
import { currentZoom, fitView, focusCanvas, ZOOM, zoomTo } from '../canvas/viewport.ts';
import { showPicker } from '../pickers/show-picker.tsx';
import { usePreferences, type Preferences } from '../store/preferences.ts';
import { useTheme } from '../theme/theme.ts';
import { commandGroup, type Command } from './command.ts';

function toggles(name: keyof Preferences & `show${string}`): Pick<Command, 'checked' | 'run'> {
  const checked = (): boolean => usePreferences.getState()[name];
  return { checked, run: () => usePreferences.setState({ [name]: !checked() }) };
}

const isDark = (): boolean => useTheme.getState().theme === 'dark';

export const [zoomIn, zoomOut, actualSize, fitToView] = commandGroup({ menu: 'View', section: 'zoom' }, [
  {
    id: 'zoom-in',
    label: 'Zoom in',
    icon: Plus,
    keys: ['=', '+'],
    run: () => zoomTo(currentZoom() * ZOOM.step),
  },
  {
    id: 'zoom-out',
    label: 'Zoom out',
    icon: Minus,
    keys: ['-'],
    run: () => zoomTo(currentZoom() / ZOOM.step),
  },
  { id: 'actual-size', label: 'Actual size', keys: ['1'], run: () => zoomTo(1) },
  { id: 'fit', label: 'Fit to view', icon: Scan, keys: ['0'], contextMenus: ['canvas'], run: fitView },
]);

export const [togglePalette, toggleInspector, toggleMinimap, toggleTypes, toggleTheme] = commandGroup(
  { menu: 'View', section: 'show' },
  [
    { id: 'palette', label: 'Palette', icon: PanelLeft, keys: ['['], ...toggles('showPalette') },
    { id: 'inspector', label: 'Inspector', icon: PanelRight, keys: [']'], ...toggles('showInspector') },
    { id: 'minimap', label: 'Minimap', icon: MapIcon, keys: ['Alt+M'], ...toggles('showMinimap') },
    { id: 'types', label: 'Types on wires', ...toggles('showTypes') },
    {
      id: 'theme',
      label: 'Dark theme',
      icon: SunMoon,
      checked: isDark,
      run: () => usePreferences.setState({ theme: isDark() ? 'light' : 'dark' }),
    },
  ],
);

export const [commandPalette, shortcutList, licences] = commandGroup({ menu: 'Help' }, [
  {
    id: 'commands',
    label: 'Command palette',
    icon: Search,
    keys: ['Mod+K'],
    keyScope: 'anywhere',
    run: () => showPicker(({ CommandPalette }) => <CommandPalette />),
  },
  {
    id: 'shortcuts',
    label: 'Shortcuts',
    icon: Keyboard,
    keys: ['?'],
    run: () => showPicker(({ ShortcutList }) => <ShortcutList />),
  },
  { id: 'licences', label: 'Licences', run: () => void window.open('third-party-licences.txt') },
]);

export const VIEW_COMMANDS: readonly Command[] = [
  ...[
    zoomIn,
    zoomOut,
    actualSize,
    fitToView,
    togglePalette,
    toggleInspector,
    toggleMinimap,
    toggleTypes,
    toggleTheme,
  ],
  {
    id: 'focus-canvas',
    label: 'Go to the canvas',
    menu: 'View',
    unlisted: true,
    keys: ['Escape'],
    run: focusCanvas,
  },
  commandPalette,
  shortcutList,
  licences,
];
