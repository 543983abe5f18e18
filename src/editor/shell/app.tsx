import { useEffect, type ReactElement } from 'react';
import { listenForClipboard } from '../commands/clipboard.ts';
import { listenForKeys } from '../commands/keyboard.ts';
import { COMMANDS } from '../commands/table.ts';
import { listenForDroppedFiles } from '../documents/files.ts';
import { loadPickers } from '../pickers/show-picker.tsx';
import { PrecisionPanel } from '../precision/mounts.tsx';
import { loadAllBlocks } from '../store/block-library.ts';
import { notifyFailure } from '../store/notices.ts';
import { useOverlay } from '../store/overlay.ts';
import { Boundary } from './boundary.tsx';
import { NoticeList } from './notice-list.tsx';
import './shell.css';
import './narrow.css';
import { Toolbar } from './toolbar.tsx';
import { Workspace } from './workspace.tsx';

function Overlay(): ReactElement {
  return <Boundary name="dialog">{useOverlay((state) => state.content)}</Boundary>;
}

/** Once the canvas is up, fetches what the first click or key may need. */
function loadTheRest(): void {
  Promise.all([loadAllBlocks(), loadPickers()]).catch((error: unknown) =>
    notifyFailure('A part of the editor did not load. Reload the page', error),
  );
}

export function App(): ReactElement {
  useEffect(() => listenForKeys(COMMANDS), []);
  useEffect(listenForClipboard, []);
  useEffect(listenForDroppedFiles, []);
  useEffect(loadTheRest, []);
  return (
    <div className="app">
      <Toolbar />
      <Workspace />
      <PrecisionPanel />
      <Overlay />
      <NoticeList />
    </div>
  );
}
