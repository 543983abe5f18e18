import type { ReactElement } from 'react';
import { examples } from 'virtual:examples';
import { isEnabled, runCommand } from '../commands/command.ts';
import { keysText } from '../commands/keys.ts';
import { COMMANDS } from '../commands/table.ts';
import { openExample } from '../documents/examples.ts';
import { addAndShow } from '../palette/drag-from-palette.ts';
import { blockLibrary } from '../store/block-library.ts';
import { matching, Picker, type Choice } from './picker.tsx';

function allChoices(): Choice[] {
  return [
    ...COMMANDS.filter(isEnabled).map((command) => ({
      key: command.id,
      label: command.label,
      detail: command.menu,
      aside: command.keys && keysText(command.keys[0]),
      run: () => void runCommand(command),
    })),
    ...examples.map(({ file, name }) => ({
      key: file,
      label: name,
      detail: 'Open example',
      run: () => void openExample(file),
    })),
    ...[...blockLibrary().byType.keys()].map((type) => ({
      key: `add ${type}`,
      label: `Add ${type}`,
      detail: 'Block',
      run: () => addAndShow(type),
    })),
  ];
}

export function CommandPalette(): ReactElement {
  return (
    <Picker
      label="Command palette"
      placeholder="Search commands, examples and blocks"
      choices={(query) => matching(allChoices(), query)}
    />
  );
}
