import { ChevronRight, Search } from 'lucide-react';
import { lazy, Suspense, useState, type KeyboardEvent, type ReactElement } from 'react';
import { CATEGORIES } from '../../engine/block.ts';
import { useBlockLibrary } from '../store/block-library.ts';
import { BlockThumbnail } from './block-thumbnail.tsx';
import { addAndShow, dragFromPalette } from './drag-from-palette.ts';
import './palette.css';
import { commonAmong, searchBlocks, type Match } from './search.ts';

const COMMON = 'Common';

const LibrarySection = lazy(() => import('../subsystems/library-section.tsx'));

/** The categories that the user has closed, which stay so after a search. */
const folded = new Set<string>();

function Entry({ match, isTile }: { match: Match; isTile: boolean }): ReactElement {
  const { definition, reason, params } = match;
  const { type, summary } = definition;
  return (
    <button
      className="palette-entry"
      data-block-type={isTile ? undefined : type}
      title={`${type}: ${summary}`}
      tabIndex={-1}
      onPointerDown={(press) => dragFromPalette(press, match)}
      // A click with no pointer behind it comes from the keyboard or a screen reader.
      onClick={({ detail }) => detail === 0 && addAndShow(type, undefined, params)}
    >
      <BlockThumbnail definition={definition} />
      <span>
        {type}
        {reason && <small>{reason}</small>}
      </span>
    </button>
  );
}

function Entries({
  matches,
  asTiles = false,
}: {
  matches: readonly Match[];
  asTiles?: boolean;
}): ReactElement {
  return (
    <ul className={asTiles ? 'palette-tiles' : undefined}>
      {matches.map((match) => (
        <li key={match.definition.type}>
          <Entry match={match} isTile={asTiles} />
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
  const sections = [COMMON, ...CATEGORIES]
    .map((category) => ({
      category,
      entries:
        category === COMMON
          ? commonAmong(matches)
          : matches.filter(({ definition }) => definition.category === category),
    }))
    .filter(({ entries }) => entries.length > 0);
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
            addAndShow(matches[0].definition.type, undefined, matches[0].params);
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
              <Entries matches={entries} asTiles={category === COMMON} />
            </details>
          ))
        )}
        {matches.length === 0 && <p className="palette-empty muted">No block matches “{query}”.</p>}
      </div>
    </nav>
  );
}
