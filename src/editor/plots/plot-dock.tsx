import { Maximize2, Minimize2 } from 'lucide-react';
import { lazy, type ReactElement, useEffect, useMemo, useRef } from 'react';
import { isError } from '../../engine/diagnostic.ts';
import type { Wire } from '../../engine/model/index.ts';
import { useProbed } from '../probes/probe-store.ts';
import { useRunStore } from '../run/run-store.ts';
import { Boundary } from '../shell/boundary.tsx';
import { useModelStore } from '../store/model-store.ts';
import { useCheckStore } from '../store/check-store.ts';
import { onlySelected, useSelection } from '../store/selection.ts';
import { engineId } from '../store/shown-diagram.ts';
import { wiresWithin } from '../subsystems/paths.ts';
import { useDock } from './dock-store.ts';
import { gridShape } from './grid-shape.ts';
import { type Instrument, instrumentsOf } from './instrument.ts';
import './plots.css';
import { RunStatus } from './run-status.tsx';
import { useVisibleSize } from './use-visible-size.ts';

const Cards = lazy(() => import('./cards.tsx'));

function useInstruments(): readonly Instrument[] {
  const result = useRunStore((state) => state.result);
  const { blocks, wires } = useModelStore((state) => state.model);
  // Moving a block must not redraw the plots, so only the wires' names are watched.
  const named = useMemo(
    () => JSON.stringify(wiresWithin({ blocks, wires }).filter(({ name }) => name)),
    [blocks, wires],
  );
  return useMemo(() => (result ? instrumentsOf(result, JSON.parse(named) as Wire[]) : []), [result, named]);
}

function Tabs({ instruments, solo }: { instruments: readonly Instrument[]; solo?: string }): ReactElement {
  if (instruments.length < 2) return <h2 className="dock-tabs caption">Plots</h2>;
  return (
    <div className="tabs dock-tabs" role="group" aria-label="Plots to show">
      {[{ id: undefined, title: `All ${instruments.length}` }, ...instruments].map(({ id, title }, index) => (
        <button key={index} aria-pressed={id === solo} onClick={() => useDock.setState({ solo: id })}>
          {title}
        </button>
      ))}
    </div>
  );
}

function Hint(): ReactElement | undefined {
  const isRunning = useRunStore(({ status }) => status === 'running');
  const hasFaults = useCheckStore(({ checked }) => checked.diagnostics.some(isError));
  if (hasFaults)
    return <p className="dock-hint muted">The model runs once the errors marked in red are mended.</p>;
  return isRunning ? undefined : (
    <p className="dock-hint muted">
      Click any wire to plot it here, or wire it to a <b>Scope</b> or another of the palette’s instruments.
    </p>
  );
}

function cardOf(grid: HTMLElement | null, id: string): Element | undefined {
  return grid?.querySelector(`[data-instrument="${CSS.escape(id)}"]`) ?? undefined;
}

export default function PlotDock(): ReactElement {
  const instruments = useInstruments();
  const isExpanded = useDock((state) => state.isExpanded);
  const chosen = useDock((state) => state.solo);
  const solo = instruments.find(({ id }) => id === chosen);
  const shown = solo ? [solo] : instruments;
  const grid = useRef<HTMLDivElement>(null);
  const size = useVisibleSize(grid);
  const { columns, rowHeight } = gridShape(shown.length, size ?? { width: 0, height: 0 });

  // Selecting an instrument on the canvas brings its plot into view.
  const selected = useSelection((selection) => onlySelected('blocks', selection));
  useEffect(() => {
    if (selected !== undefined)
      cardOf(grid.current, engineId(selected))?.scrollIntoView({ block: 'nearest' });
  }, [selected]);

  // So does clicking a wire, once its plot is there.
  const probed = useProbed(({ passing }) => instruments.find(({ id }) => id === passing.at(-1))?.id);
  useEffect(() => {
    if (probed === undefined) return;
    useDock.setState((dock) => ({ solo: dock.solo && probed }));
    cardOf(grid.current, probed)?.scrollIntoView({ block: 'nearest' });
  }, [probed]);

  const expandLabel = isExpanded ? 'Back to the diagram' : 'Fill the window with the plots';
  return (
    <section
      className={isExpanded ? 'dock expanded' : 'dock'}
      aria-label="Plots"
      onKeyDown={({ key, defaultPrevented }) =>
        key === 'Escape' && !defaultPrevented && useDock.setState({ isExpanded: false })
      }
    >
      <header>
        <Tabs instruments={instruments} solo={solo?.id} />
        <RunStatus />
        <button
          className="button icon"
          aria-label={expandLabel}
          title={expandLabel}
          onClick={() => useDock.setState({ isExpanded: !isExpanded })}
        >
          {isExpanded ? <Minimize2 aria-hidden /> : <Maximize2 aria-hidden />}
        </button>
      </header>
      <div
        ref={grid}
        className="dock-grid"
        style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`, gridAutoRows: rowHeight }}
      >
        {shown.length === 0 ? (
          <Hint />
        ) : (
          <Boundary name="plots">
            <Cards instruments={shown} />
          </Boundary>
        )}
      </div>
    </section>
  );
}
