import type { ReactElement } from 'react';
import { MENUS } from '../commands/command.ts';
import { keysText } from '../commands/keys.ts';
import { COMMANDS } from '../commands/table.ts';
import { Dialog } from '../widgets/dialog.tsx';
import './shortcut-list.css';

type Row = readonly [action: string, how: string];

const GESTURES: readonly Row[] = [
  ['Add a block', 'Type its name, or double-click'],
  ['Add it with a value', 'Type gain 0.5'],
  ['Wire', 'Drag from a port, or click two'],
  ['Add a connected block', 'Drop a wire on empty canvas'],
  ['Insert a block', 'Drop it on a wire'],
  ['Branch', 'Drag from a wire'],
  ['Adjust a wire', 'Select it, drag a grip'],
  ['Copy by dragging', `${keysText('Alt')}+drag`],
  ['Add to the selection', 'Shift+click'],
  ['Pan', 'Scroll, or Space+drag'],
  ['Zoom', `${keysText('Mod')}+scroll, or pinch`],
];

function Group({ title, rows }: { title: string; rows: readonly Row[] }): ReactElement {
  return (
    <section>
      <h3 className="caption">{title}</h3>
      <dl>
        {rows.map(([action, how]) => (
          <div key={action}>
            <dt>{action}</dt>
            <dd>
              <kbd>{how}</kbd>
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function ShortcutList(): ReactElement {
  const groups = MENUS.map((title) => ({
    title,
    rows: COMMANDS.flatMap(({ menu, label, keys }): Row[] =>
      menu === title && keys ? [[label, keysText(keys[0])]] : [],
    ),
  }));
  return (
    <Dialog title="Shortcuts">
      <div className="shortcuts">
        <Group title="On the canvas" rows={GESTURES} />
        {groups.map((group) => group.rows.length > 0 && <Group key={group.title} {...group} />)}
      </div>
    </Dialog>
  );
}
