import { DATA_COMMANDS } from '../data/commands.tsx';
import { DOCUMENT_COMMANDS } from '../documents/commands.tsx';
import { LEARNING_COMMANDS } from '../learning/commands.tsx';
import { PRECISION_COMMANDS } from '../precision/commands.ts';
import { PROBE_COMMANDS } from '../probes/commands.ts';
import { RUN_COMMANDS } from '../run/run-commands.ts';
import { SUBSYSTEM_COMMANDS } from '../subsystems/commands.ts';
import { ARRANGE_COMMANDS } from './arrange-commands.ts';
import type { Command } from './command.ts';
import { EDIT_COMMANDS } from './edit-commands.tsx';
import { VIEW_COMMANDS } from './view-commands.tsx';

/** Every command, in the order of the menus. Of those that share a key, the first that is enabled runs. */
export const COMMANDS: readonly Command[] = [
  ...DOCUMENT_COMMANDS,
  ...DATA_COMMANDS,
  ...EDIT_COMMANDS,
  ...SUBSYSTEM_COMMANDS,
  ...ARRANGE_COMMANDS,
  ...VIEW_COMMANDS,
  ...RUN_COMMANDS,
  ...PROBE_COMMANDS,
  ...PRECISION_COMMANDS,
  ...LEARNING_COMMANDS,
];
