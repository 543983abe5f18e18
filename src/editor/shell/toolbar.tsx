import { lazy, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { CommandButton } from '../commands/command-button.tsx';
import { redoCommand, undoCommand } from '../commands/edit-commands.tsx';
import { commandPalette, toggleInspector, togglePalette, toggleTheme } from '../commands/view-commands.tsx';
import { exportJson, importJson } from '../documents/commands.ts';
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
  const name = useModelStore((state) => state.model.name) ?? 'Untitled';
  return (
    <header className="toolbar">
      <title>{`${name} – Sigloom`}</title>
      <h1 className="brand">
        <img src="./icon.svg" alt="" width={22} height={22} />
        <span>Sigloom</span>
      </h1>
      <Boundary name="menu bar">
        <Menus />
      </Boundary>
      <div className="toolbar-title">{name}</div>
      <HistoryButtons />
      <div className="toolbar-divider" />
      <CommandButton command={importJson} />
      <CommandButton command={exportJson} />
      <div className="toolbar-divider" />
      {[commandPalette, toggleTheme, togglePalette, toggleInspector].map((command) => (
        <CommandButton key={command.id} command={command} />
      ))}
      <div className="toolbar-divider" />
      <RunControls />
    </header>
  );
}
