import type { ReactElement } from 'react';
import { Dialog } from '../../widgets/dialog.tsx';
import { listVersions, openCopy, restore } from '../library.ts';
import { currentDraft } from '../open-draft.ts';
import { unsavedDrafts } from '../storage/autosave.ts';
import { blocksText, closeAndOpen, timeText } from './rows.ts';
import { useLoaded } from './use-loaded.ts';
import { VersionPicture } from './version-picture.tsx';

export function VersionsDialog(): ReactElement {
  const [listing] = useLoaded(listVersions);
  const draft = currentDraft();
  const current = unsavedDrafts().includes(draft) ? undefined : draft.base;
  return (
    <Dialog title="Earlier versions">
      <div className="document-dialog">
        {listing?.trouble && (
          <p className="danger" role="alert">
            {listing.trouble}
          </p>
        )}
        <ul className="document-rows" aria-busy={!listing}>
          {listing?.rows.map((version) => (
            <li key={version.number} aria-current={version.number === current}>
              <div className="row-main">
                <VersionPicture version={version} />
                <b>{timeText(version.savedAt, 'medium')}</b>
                <small>{`${version.name} · ${blocksText(version.blocks)}`}</small>
              </div>
              {version.number === current ? (
                <span className="row-tag">Current</span>
              ) : (
                <>
                  <button className="button" onClick={() => closeAndOpen(() => openCopy(version))}>
                    Open a copy
                  </button>
                  <button className="button outlined" onClick={() => closeAndOpen(() => restore(version))}>
                    Restore
                  </button>
                </>
              )}
            </li>
          ))}
          {listing?.rows.length === 0 && <li className="no-rows">This model has no stored versions yet.</li>}
        </ul>
        <p className="muted">
          A version is kept each time you come back to a model, every two minutes while you edit it, and
          before you delete most of it.
        </p>
      </div>
    </Dialog>
  );
}
