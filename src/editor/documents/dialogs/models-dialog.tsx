import { Copy, Plus, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { closeOverlay } from '../../store/overlay.ts';
import { Dialog } from '../../widgets/dialog.tsx';
import { deleteModel, listModels, openCopy, openStored } from '../library.ts';
import { openEmpty, useOpenDraft } from '../open-draft.ts';
import { storageTrouble } from '../storage/autosave.ts';
import type { Version } from '../storage/database.ts';
import { blocksText, closeAndOpen, timeText } from './rows.ts';
import { useLoaded } from './use-loaded.ts';
import { VersionPicture } from './version-picture.tsx';

function ModelRow({ model, onDelete }: { model: Version; onDelete(): void }): ReactElement {
  const [isAsking, setAsking] = useState(false);
  const isOpen = useOpenDraft(({ draft }) => draft.document === model.document);
  const { name, blocks, savedAt, number } = model;
  return (
    <li aria-current={isOpen}>
      <button
        className="row-main"
        onClick={() => (isOpen ? closeOverlay() : closeAndOpen(() => openStored(model.document)))}
      >
        <VersionPicture version={model} />
        <b>{name}</b>
        <small>
          {isAsking ? 'Delete it and all its versions?' : `${timeText(savedAt)} · ${blocksText(blocks)}`}
        </small>
      </button>
      {isAsking ? (
        <>
          <button key="delete" className="button outlined danger" onClick={onDelete}>
            Delete
          </button>
          <button key="keep" className="button outlined" autoFocus onClick={() => setAsking(false)}>
            Keep
          </button>
        </>
      ) : (
        <>
          {number === 0 && <span className="row-tag danger">Not saved</span>}
          {isOpen && <span className="row-tag">Open now</span>}
          <button
            className="button icon"
            aria-label={`Open a copy of ${name}`}
            title="Open a copy"
            onClick={() => closeAndOpen(() => openCopy(model))}
          >
            <Copy aria-hidden />
          </button>
          <button
            className="button icon"
            aria-label={`Delete ${name}`}
            title="Delete"
            onClick={() => setAsking(true)}
          >
            <Trash2 aria-hidden />
          </button>
        </>
      )}
    </li>
  );
}

export function ModelsDialog(): ReactElement {
  const [listing, reload] = useLoaded(listModels);
  const [query, setQuery] = useState('');
  const [failure, setFailure] = useState<string>();
  const wanted = query.trim().toLowerCase();
  const shown = listing?.rows.filter(({ name }) => name.toLowerCase().includes(wanted));
  const trouble = failure ?? listing?.trouble;
  return (
    <Dialog title="My models">
      <div className="document-dialog">
        <div className="copy-row">
          <input
            className="input"
            aria-label="Search by name"
            placeholder="Search by name"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
            onKeyDown={({ key }) =>
              key === 'Enter' && shown?.[0] && closeAndOpen(() => openStored(shown[0].document))
            }
          />
          <button className="button outlined" onClick={() => closeAndOpen(openEmpty)}>
            <Plus aria-hidden />
            New model
          </button>
        </div>
        {trouble && (
          <p className="danger" role="alert">
            {trouble}
          </p>
        )}
        <ul className="document-rows" aria-busy={!listing}>
          {shown?.map((model) => (
            <ModelRow
              key={model.document}
              model={model}
              onDelete={() =>
                void deleteModel(model).then(reload, (error: unknown) => setFailure(storageTrouble(error)))
              }
            />
          ))}
          {shown?.length === 0 && (
            <li className="no-rows">
              {wanted
                ? 'No model has that name.'
                : 'Nothing yet. A model is kept here as soon as you change it.'}
            </li>
          )}
        </ul>
        <p className="muted">
          These are in this browser only, and go if its data is cleared. Save to a file what you must keep.
        </p>
      </div>
    </Dialog>
  );
}
