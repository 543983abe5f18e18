import type { LucideIcon } from 'lucide-react';
import { notifyFailure } from '../store/notices.ts';

export const MENUS = ['File', 'Edit', 'Arrange', 'View', 'Run', 'Lessons', 'Help'] as const;
export type MenuName = (typeof MENUS)[number];

/** What was under the pointer when a context menu opened. */
export type ContextTarget = 'block' | 'wire' | 'note' | 'canvas';

/** One thing that the user can do. Keys, menus, buttons and the command palette all come from these. */
export interface Command {
  readonly id: string;
  readonly label: string;
  readonly menu: MenuName;
  /** Neighbours in a menu that differ in this have a line between them. */
  readonly section?: string;

  /** Left out of the menu bar; keys and the command palette still reach it. */
  readonly unlisted?: boolean;
  readonly contextMenus?: readonly ContextTarget[];
  readonly icon?: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl, or ⌘ on a Mac. The first is the one shown. */
  readonly keys?: readonly string[];
  /**
   * Where the keys work: by default outside text fields; `anywhere` in those too; `canvas` only while it has
   * the focus; `browser` where the browser's own event does the work, as with the clipboard.
   */
  readonly keyScope?: 'anywhere' | 'canvas' | 'browser';
  enabled?(): boolean;
  checked?(): boolean;
  run(): void | Promise<void>;
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}

export async function runCommand(command: Command): Promise<void> {
  try {
    if (isEnabled(command)) await command.run();
  } catch (error) {
    notifyFailure(`“${command.label}” failed`, error);
  }
}

/** Commands that share their menu and other traits, each of which a member may override. */
export function commandGroup(
  shared: Partial<Command> & Pick<Command, 'menu'>,
  members: readonly Omit<Command, 'menu'>[],
): Command[] {
  return members.map((member) => ({ ...shared, ...member }));
}
