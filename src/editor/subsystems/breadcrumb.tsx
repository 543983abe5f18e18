import { ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { focusCanvas } from '../canvas/viewport.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { useModelStore } from '../store/model-store.ts';
import { useShownPath } from '../store/shown-diagram.ts';
import { leaveCommand } from './commands.ts';
import { showDiagram } from './navigation.ts';
import './subsystems.css';

/** The way from the model down to the subsystem on the canvas. */
export function Breadcrumb(): ReactElement | false {
  const { path } = useShownPath();
  const name = useModelStore(({ model }) => model.name ?? 'Untitled');
  return (
    path.length > 0 && (
      <nav className="breadcrumb" aria-label="Subsystem path" onClick={focusCanvas}>
        <CommandButton command={leaveCommand} />
        {[name, ...path.slice(0, -1)].map((label, depth) => (
          <span key={depth}>
            <button className="button" onClick={() => showDiagram(path.slice(0, depth))}>
              <span>{label}</span>
            </button>
            <ChevronRight aria-hidden />
          </span>
        ))}
        <strong aria-current="location">{path.at(-1)}</strong>
      </nav>
    )
  );
}
