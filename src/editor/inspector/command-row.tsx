import type { ReactElement } from 'react';
import { CommandButton } from '../commands/command-button.tsx';
import { runCommand, type Command } from '../commands/command.ts';
import { keysText } from '../commands/keys.ts';

/** The first command with its name, and the others as icons. */
export function CommandRow({ commands: [first, ...others] }: { commands: readonly Command[] }): ReactElement {
  const { label, keys, icon: Icon } = first;
  return (
    <div className="command-row">
      <button
        className="button outlined"
        title={keys && keysText(keys[0])}
        onClick={() => void runCommand(first)}
      >
        {Icon && <Icon aria-hidden />}
        {label}
      </button>
      {others.map((command) => (
        <CommandButton key={command.id} command={command} />
      ))}
    </div>
  );
}
