import { create } from 'zustand';
import { checkedBlock, useCheckStore } from '../store/check-store.ts';
import { usePreferences } from '../store/preferences.ts';
import { currentSelection, select, selectionSize } from '../store/selection.ts';
import { shownDiagram, useShownPath } from '../store/shown-diagram.ts';
import { buildScene, type Drag } from './build-scene.ts';
import { planScene, type ScenePlan } from './plan-scene.ts';
import type { Scene } from './scene.ts';

/** Up to this many nets, every edit routes afresh, so a diagram looks as it will when it is next opened. */
const MOST_ROUTED_AFRESH = 150;

function currentPlan(previous?: ScenePlan): ScenePlan {
  return planScene(
    {
      diagram: shownDiagram(),
      checkedOf: checkedBlock,
      sampleRate: useCheckStore.getState().checked.sampleRate,
      showTypes: usePreferences.getState().showTypes,
    },
    previous,
  );
}

let plan = currentPlan();
/** The scene with nothing being dragged. */
let settled = buildScene(plan);

/** The shown diagram as it is drawn, a drag in progress included. */
export const useScene = create<Scene>(() => settled);

export function currentScene(): Scene {
  return useScene.getState();
}

/** Shows things moved, without editing the model; with no drag, puts them back. */
export function showDrag(drag?: Drag): void {
  useScene.setState(drag ? buildScene(plan, settled, drag) : settled);
}

function deselectMissing(scene: Scene): void {
  const selection = currentSelection();
  const [blocks, wires, notes] = (['blocks', 'wires', 'notes'] as const).map((kind) =>
    [...selection[kind]].filter((id) => scene[kind].has(id)),
  );
  if (blocks.length + wires.length + notes.length < selectionSize(selection))
    select({ blocks, wires, notes });
}

export function rebuildScene(): void {
  plan = currentPlan(plan);
  settled = buildScene(plan, plan.nets.length > MOST_ROUTED_AFRESH ? settled : undefined);
  useScene.setState(settled);
  deselectMissing(currentScene());
}

useCheckStore.subscribe(rebuildScene);
useShownPath.subscribe(() => {
  // Nothing of the last diagram's routes applies to this one.
  plan = currentPlan();
  useScene.setState((settled = buildScene(plan)));
});
usePreferences.subscribe((now, before) => now.showTypes !== before.showTypes && rebuildScene());
