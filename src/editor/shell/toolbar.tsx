import { lazy, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { CommandButton } from '../commands/command-button.tsx';
import { redoCommand, undoCommand } from '../commands/edit-commands.tsx';
import { commandPalette, toggleInspector, togglePalette, toggleTheme } from '../commands/view-commands.tsx';
import { DOCUMENT_BUTTONS } from '../documents/commands.tsx';
import { DocumentTitle } from '../documents/document-title.tsx';
import { PrecisionButton } from '../precision/mounts.tsx';
import { RunControls } from '../run/run-controls.tsx';
import { useModelStore } from '../store/model-store.ts';
import { Boundary } from './boundary.tsx';

const Menus = lazy(() => import('../menus/menus.tsx'));

function HistoryButtons(): ReactElement {
  const { pastStates, futureStates } = useStore(useModelStore.temporal);
  return (
    <>
      <CommandButton command={undoCommand} disabled={pastStates.length === 0} />
      <CommandButton command={redoCommand} disabled={futureStates.length === 0} />
    </>
  );
}

export function Toolbar(): ReactElement {
  return (
    <header className="toolbar">
      <h1 className="brand">
        <img src="./icon.svg" alt="" width={22} height={22} />
        <span>Sigloom</span>
      </h1>
      <Boundary name="menu bar">
        <Menus />
      </Boundary>
      <DocumentTitle />
      <div className="toolbar-tools">
        <HistoryButtons />
        <div className="toolbar-divider" />
        <div className="toolbar-extras">
          {DOCUMENT_BUTTONS.map((command) => (
            <CommandButton key={command.id} command={command} />
          ))}
          <div className="toolbar-divider" />
          <CommandButton command={commandPalette} />
          <CommandButton command={toggleTheme} />
        </div>
        <CommandButton command={togglePalette} />
        <CommandButton command={toggleInspector} />
        <div className="toolbar-divider" />
        <PrecisionButton />
        <div className="toolbar-divider" />
        <RunControls />
      </div>
    </header>
  );
}
