import { Check } from 'lucide-react';
import { DropdownMenu, Menubar } from 'radix-ui';
import { Fragment, type ReactElement, type ReactNode, useEffect } from 'react';

import { focusCanvas, notePointer } from '../canvas/viewport.ts';
import { isEnabled, MENUS, runCommand, type Command } from '../commands/command.ts';
import { keysText } from '../commands/keys.ts';
import { COMMANDS } from '../commands/table.ts';
import type { Point } from '../geometry/plane.ts';

import { useContextMenu } from './context-menu-store.ts';
import './menus.css';

/** It runs once the menu has closed, so that it can take the focus. */
let chosen: Command | undefined;
let hasChoiceTakenFocus = false;

function runChosen(at?: Point): void {
  if (!chosen) return;
  const command = chosen;
  chosen = undefined;
  hasChoiceTakenFocus = true;
  // What is added or pasted goes where the menu was opened.
  if (at) notePointer(at);
  focusCanvas();
  void runCommand(command);
}

function leaveFocusToChoice(event: Event): void {
  if (hasChoiceTakenFocus) event.preventDefault();
  hasChoiceTakenFocus = false;
}

function Items({
  kit: Kit,
  commands,
  at,
}: {
  kit: typeof Menubar | typeof DropdownMenu;
  commands: readonly Command[];
  at?: Point;
}): ReactElement[] {
  // Radix reports the closing from a timer, which the user's next key can overtake.
  useEffect(() => () => queueMicrotask(() => runChosen(at)), [at]);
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
          onSelect={() => (chosen = command)}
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
          onCloseAutoFocus={leaveFocusToChoice}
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
    leaveFocusToChoice(event);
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
            at={at}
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
