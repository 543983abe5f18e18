import { ModelError } from '../../engine/diagnostic.ts';
import { InputError } from '../../numerics/input-error.ts';
import { focusCanvas, releaseView, reveal } from '../canvas/viewport.ts';
import { selectionBounds } from '../edits/arranging.ts';
import { useCheckStore, type CheckState } from '../store/check-store.ts';
import { edit, undo } from '../store/model-store.ts';
import { notify, notifyFailure } from '../store/notices.ts';
import { currentSelection, select } from '../store/selection.ts';
import { shownPath } from '../store/shown-diagram.ts';
import { grouped, type Regrouped } from './group.ts';
import { ungrouped } from './ungroup.ts';

function apply(done: string, refused: string, regroup: (state: CheckState) => Regrouped): void {
  try {
    const { model, blocks, remarks } = regroup(useCheckStore.getState());
    edit((draft) => {
      if (!model.notes) delete draft.notes;
      Object.assign(draft, model);
    });
    select({ blocks });
    releaseView();
    reveal(selectionBounds());
    focusCanvas();
    if (remarks.length > 0)
      notify({ kind: 'info', title: done, details: remarks, action: { label: 'Undo', run: undo } });
  } catch (error) {
    if (!(error instanceof InputError || error instanceof ModelError)) throw error;
    notifyFailure(refused, error);
  }
}

export function groupSelection(): void {
  apply('The blocks were grouped', 'Nothing was grouped', ({ model, checked }) =>
    grouped(model, shownPath(), currentSelection(), checked),
  );
}

export function ungroupSubsystem(id: string): void {
  apply(`${id} was ungrouped`, `${id} was not ungrouped`, ({ model, checked }) =>
    ungrouped(model, [...shownPath(), id], checked),
  );
}
