import { create } from 'zustand';
import { usePreferences } from '../store/preferences.ts';

/** A field that is to take the cursor as soon as the inspector shows it; with no name, the first. */
export const useFocusRequest = create<{ request?: { readonly field?: string } }>(() => ({}));

export function openInspector(field?: string): void {
  usePreferences.setState({ showInspector: true });
  useFocusRequest.setState({ request: { field } });
}
