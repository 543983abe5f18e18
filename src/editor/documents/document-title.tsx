import { Check, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { useModelStore } from '../store/model-store.ts';
import { runMyModels } from './commands.tsx';
import './document-title.css';
import { useOpenDraft } from './open-draft.ts';
import { useAutosave } from './storage/autosave.ts';
import { nameOf } from './storage/draft.ts';

const TIPS = {
  untouched: 'It is kept in this browser once you change it.',
  saving: 'Saving in this browser.',
  saved: 'Saved in this browser.',
  failed: 'Save it to a file.',
};

/** The open model's name and whether it is saved. It leads to the list of models. */
export function DocumentTitle(): ReactElement {
  const name = useModelStore(({ model }) => nameOf(model));
  const { draft } = useOpenDraft();
  const { unsaved, failure } = useAutosave();
  const stored = draft.base > 0 ? 'saved' : 'untouched';
  const status = unsaved.length === 0 ? stored : failure === undefined ? 'saving' : 'failed';
  return (
    <div className="document-title">
      <title>{`${name} – Sigloom`}</title>
      <button
        className="button"
        data-saving={status}
        title={`${failure ?? ''} ${TIPS[status]} Click for all your models.`.trim()}
        onClick={runMyModels}
      >
        <span>{name}</span>
        {status === 'failed' && (
          <strong>
            <TriangleAlert aria-hidden />
            Not saved
          </strong>
        )}
        {(status === 'saved' || status === 'saving') && <Check role="img" aria-label={TIPS[status]} />}
      </button>
    </div>
  );
}
