import { create } from 'zustand';

export const TABS = ['Propose', 'Compare', 'Optimize', 'Sweep', 'Override'] as const;
export type Tab = (typeof TABS)[number];

/** While the panel is open it takes the place of the plots. */
export const usePanel = create<{ isOpen: boolean; tab: Tab }>(() => ({ isOpen: false, tab: 'Propose' }));

export function showTab(tab: Tab): void {
  usePanel.setState({ isOpen: true, tab });
}

export function closePanel(): void {
  usePanel.setState({ isOpen: false });
}
