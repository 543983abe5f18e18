import { ZoomOut } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useTheme } from '../theme/theme.ts';
import { changePlot, usePlotState } from './dock-store.ts';
import { csvFile, pictureExports, pictureFile, signalsCsv } from './exports.ts';
import type { Figure, FigureBuilder, LegendEntry } from './figure.ts';
import type { Instrument } from './instrument.ts';
import { Painter, type Picture } from './painter.ts';
import { type Export, PlotCard } from './plot-card.tsx';
import { useVisibleSize } from './use-visible-size.ts';

interface Props {
  readonly instrument: Instrument;
  /** The plot is drawn again whenever this is another function, so keep it with `useCallback`. */
  readonly build: FigureBuilder;
  readonly tools?: ReactNode;
  readonly exports?: readonly Export[];
  /** For a plot that is not of the run. */
  readonly isStale?: boolean;
  /** Controls below the plot. */
  readonly children?: ReactNode;
}

function Legend({ id, entries }: { id: string; entries: readonly LegendEntry[] }): ReactElement[] {
  const { hidden } = usePlotState(id);
  const toggle = (name: string): void => {
    const next = new Set(hidden);
    if (!next.delete(name)) next.add(name);
    changePlot(id, { hidden: next });
  };
  return entries.map(({ name, colour }, index) => (
    <button
      key={index}
      aria-pressed={!hidden.has(name)}
      title={`${name}: click to hide or show`}
      onClick={() => toggle(name)}
    >
      <i style={{ background: colour }} />
      <span>{name}</span>
    </button>
  ));
}

/** A figure in a card, with its legend, readout, zoom and exports. */
export function Plot({ instrument, build, tools, exports = [], isStale, children }: Props): ReactElement {
  const { id, title, signals } = instrument;
  const [frame, surface] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const [painter, setPainter] = useState<Painter>();
  const [drawn, setDrawn] = useState<{ figure: Figure; picture: Picture }>();
  const [failure, setFailure] = useState<string>();
  const size = useVisibleSize(frame);
  const { zoom, hidden } = usePlotState(id);
  const isDark = useTheme(({ theme }) => theme === 'dark');
  const picture = useMemo(
    () => size && { build, zoom, hidden, isDark, ...size },
    [build, zoom, hidden, isDark, size],
  );

  useEffect(() => {
    if (!surface.current) return undefined;
    const created = new Painter(surface.current, {
      onDrawn(figure, shown) {
        // The legend and the readout go into the same frame as the picture.
        flushSync(() => {
          setDrawn({ figure, picture: shown });
          setFailure(undefined);
        });
      },
      onFailed: (error) => setFailure(error instanceof Error ? error.message : String(error)),
      onZoom: (next) => changePlot(id, { zoom: next }),
    });
    setPainter(created);
    return () => created.close();
  }, [id, surface]);
  useEffect(() => picture && painter?.show(picture), [painter, picture]);

  const figure = drawn?.figure;
  const pictures = drawn ? pictureExports((format) => pictureFile(drawn.picture, title, format)) : [];
  const table = {
    extension: 'csv',
    label: 'CSV table',
    make: () => csvFile(figure?.csv?.() ?? signalsCsv(signals)),
  };
  const { legend = [], readout = [], notes = [] } = figure ?? {};
  return (
    <PlotCard
      instrument={instrument}
      isStale={isStale}
      isDrawing={!picture || drawn?.picture !== picture}
      legend={
        (legend.length > 1 || legend.some(({ name }) => hidden.has(name))) && (
          <Legend id={id} entries={legend} />
        )
      }
      exports={[...exports, ...pictures, table]}
      tools={
        <>
          {Object.keys(zoom).length > 0 && (
            <button
              className="button icon zoomed"
              aria-label="Reset zoom"
              title="Reset zoom (double-click the plot)"
              onClick={() => changePlot(id, { zoom: {} })}
            >
              <ZoomOut aria-hidden />
            </button>
          )}
          {tools}
        </>
      }
    >
      <div className="plot-frame" ref={frame}>
        <div className="plot-surface" ref={surface} />
        {failure !== undefined && (
          <p className="plot-failure" role="alert">
            This plot could not be drawn: {failure}
          </p>
        )}
      </div>
      {readout.length > 0 && (
        <dl className="plot-readout">
          {readout.map(({ label, value }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      )}
      {children}
      {notes.length > 0 && (
        <p className="plot-notes" title={notes.join(' ')}>
          {notes.join(' ')}
        </p>
      )}
    </PlotCard>
  );
}
