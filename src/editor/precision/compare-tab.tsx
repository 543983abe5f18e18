import { Download } from 'lucide-react';
import { lazy, type ReactElement, useEffect, useState } from 'react';
import type { Model } from '../../engine/model/index.ts';
import type { Comparison, LossRow } from '../../engine/precision/compare.ts';
import { lossCsv, sqnrText } from '../../formats/loss-table.ts';
import { download, fileStem } from '../documents/download.ts';
import { currentScene } from '../scene/scene-store.ts';
import { Boundary } from '../shell/boundary.tsx';
import { useCheckStore } from '../store/check-store.ts';
import { currentModel } from '../store/model-store.ts';
import { sameMeaning } from '../store/same-meaning.ts';
import { onlySelected, type Selection, useSelection } from '../store/selection.ts';
import { engineId } from '../store/shown-diagram.ts';
import { showBlock } from '../subsystems/navigation.ts';
import { useIsCurrent } from './job.ts';
import { comparing } from './jobs.ts';
import { signalKeyOf } from './loss-layer.tsx';
import { LossTable, rowKey } from './loss-table.tsx';
import { showTab } from './panel-store.ts';
import { Failure, Placeholder, Stat } from './parts.tsx';

const TracePlot = lazy(() => import('./trace-plot.tsx'));

/** Edits that come closer together than this, as from a dragged slider, are compared once. */
const SETTLE_MILLISECONDS = 250;
const MOST_OUTPUTS = 3;

function start(): void {
  comparing.start(({ tools, model }) => tools.compare(model));
}

/** Compares on opening, and again after each edit that could change the result. */
function useFollowing(): void {
  const checked = useCheckStore((state) => state.checked);
  useEffect(() => {
    const { status, model } = comparing.use.getState();
    if (status === 'done' && model && sameMeaning(model, currentModel())) return undefined;
    const timer = setTimeout(start, status === 'idle' ? 0 : SETTLE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [checked]);
}

function Summary({
  result,
  model,
  isCurrent,
}: {
  result: Comparison;
  model?: Model;
  isCurrent: boolean;
}): ReactElement {
  const { rows, outputs, kept } = result;
  const overflows = rows.reduce((sum, row) => sum + (kept.get(row.block) === 'wraps' ? 0 : row.overflows), 0);
  const worst = outputs.toSorted((a, b) => a.sqnr - b.sqnr || 0).slice(0, MOST_OUTPUTS);
  const isInDouble = rows.every(({ types }) =>
    types.every(({ kind }) => kind === 'double' || kind === 'boolean'),
  );
  const save = (): void =>
    download(`${fileStem(model?.name)}-loss.csv`, new Blob([lossCsv(rows)], { type: 'text/csv' }));
  return (
    <div className="precision-bar">
      {isInDouble ? (
        <p className="precision-stats">Everything is in double, so nothing is lost yet.</p>
      ) : (
        <dl className="precision-stats" data-stale={!isCurrent}>
          {worst.map(({ name, sqnr }) => (
            <Stat key={name} label={`SQNR at ${name}`}>
              {sqnrText(sqnr)}
            </Stat>
          ))}
          <Stat label="Overflows" tone={overflows > 0 ? 'bad' : undefined}>
            {overflows > 0 ? overflows.toLocaleString('en') : 'none'}
          </Stat>
        </dl>
      )}
      <button
        className="button icon"
        aria-label="Save the table as CSV"
        title="Save the table as CSV"
        disabled={!isCurrent}
        onClick={save}
      >
        <Download aria-hidden />
      </button>
      {!isCurrent ? (
        <Controls />
      ) : isInDouble || overflows > 0 ? (
        <button className="button primary" onClick={() => showTab('Propose')}>
          Propose types
        </button>
      ) : (
        <button className="button outlined" onClick={() => showTab('Optimize')}>
          Find the fewest bits
        </button>
      )}
    </div>
  );
}

function Controls(): ReactElement {
  const isStopped = comparing.use(({ status }) => status === 'stopped');
  return (
    <button className="button outlined" onClick={isStopped ? start : () => comparing.stop()}>
      {isStopped ? 'Compare' : 'Stop'}
    </button>
  );
}

/** The row of what is selected on the canvas. */
function rowFor(selection: Selection, rows: readonly LossRow[]): LossRow | undefined {
  const [block, key] = [onlySelected('blocks', selection), onlySelected('wires', selection)];
  const wire = key === undefined ? undefined : currentScene().wires.get(key)?.wire;
  const signals = rows.filter(({ kind }) => kind === 'signal');
  if (wire) return signals.find((row) => rowKey(row) === signalKeyOf(wire.from));
  return block === undefined ? undefined : signals.find((row) => row.block === engineId(block));
}

/** The signal of the least accurate output, or failing that the last. */
function firstToShow({ rows, outputs }: Comparison): LossRow | undefined {
  const least = Math.min(...outputs.map(({ sqnr }) => sqnr));
  const signals = rows.filter(({ kind }) => kind === 'signal');
  return signals.findLast(({ sqnr }) => sqnr === least) ?? signals.at(-1);
}

function Results({ result, model }: { result: Comparison; model?: Model }): ReactElement {
  const { rows, kept } = result;
  const isCurrent = useIsCurrent(model);
  const [chosen, setChosen] = useState<string>();
  useEffect(
    () =>
      useSelection.subscribe((selection) => {
        const row = rowFor(selection, rows);
        if (row) setChosen(rowKey(row));
      }),
    [rows],
  );
  const selected = rows.find((row) => rowKey(row) === chosen) ?? firstToShow(result);
  // What happens inside a block shows at its output.
  const traced =
    selected?.kind === 'signal'
      ? selected
      : rows.find(({ block, kind }) => block === selected?.block && kind === 'signal');
  const onSelect = (row: LossRow): void => {
    showBlock(row.block);
    setChosen(rowKey(row));
  };
  return (
    <>
      <div className="precision-column wide">
        <Summary result={result} model={model} isCurrent={isCurrent} />
        <div className="precision-column" data-stale={!isCurrent}>
          <LossTable rows={rows} kept={kept} selected={selected} onSelect={onSelect} />
        </div>
      </div>
      <div className="precision-plot">
        <Boundary name="plot">{traced && <TracePlot row={traced} isStale={!isCurrent} />}</Boundary>
      </div>
    </>
  );
}

export function CompareTab(): ReactElement {
  useFollowing();
  const { status, result, failure, model } = comparing.use();
  if (failure) return <Failure {...failure} />;
  if (result?.rows.length === 0) return <Placeholder title="There are no signals to compare yet" />;
  if (result) return <Results result={result} model={model} />;
  return (
    <Placeholder title={status === 'stopped' ? 'Stopped' : 'Running fixed point beside double…'}>
      <Controls />
    </Placeholder>
  );
}
