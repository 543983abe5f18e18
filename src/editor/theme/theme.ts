import { create } from 'zustand';
import { usePreferences } from '../store/preferences.ts';

export type Theme = 'light' | 'dark';

const systemIsDark = window.matchMedia('(prefers-color-scheme: dark)');

function applyTheme(): { theme: Theme } {
  const theme = usePreferences.getState().theme ?? (systemIsDark.matches ? 'dark' : 'light');
  document.documentElement.dataset.theme = theme;
  return { theme };
}

/** The theme in force. By the time it changes, the CSS variables have their new values. */
export const useTheme = create(applyTheme);

const refresh = (): void => {
  const { theme } = applyTheme();
  if (theme !== useTheme.getState().theme) useTheme.setState({ theme });
};
usePreferences.subscribe(refresh);
systemIsDark.addEventListener('change', refresh);

/** The value of one of theme.css's variables, for drawing that CSS cannot reach. */
export function themeValue(name: `--${string}`): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}
