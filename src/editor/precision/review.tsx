import { ArrowRight, Check, Undo2 } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { Model } from '../../engine/model/index.ts';
import { applyChanges, keyOf } from '../../engine/precision/changes.ts';
import type { Proposal } from '../../engine/precision/propose.ts';
import type { LeftAlone } from '../../engine/precision/slots.ts';
import { rangeText } from '../../formats/loss-table.ts';
import { countText } from '../plots/figure.ts';
import { currentModel, edit, undo, useModelStore } from '../store/model-store.ts';
import { showBlock } from '../subsystems/navigation.ts';
import { useIsCurrent } from './job.ts';
import { parameterLabel } from './names.ts';
import { showTab } from './panel-store.ts';
import { MoreRows, PAGE_ROWS } from './parts.tsx';

interface Props {
  readonly proposals: readonly Proposal[];
  readonly left: readonly LeftAlone[];
  /** The model that they were made for, and what it became if they were applied. */
  readonly model?: Model;
  readonly applied?: Model;
  /** Leaves out the ranges, which a narrow table has no room for. */
  readonly isBrief?: boolean;
  /** Above the table. */
  readonly notes?: ReactNode;
  /** How the model does with all of them. */
  readonly children: ReactNode;
  onApplied(model: Model): void;
}

function BlockLink({ id }: { id: string }): ReactElement {
  return (
    <button className="block-link" title={`Show ${id}`} onClick={() => showBlock(id)}>
      {id}
    </button>
  );
}

function Applied({ model }: { model?: Model }): ReactElement {
  // After any other edit, Undo would take back that one.
  const isLatest = useModelStore((state) => state.model === model);
  return (
    <>
      <span className="applied" role="status">
        <Check aria-hidden />
        Applied
      </span>
      {isLatest && (
        <button className="button outlined" onClick={undo}>
          <Undo2 aria-hidden />
          Undo
        </button>
      )}
      <button className="button primary" onClick={() => showTab('Compare')}>
        See the loss
        <ArrowRight aria-hidden />
      </button>
    </>
  );
}

/** New types to look over, and apply as one undo step. */
export function Review({
  proposals,
  left,
  model,
  applied,
  isBrief,
  notes,
  children,
  onApplied,
}: Props): ReactElement {
  const [declined, setDeclined] = useState<ReadonlySet<Proposal>>(new Set());
  const [shown, setShown] = useState(PAGE_ROWS);
  const [isCurrent, isApplied] = [useIsCurrent(model), useIsCurrent(applied)];
  const accepted = proposals.filter((proposal) => !declined.has(proposal));

  const apply = (): void => {
    const { blocks } = applyChanges(
      currentModel(),
      accepted.flatMap(({ changes }) => changes),
    );
    edit((draft) => void (draft.blocks = blocks));
    onApplied(currentModel());
  };
  const toggle = (proposal: Proposal): void => {
    const next = new Set(declined);
    if (!next.delete(proposal)) next.add(proposal);
    setDeclined(next);
  };
  return (
    <div className="precision-column">
      <div className="precision-bar">
        {children}
        {isApplied ? (
          <Applied model={applied} />
        ) : !isCurrent ? (
          <span className="outdated">The model has changed since</span>
        ) : (
          proposals.length > 0 && (
            <button className="button primary" disabled={accepted.length === 0} onClick={apply}>
              Apply {countText(accepted.length, 'change')}
            </button>
          )
        )}
      </div>
      <div className="precision-scroll" tabIndex={0}>
        {notes}
        {accepted.length < proposals.length && (
          <p className="precision-note">The figures above are for all the changes together.</p>
        )}
        {proposals.length > 0 && (
          <table className="precision-table" aria-label="New types">
            <thead>
              <tr>
                <th className="tick">
                  <input
                    type="checkbox"
                    aria-label="All changes"
                    disabled={!isCurrent}
                    checked={accepted.length === proposals.length}
                    onChange={({ target }) => setDeclined(new Set(target.checked ? [] : proposals))}
                  />
                </th>
                <th>Block</th>
                <th>Type of</th>
                <th>Was</th>
                <th>Becomes</th>
                {!isBrief && <th>Range seen</th>}
                <th className="rest">
                  {proposals.some(({ note }) => note) ? (
                    'Note'
                  ) : (
                    <span className="visually-hidden">Note</span>
                  )}
                </th>
              </tr>
            </thead>
            <tbody>
              {proposals.slice(0, shown).map((proposal) => {
                const { block, parameter, from, to, seen, note } = proposal;
                return (
                  <tr key={keyOf(block, parameter)}>
                    <td className="tick">
                      <input
                        type="checkbox"
                        aria-label={`${block} ${parameterLabel(block, parameter)}`}
                        disabled={!isCurrent}
                        checked={!declined.has(proposal)}
                        onChange={() => toggle(proposal)}
                      />
                    </td>
                    <td>
                      <BlockLink id={block} />
                    </td>
                    <td>{parameterLabel(block, parameter)}</td>
                    <td className="muted">{from}</td>
                    <td className="new-type">{to}</td>
                    {!isBrief && <td>{rangeText(seen)}</td>}
                    <td className="rest muted">{note}</td>
                  </tr>
                );
              })}
            </tbody>
          </table>
        )}
        <MoreRows hidden={proposals.length - shown} onShow={() => setShown(shown + PAGE_ROWS)} />
        {left.length > 0 && (
          <ul className="left-alone" aria-label="Left alone">
            {left.map(({ block, reason }, index) => (
              <li key={index}>
                Left alone: <BlockLink id={block} /> {reason}.
              </li>
            ))}
          </ul>
        )}
      </div>
    </div>
  );
}
