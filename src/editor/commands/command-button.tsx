import type { ReactElement } from 'react';
import { runCommand, type Command } from './command.ts';
import { keysText } from './keys.ts';

interface Props {
  readonly command: Command;
  readonly disabled?: boolean;
}

/** A command's icon as a button, with its name and keys as the tip. */
export function CommandButton({ command, disabled }: Props): ReactElement {
  const { label, keys, icon: Icon } = command;
  return (
    <button
      className="button icon"
      aria-label={label}
      title={keys ? `${label} (${keysText(keys[0])})` : label}
      disabled={disabled}
      onClick={() => void runCommand(command)}
    >
      {Icon && <Icon aria-hidden />}
    </button>
  );
}
