import { Check } from 'lucide-react';
import { DropdownMenu, Menubar } from 'radix-ui';
import { Fragment, type ReactElement, type ReactNode } from 'react';

import { focusCanvas, notePointer } from '../canvas/viewport.ts';
import { isEnabled, MENUS, runCommand, type Command } from '../commands/command.ts';
import { keysText } from '../commands/keys.ts';
import { COMMANDS } from '../commands/table.ts';

import { useContextMenu } from './context-menu-store.ts';
import './menus.css';

/** What was chosen. It runs once the menu has closed, so that it can take the focus. */
let chosen: (() => Promise<void>) | undefined;

function runChosen(event: Event): void {
  if (!chosen) return;
  event.preventDefault();
  focusCanvas();
  void chosen();
  chosen = undefined;
}

function Items({
  kit: Kit,
  commands,
}: {
  kit: typeof Menubar | typeof DropdownMenu;
  commands: readonly Command[];
}): ReactElement[] {
  return commands.map((command, index) => {
    const before = commands[index - 1] ?? command;
    const checked = command.checked?.();
    return (
      <Fragment key={command.id}>
        {(before.section !== command.section || before.menu !== command.menu) && (
          <Kit.Separator className="menu-separator" />
        )}
        <Kit.Item
          className="menu-item"
          {...(checked !== undefined && { role: 'menuitemcheckbox', 'aria-checked': checked })}
          disabled={!isEnabled(command)}
          onSelect={() => (chosen = () => runCommand(command))}
        >
          {checked && <Check aria-hidden />}
          <span>{command.label}</span>
          {command.keys && <kbd aria-hidden>{keysText(command.keys[0])}</kbd>}
        </Kit.Item>
      </Fragment>
    );
  });
}

function BarMenu({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <Menubar.Menu>
      <Menubar.Trigger className="button">{name}</Menubar.Trigger>
      <Menubar.Portal>
        <Menubar.Content
          className="menu popup"
          sideOffset={4}
          collisionPadding={8}
          loop
          onCloseAutoFocus={runChosen}
        >
          {children}
        </Menubar.Content>
      </Menubar.Portal>
    </Menubar.Menu>
  );
}

function ContextMenu(): ReactElement | undefined {
  const { open } = useContextMenu();
  if (!open) return undefined;
  const { at, target } = open;
  const onClosed = (event: Event): void => {
    event.preventDefault();
    // What is added or pasted goes where the menu was opened.
    notePointer(at);
    runChosen(event);
    if (document.activeElement === document.body) focusCanvas();
  };
  return (
    <DropdownMenu.Root
      key={`${at.x} ${at.y}`}
      open
      modal={false}
      onOpenChange={() => useContextMenu.setState({ open: undefined })}
    >
      <DropdownMenu.Trigger
        aria-label="Actions"
        tabIndex={-1}
        style={{ position: 'fixed', left: at.x, top: at.y }}
      />
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu popup"
          side="right"
          align="start"
          sideOffset={2}
          collisionPadding={8}
          loop
          onCloseAutoFocus={onClosed}
        >
          <Items
            kit={DropdownMenu}
            commands={COMMANDS.filter(({ contextMenus }) => contextMenus?.includes(target))}
          />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** The menu bar and the canvas's context menu, both from the command table. */
export default function Menus(): ReactElement {
  const menus = MENUS.flatMap((name) => {
    const commands = COMMANDS.filter(({ menu, unlisted }) => menu === name && !unlisted);
    if (commands.length === 0) return [];
    return (
      <BarMenu key={name} name={name}>
        <Items kit={Menubar} commands={commands} />
      </BarMenu>
    );
  });
  return (
    <>
      <Menubar.Root className="menu-bar">{menus}</Menubar.Root>
      <ContextMenu />
    </>
  );
}
