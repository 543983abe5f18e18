import { useEffect, type ReactElement } from 'react';
import { listenForClipboard } from '../commands/clipboard.ts';
import { listenForKeys } from '../commands/keyboard.ts';
import { COMMANDS } from '../commands/table.ts';
import { listenForDroppedFiles } from '../documents/files.ts';
import { loadPickers } from '../pickers/show-picker.tsx';
import { useOverlay } from '../store/overlay.ts';
import { Boundary } from './boundary.tsx';
import { NoticeList } from './notice-list.tsx';
import './shell.css';
import { Toolbar } from './toolbar.tsx';
import { Workspace } from './workspace.tsx';

function Overlay(): ReactElement {
  return <Boundary name="dialog">{useOverlay((state) => state.content)}</Boundary>;
}

export function App(): ReactElement {
  useEffect(() => listenForKeys(COMMANDS), []);
  useEffect(listenForClipboard, []);
  useEffect(listenForDroppedFiles, []);
  // Loaded ahead, so that the first key typed finds them ready. A failure is reported when one is opened.
  useEffect(() => void loadPickers().catch(() => undefined), []);
  return (
    <div className="app">
      <Toolbar />
      <Workspace />
      <Overlay />
      <NoticeList />
    </div>
  );
}
