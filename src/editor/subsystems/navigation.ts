import { centreOn, currentZoom, fitView, jumpTo, viewCentre } from '../canvas/viewport.ts';
import { selectionBounds } from '../edits/arranging.ts';
import { findBlock } from '../edits/operations.ts';
import { useCheckStore } from '../store/check-store.ts';
import { onlySelected, select } from '../store/selection.ts';
import { editDiagram, shownDiagram, shownPath, useShownPath } from '../store/shown-diagram.ts';
import { pathOf, type Path } from './paths.ts';
import { passageOf } from './ports.ts';

/** How each diagram on the shown path was being looked at when it was left. */
const views: Parameters<typeof centreOn>[] = [];

function startsWith(path: Path, start: Path): boolean {
  return start.every((id, depth) => path[depth] === id);
}

/** Puts a subsystem's diagram on the canvas. On the way out, the subsystem that was left is selected. */
export function showDiagram(path: Path): void {
  const before = shownPath();
  const isOutwards = startsWith(before, path);
  if (isOutwards && before.length === path.length) return;
  const view = isOutwards ? views.at(path.length) : undefined;
  const shared = before.findIndex((id, depth) => id !== path[depth]);
  views.length = shared < 0 ? before.length : shared + 1;
  if (shared < 0) views.push([viewCentre(), currentZoom()]);
  select({});
  useShownPath.setState({ path });
  if (isOutwards) select({ blocks: [before[path.length]] });
  if (view) centreOn(...view);
  else fitView();
}

export function isSubsystem(id: string): boolean {
  const block = findBlock(shownDiagram(), id);
  return block !== undefined && passageOf(block) === 'subsystem';
}

export function selectedSubsystem(): string | undefined {
  const id = onlySelected('blocks');
  return id !== undefined && isSubsystem(id) ? id : undefined;
}

export function enterSubsystem(id: string): void {
  editDiagram((diagram) => {
    const block = findBlock(diagram, id);
    if (block) block.diagram ??= { blocks: [], wires: [] };
  });
  showDiagram([...shownPath(), id]);
}

export function leaveSubsystem(): void {
  showDiagram(shownPath().slice(0, -1));
}

/**
 * Goes to the diagram of a block, given by the id that checking uses, and selects it there.
 * Any `others` in that diagram are selected too, or the subsystems that hold them.
 */
export function showBlock(id: string, others: readonly string[] = []): void {
  const { blocks } = useCheckStore.getState().checked;
  const paths = [id, ...others].flatMap((each) => blocks.get(each) ?? []).map(pathOf);
  if (paths.length === 0) return select({});
  const around = paths[0].slice(0, -1);
  showDiagram(around);
  select({ blocks: paths.flatMap((path) => (startsWith(path, around) ? (path[around.length] ?? []) : [])) });
  jumpTo(selectionBounds());
}
