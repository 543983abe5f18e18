import { create } from 'zustand';
import { IS_EMBEDDED } from '../documents/address.ts';

export type PanelName = 'palette' | 'inspector' | 'plots' | 'tools';

export interface Preferences {
  /** Left unset, it follows the system. */
  readonly theme?: 'light' | 'dark';
  /** Whether each edit runs the model. Left unset, it does while the model is quick. */
  readonly autoRun?: boolean;
  readonly showPalette: boolean;
  readonly showInspector: boolean;
  readonly showMinimap: boolean;
  readonly showTypes: boolean;
  readonly offerTour: boolean;
  readonly panelSizes: Partial<Record<PanelName, number>>;
}

const STORAGE_KEY = 'sigloom.preferences';
const DEFAULTS: Preferences = {
  showPalette: true,
  showInspector: true,
  showMinimap: false,
  showTypes: true,
  offerTour: true,
  panelSizes: {},
};

function stored(): Partial<Preferences> {
  if (IS_EMBEDDED) return {};
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') as Partial<Preferences>;
  } catch {
    return {};
  }
}

/** How this user likes the editor. None of it is part of a model. */
export const usePreferences = create<Preferences>(() => ({ ...DEFAULTS, ...stored() }));

usePreferences.subscribe((preferences) => {
  if (IS_EMBEDDED) return;
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(preferences));
  } catch {
    // With storage blocked, preferences last until the page closes.
  }
});
