import { useStore } from '@xyflow/react';
import type { ReactElement } from 'react';
import { CommandButton } from '../commands/command-button.tsx';
import { keysText } from '../commands/keys.ts';
import { fitToView, toggleMinimap, zoomIn, zoomOut } from '../commands/view-commands.tsx';
import { useScene } from '../scene/scene-store.ts';
import { onlySelected, selectionSize, useSelection } from '../store/selection.ts';
import { zoomTo } from './viewport.ts';

export function ZoomControls(): ReactElement {
  const percent = useStore(({ transform }) => Math.round(transform[2] * 100));
  return (
    <div className="canvas-tools" role="group" aria-label="View">
      <CommandButton command={zoomOut} />
      <button className="button zoom-level" title="Zoom to 100%" onClick={() => zoomTo(1)}>
        {percent}%
      </button>
      <CommandButton command={zoomIn} />
      <CommandButton command={fitToView} />
      <CommandButton command={toggleMinimap} />
    </div>
  );
}

export function EmptyHint(): ReactElement | false {
  return (
    useScene(({ blocks, notes }) => blocks.size + notes.size === 0) && (
      <div className="empty-hint">
        <p className="empty-hint-title">Start with a block</p>
        <p>Drag one in from the palette, or just type its name, such as “sine”.</p>
        <p>Then drag from an output to an input, and press {keysText('Mod+Enter')} to run.</p>
      </div>
    )
  );
}

/** Tells a screen reader what is selected, since the focus stays on the canvas. */
export function SelectionAnnouncer(): ReactElement {
  const selection = useSelection();
  const [block, wire] = [onlySelected('blocks', selection), onlySelected('wires', selection)];
  const size = selectionSize(selection);
  const subject = block ? `Block ${block}` : wire ? `Wire ${wire}` : `${size} items`;
  return (
    <p className="visually-hidden" aria-live="polite">
      {size > 0 && `${subject} selected`}
    </p>
  );
}
