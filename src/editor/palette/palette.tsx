import { ChevronRight, Search } from 'lucide-react';
import { lazy, Suspense, useState, type KeyboardEvent, type ReactElement } from 'react';
import { CATEGORIES } from '../../engine/block.ts';
import { useBlockLibrary } from '../store/block-library.ts';
import { BlockThumbnail } from './block-thumbnail.tsx';
import { addAndShow, dragFromPalette } from './drag-from-palette.ts';
import './palette.css';
import { searchBlocks, type Match } from './search.ts';

const LibrarySection = lazy(() => import('../subsystems/library-section.tsx'));

/** The categories that the user has closed, which stay so after a search. */
const folded = new Set<string>();

function Entries({ matches }: { matches: readonly Match[] }): ReactElement {
  return (
    <ul>
      {matches.map(({ definition, reason }) => (
        <li key={definition.type}>
          <button
            className="palette-entry"
            data-block-type={definition.type}
            title={`${definition.type}: ${definition.summary}`}
            tabIndex={-1}
            onPointerDown={(press) => dragFromPalette(press, definition.type)}
            // A click with no pointer behind it comes from the keyboard or a screen reader.
            onClick={({ detail }) => detail === 0 && addAndShow(definition.type)}
          >
            <BlockThumbnail definition={definition} />
            <span>
              {definition.type}
              {reason && <small>{reason}</small>}
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}

/** Arrow keys walk the list, so that Tab need not stop at every block. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const all = event.currentTarget.querySelectorAll<HTMLElement>('input, summary, .palette-entry');
  const stops = [...all].filter((stop) => !stop.matches('details:not([open]) .palette-entry'));
  stops[stops.findIndex((stop) => stop === event.target) + step]?.focus();
}

export function Palette(): ReactElement {
  const [query, setQuery] = useState('');
  const { blocks, isWhole } = useBlockLibrary();
  const matches = searchBlocks(blocks, query);
  const isSearching = query.trim() !== '';
  const sections = CATEGORIES.map((category) => ({
    category,
    entries: matches.filter(({ definition }) => definition.category === category),
  })).filter(({ entries }) => entries.length > 0);
  return (
    <nav className="side-panel" aria-label="Palette" aria-busy={!isWhole} onKeyDown={moveFocus}>
      <label className="palette-search">
        <Search aria-hidden />
        <input
          className="input"
          type="search"
          aria-label="Search blocks"
          placeholder="Search blocks"
          spellCheck={false}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || !isSearching || matches.length === 0) return;
            event.preventDefault();
            addAndShow(matches[0].definition.type);
            setQuery('');
          }}
        />
      </label>
      <div className="palette-list" tabIndex={isSearching ? 0 : undefined}>
        <Suspense>
          <LibrarySection query={query} />
        </Suspense>
        {isSearching ? (
          <Entries matches={matches} />
        ) : (
          sections.map(({ category, entries }) => (
            <details
              key={category}
              open={!folded.has(category)}
              onToggle={({ currentTarget }) =>
                currentTarget.open ? folded.delete(category) : folded.add(category)
              }
            >
              <summary className="caption">
                <ChevronRight aria-hidden />
                {category}
              </summary>
              <Entries matches={entries} />
            </details>
          ))
        )}
        {matches.length === 0 && <p className="palette-empty muted">No block matches “{query}”.</p>}
      </div>
    </nav>
  );
}
