import type { Diagnostic } from '../../engine/diagnostic.ts';
import { jumpTo } from '../canvas/viewport.ts';
import { selectionBounds } from '../edits/arranging.ts';
import { openInspector } from '../inspector/open-inspector.ts';
import { currentScene } from '../scene/scene-store.ts';
import { select } from '../store/selection.ts';
import { blocksOf } from './problem-store.ts';

/** Selects what a diagnostic is about, brings it into view, and puts the cursor in the field at fault. */
export function showProblem(diagnostic: Diagnostic): void {
  const blocks = blocksOf(diagnostic).filter((id) => currentScene().blocks.has(id));
  select({ blocks });
  if (blocks.length > 0) jumpTo(selectionBounds());
  const field = diagnostic.parameter ?? (diagnostic.line === undefined ? undefined : 'context');
  if (field !== undefined) openInspector(field);
}
