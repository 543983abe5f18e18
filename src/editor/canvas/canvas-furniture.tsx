import { useStore } from '@xyflow/react';
import { Ellipsis } from 'lucide-react';
import type { MouseEvent, ReactElement } from 'react';
import { CommandButton } from '../commands/command-button.tsx';
import { runCommand } from '../commands/command.ts';
import { deleteCommand } from '../commands/edit-commands.tsx';
import { keysText } from '../commands/keys.ts';
import { fitToView, toggleMinimap, zoomIn, zoomOut } from '../commands/view-commands.tsx';
import { showGallery } from '../learning/commands.tsx';
import { openContextMenu } from '../menus/context-menu-store.ts';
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

/** With no keys and no right button, a finger needs these within reach. */
export function TouchActions(): ReactElement | false {
  const selection = useSelection();
  const openMore = ({ currentTarget }: MouseEvent): void => {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    const target = selection.blocks.size > 0 ? 'block' : selection.wires.size > 0 ? 'wire' : 'note';
    openContextMenu({ x: left, y: bottom }, target);
  };
  return (
    selectionSize(selection) > 0 && (
      <div className="canvas-tools touch-actions" role="group" aria-label="Selection">
        <CommandButton command={deleteCommand} />
        <button className="button icon" aria-label="More actions" onClick={openMore}>
          <Ellipsis aria-hidden />
        </button>
      </div>
    )
  );
}

export function EmptyHint(): ReactElement | false {
  return (
    useScene(({ blocks, notes }) => blocks.size + notes.size === 0) && (
      <div className="empty-hint">
        <p className="empty-hint-title">Start with a block</p>
        <p>Drag one in from the palette, or just type its name, such as “sine”.</p>
        <p>Then drag from an output to an input, and press {keysText('Mod+Enter')} to run.</p>
        <button className="button outlined" onClick={() => void runCommand(showGallery)}>
          Or open a lesson
        </button>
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
