import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import { lazy, Suspense, type ReactElement } from 'react';
import { isError } from '../../engine/diagnostic.ts';
import { idsOf } from '../edits/operations.ts';
import { isDangling, removeDanglingWires } from '../edits/wiring.ts';
import { useShownDiagram } from '../store/shown-diagram.ts';
import { useProblems } from './problem-store.ts';
import './problems.css';
import { showProblem } from './show-problem.ts';

const FixButtons = lazy(() => import('../fixes/fix-buttons.tsx'));

const MOST_LISTED = 100;

function counted(count: number, noun: string): string[] {
  return count === 0 ? [] : [`${count} ${noun}${count === 1 ? '' : 's'}`];
}

export function ProblemList(): ReactElement {
  const diagnostics = useProblems((state) => state.diagnostics);
  const hasDangling = useShownDiagram(({ blocks, wires }) => {
    if (!diagnostics.some(({ code }) => code === 'bad-wire')) return false;
    const ids = idsOf(blocks);
    return wires.some((wire) => isDangling(wire, ids));
  });
  const errors = diagnostics.filter(isError).length;
  const summary = [...counted(errors, 'error'), ...counted(diagnostics.length - errors, 'warning')].join(
    ', ',
  );
  return (
    <section className="problems" aria-label="Problems">
      <h2 className="problems-summary" aria-live="polite">
        {diagnostics.length === 0 && <CircleCheck className="success" aria-hidden />}
        {summary || 'No problems'}
      </h2>
      <ul>
        {diagnostics.slice(0, MOST_LISTED).map((diagnostic) => (
          <li key={diagnostic.message}>
            <button className="problem" onClick={() => showProblem(diagnostic)}>
              {isError(diagnostic) ? (
                <CircleAlert className="error" aria-label="Error" />
              ) : (
                <TriangleAlert className="warning" aria-label="Warning" />
              )}
              <span>{diagnostic.message}</span>
            </button>
            <Suspense>{isError(diagnostic) && <FixButtons fault={diagnostic} />}</Suspense>
          </li>
        ))}
        {diagnostics.length > MOST_LISTED && (
          <li className="problem muted">and {diagnostics.length - MOST_LISTED} more</li>
        )}
      </ul>
      {hasDangling && (
        <button className="button outlined" onClick={removeDanglingWires}>
          Remove wires to missing blocks
        </button>
      )}
    </section>
  );
}
