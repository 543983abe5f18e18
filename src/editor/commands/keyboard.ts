import { isEnabled, runCommand, type Command } from './command.ts';
import { isTextField, matchesKeys } from './keys.ts';

function isInScope({ keyScope }: Command, target: Element): boolean {
  if (keyScope === 'browser' || target.closest('dialog, [role="menu"]')) return false;
  if (keyScope === 'anywhere') return true;
  if (isTextField(target)) return false;
  return keyScope !== 'canvas' || target.matches('body, .canvas');
}

/** Runs commands by their keys, until the returned function is called. */
export function listenForKeys(commands: readonly Command[]): () => void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const { target } = event;
    if (event.defaultPrevented || event.isComposing || !(target instanceof Element)) return;
    const bound = commands.filter(
      (command) => command.keys?.some((keys) => matchesKeys(event, keys)) && isInScope(command, target),
    );
    if (bound.length === 0) return;
    event.preventDefault();
    if (isTextField(target)) {
      // A field hands over its text when it loses the focus, and the command should see that text.
      target.blur();
      target.focus();
    }
    const command = bound.find(isEnabled);
    if (command) void runCommand(command);
  };
  window.addEventListener('keydown', onKeyDown);
  return () => window.removeEventListener('keydown', onKeyDown);
}
