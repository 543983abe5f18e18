import { create } from 'zustand';
import { useModelStore } from '../store/model-store.ts';
import type { Zoom } from './plotly-input.ts';

/** How the user is looking at one plot. It outlasts runs, and is no part of the model. */
export interface PlotState {
  readonly zoom: Zoom;
  /** The names of the traces that are switched off. */
  readonly hidden: ReadonlySet<string>;
}

interface DockState {
  /** The instrument that has the dock to itself. */
  readonly solo?: string;
  /** The dock covers the whole workspace. */
  readonly isExpanded: boolean;
  readonly plots: ReadonlyMap<string, PlotState>;
}

const UNTOUCHED: PlotState = { zoom: {}, hidden: new Set() };

export const useDock = create<DockState>(() => ({ isExpanded: false, plots: new Map() }));

useModelStore.subscribe((now, before) => {
  if (now.opened !== before.opened)
    useDock.setState({ solo: undefined, isExpanded: false, plots: new Map() });
});

export function usePlotState(id: string): PlotState {
  return useDock(({ plots }) => plots.get(id) ?? UNTOUCHED);
}

export function changePlot(id: string, change: Partial<PlotState>): void {
  useDock.setState(({ plots }) => ({
    plots: new Map(plots).set(id, { ...(plots.get(id) ?? UNTOUCHED), ...change }),
  }));
}
