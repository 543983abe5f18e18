import { ChevronRight, X } from 'lucide-react';
import type { PointerEvent, ReactElement } from 'react';
import { showGesture } from '../canvas/gesture-store.ts';
import { trackPointer } from '../canvas/track-pointer.ts';
import { focusCanvas, isOnCanvas, toDiagram, viewCentre } from '../canvas/viewport.ts';
import { cornerFor } from '../edits/adding.ts';
import { BlockThumbnail } from '../palette/block-thumbnail.tsx';
import { defaultLook } from '../scene/appearance.ts';
import { definitionOf } from '../store/block-library.ts';
import { addFromLibrary, removeFromLibrary, savedMatching, useLibrary } from './library.ts';
import { typeOfPassage } from './ports.ts';
import './subsystems.css';

function drag(press: PointerEvent, name: string, type: string): void {
  if (press.button !== 0) return;
  trackPointer(press, {
    end: showGesture,
    click: () => void addFromLibrary(name, viewCentre()),
    move: (client) =>
      showGesture(
        isOnCanvas(client)
          ? { ghost: { type, corner: cornerFor(defaultLook(type), toDiagram(client)) } }
          : {},
      ),
    drop(client) {
      if (isOnCanvas(client)) void addFromLibrary(name, toDiagram(client));
    },
  });
}

function remove(name: string): void {
  focusCanvas();
  removeFromLibrary(name);
}

/** The palette's section of saved subsystems, if any match the search. */
export default function LibrarySection({ query }: { query: string }): ReactElement | undefined {
  const names = savedMatching(query, useLibrary());
  const definition = definitionOf(typeOfPassage('subsystem'));
  if (names.length === 0 || !definition) return undefined;
  return (
    <details open>
      <summary className="caption">
        <ChevronRight aria-hidden />
        My library
      </summary>
      <ul>
        {names.map((name) => (
          <li key={name} className="library-entry">
            <button
              className="palette-entry"
              tabIndex={-1}
              aria-keyshortcuts="Delete"
              onPointerDown={(press) => drag(press, name, definition.type)}
              onClick={({ detail }) => detail === 0 && void addFromLibrary(name, viewCentre())}
              onKeyDown={(event) => {
                if (event.key !== 'Delete' && event.key !== 'Backspace') return;
                event.preventDefault();
                remove(name);
              }}
            >
              <BlockThumbnail definition={definition} />
              <span>{name}</span>
            </button>
            <button
              className="button icon"
              tabIndex={-1}
              aria-label={`Remove ${name} from my library`}
              title="Remove from my library (Del)"
              onClick={() => remove(name)}
            >
              <X aria-hidden />
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}
