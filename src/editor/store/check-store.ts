import { create } from 'zustand';
import { checkModel, type CheckedBlock, type CheckedModel } from '../../engine/check/index.ts';
import { modelFault } from '../../engine/diagnostic.ts';
import type { Model } from '../../engine/model/index.ts';
import { LapackNotLoaded, loadLapack } from '../../numerics/lapack/index.ts';
import { blockLibrary, useBlockLibrary } from './block-library.ts';
import { currentModel, useModelStore } from './model-store.ts';
import { sameMeaning } from './same-meaning.ts';
import { engineId, useEngineId } from './shown-diagram.ts';

export interface CheckState {
  readonly model: Model;
  /** The model's types, shapes, rates and faults. An edit that cannot change a run leaves this the same object. */
  readonly checked: CheckedModel;
}

/** Follows the model store at once, so the two never disagree. */
export const useCheckStore = create<CheckState>(() => ({
  model: currentModel(),
  checked: checkModel(currentModel(), blockLibrary().blocks),
}));

/** The last check with one fault in place of its own, for when the model could not be checked. */
function withFault(code: string, message: string): CheckedModel {
  return { ...useCheckStore.getState().checked, diagnostics: [modelFault(code, message)] };
}

function failed(error: unknown): CheckedModel {
  return withFault(
    'internal',
    `The model could not be checked (${String(error)}). Undo the last edit, or reload the page.`,
  );
}

function check(model: Model): CheckedModel {
  try {
    return checkModel(model, blockLibrary().blocks);
  } catch (error) {
    if (!(error instanceof LapackNotLoaded)) return failed(error);
    loadLapack().then(
      () => useCheckStore.setState({ checked: check(currentModel()) }),
      (cause: unknown) => useCheckStore.setState({ checked: failed(cause) }),
    );
    return { ...useCheckStore.getState().checked, diagnostics: [] };
  }
}

useModelStore.subscribe(({ model }) => {
  const last = useCheckStore.getState();
  useCheckStore.setState({ model, checked: sameMeaning(last.model, model) ? last.checked : check(model) });
});

useBlockLibrary.subscribe(() => {
  const { diagnostics } = useCheckStore.getState().checked;
  if (diagnostics.some(({ code }) => code === 'unknown-block'))
    useCheckStore.setState({ checked: check(currentModel()) });
});

/** What checking found about a block of the shown diagram. */
export function checkedBlock(id: string): CheckedBlock | undefined {
  return useCheckStore.getState().checked.blocks.get(engineId(id));
}

export function useCheckedBlock(id: string): CheckedBlock | undefined {
  const path = useEngineId(id);
  return useCheckStore(({ checked }) => checked.blocks.get(path));
}
