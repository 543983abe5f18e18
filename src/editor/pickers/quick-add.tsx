import { useEffect, type ReactElement } from 'react';
import { showGesture } from '../canvas/gesture-store.ts';
import { toClient } from '../canvas/viewport.ts';
import { canJoin, type Placement } from '../edits/adding.ts';
import { GRID, stepped, type Point } from '../geometry/plane.ts';
import { BlockThumbnail } from '../palette/block-thumbnail.tsx';
import { addAndShow } from '../palette/drag-from-palette.ts';
import { commonAmong, searchBlocks, type Match } from '../palette/search.ts';
import { defaultLook } from '../scene/appearance.ts';
import { useBlockLibrary } from '../store/block-library.ts';
import { addFromLibrary, savedMatching } from '../subsystems/library.ts';
import { Picker, type Choice } from './picker.tsx';

function prompt(placement: Placement): string {
  if (placement.kind === 'free') return 'Add a block';
  if (placement.kind === 'wire') return 'Insert a block into the wire';
  return `Add a block ${placement.port.kind === 'output' ? 'after' : 'before'} ${placement.port.endpoint}`;
}

function savedChoices(query: string, at: Point): Choice[] {
  return savedMatching(query).map((name) => ({
    key: `saved ${name}`,
    label: name,
    detail: 'From my library',
    run: () => void addFromLibrary(name, at),
  }));
}

export function QuickAdd({
  placement,
  initialQuery,
}: {
  placement: Placement;
  initialQuery: string;
}): ReactElement {
  const { blocks } = useBlockLibrary();
  const at =
    placement.kind === 'port'
      ? (placement.at ?? stepped(placement.port, placement.port.facing, 3 * GRID))
      : placement.at;
  // The wire that asked for the block stays on show until one is chosen.
  useEffect(() => {
    showGesture({ draft: placement.kind === 'port' ? placement.draft : undefined });
    return showGesture;
  }, [placement]);
  const found = (query: string): Match[] => {
    const matches = searchBlocks(blocks, query);
    return query.trim() ? matches : [...new Set([...commonAmong(matches), ...matches])];
  };
  const choices = (query: string): Choice[] =>
    found(query)
      // A block that is asked for by name is added even if it cannot be joined.
      .filter(({ definition }) => query.trim() !== '' || canJoin(defaultLook(definition.type), placement))
      .map(({ definition, reason, params }) => ({
        key: definition.type,
        label: definition.type,
        detail: reason ?? definition.summary,
        icon: <BlockThumbnail definition={definition} />,
        run: () => addAndShow(definition.type, placement, params),
      }));
  return (
    <Picker
      label="Add a block"
      placeholder={prompt(placement)}
      initialQuery={initialQuery}
      at={toClient(at)}
      choices={(query) => [...choices(query), ...savedChoices(query, at)]}
    />
  );
}
