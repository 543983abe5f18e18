import type { Diagnostic } from '../../engine/diagnostic.ts';
import { openInspector } from '../inspector/open-inspector.ts';
import { select } from '../store/selection.ts';
import { showBlock } from '../subsystems/navigation.ts';
import { blocksOf } from './problem-store.ts';

/** Goes to what a diagnostic is about, inside a subsystem if need be, and puts the cursor in the field at fault. */
export function showProblem(diagnostic: Diagnostic): void {
  const [first, ...others] = blocksOf(diagnostic);
  if (first === undefined) select({});
  else showBlock(first, others);
  const field = diagnostic.parameter ?? (diagnostic.line === undefined ? undefined : 'context');
  if (field !== undefined) openInspector(field);
}
