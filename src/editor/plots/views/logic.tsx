import { MoveHorizontal, ZoomIn, ZoomOut } from 'lucide-react';
import { type ReactElement, useCallback, useMemo, useRef, useState } from 'react';
import type { LogicAnalyzerParams, Radix } from '../../../blocks/instruments/logic-analyzer.ts';
import { VcdWriter } from '../../../formats/vcd-writer.ts';
import { sizeOf } from '../../../numerics/matrix.ts';
import { changePlot, usePlotState } from '../dock-store.ts';
import { csvFile, pictureExports, piecesOf, signalsCsv, textFile } from '../exports.ts';
import type { NamedSignal } from '../instrument.ts';
import { PlotCard } from '../plot-card.tsx';
import type { Range } from '../thin.ts';
import { RowLabel } from '../timing/row-label.tsx';
import { type Row, rowsOf, usualLength } from '../timing/rows.ts';
import { TimeWindow } from '../timing/time-window.ts';
import { timingPictureFile } from '../timing/timing-picture.tsx';
import { WaveArea, ZOOM_STEP } from '../timing/wave-area.tsx';
import { ROW_HEIGHT, Wave, widthFor } from '../timing/wave.tsx';
import { secondsText } from '../units.ts';
import { useVisibleSize } from '../use-visible-size.ts';
import { defineView, type ViewProps } from '../view.ts';
import '../timing/timing.css';

const WIDEST_LABELS = 230;
const GRID_GAP = 12;
const TICK_GAP = 70;

function* signalsVcd(signals: readonly NamedSignal[]): Iterable<string> {
  const writer = new VcdWriter(signals);
  yield writer.header;
  for (const piece of piecesOf(signals)) yield writer.changes(piece);
  yield writer.end();
}

/** Each signal's radix: the block's, until another is picked here. Picking one needs no new run. */
function useRadixes(declared: readonly Radix[]): [(row: Row) => Radix, (row: Row, radix: Radix) => void] {
  const [picked, setPicked] = useState<Readonly<Record<string, Radix | undefined>>>({});
  const declaredFor = ({ signal }: Row): Radix =>
    declared[Math.min(parseInt(signal.port.slice(2)), declared.length) - 1];
  const keyOf = (row: Row): string => `${row.signal.port} ${declaredFor(row)}`;
  return [
    (row) => picked[keyOf(row)] ?? declaredFor(row),
    (row, radix) => setPicked({ ...picked, [keyOf(row)]: radix }),
  ];
}

function LogicView({ instrument }: ViewProps<LogicAnalyzerParams>): ReactElement {
  const { id, title, signals, params } = instrument;
  const [{ first, length, sampleRate }] = signals;
  const frame = useRef<HTMLDivElement>(null);
  const frameWidth = useVisibleSize(frame)?.width ?? 0;
  const labelWidth = Math.min(WIDEST_LABELS, Math.round(0.45 * frameWidth));
  const rows = useMemo(() => rowsOf(signals), [signals]);
  const [radixOf, pickRadix] = useRadixes(params.radix);
  const [wantedCursor, setCursor] = useState(0);
  const cursor = Math.max(first, Math.min(wantedCursor, first + length - 1));

  const chosen = usePlotState(id).zoom.xaxis;
  const width = Math.max(1, frameWidth - labelWidth);
  const cyclePixels = widthFor(usualLength(rows, radixOf)) + 1;
  const view = useMemo(() => {
    const span = Math.floor(width / cyclePixels);
    // A run that has begun to drop old samples is followed at its newest.
    const from = first > 0 ? first + length - span : 0;
    return new TimeWindow(chosen ?? [from, from + span], [first, first + length], width);
  }, [chosen, cyclePixels, first, length, width]);
  const setRange = useCallback((xaxis: Range) => changePlot(id, { zoom: { xaxis } }), [id]);
  const isCursorShown = cursor + 1 > view.from && cursor < view.from + view.span;
  const zoom = (factor: number): void =>
    setRange(view.zoomed(factor, isCursorShown ? cursor : view.from + view.span / 2));

  const height = rows.length * ROW_HEIGHT;
  const ticks = view.ticks(TICK_GAP);
  const lanes = signals.reduce((sum, { spec }) => sum + sizeOf(spec) * (spec.complex ? 2 : 1), 0);
  const tools = [
    { label: 'Zoom in', Icon: ZoomIn, act: () => zoom(ZOOM_STEP) },
    { label: 'Zoom out', Icon: ZoomOut, act: () => zoom(1 / ZOOM_STEP) },
    { label: 'Show the whole run', Icon: MoveHorizontal, act: () => setRange(view.whole) },
  ];
  return (
    <PlotCard
      instrument={instrument}
      isDrawing={frameWidth === 0}
      legend={
        view.span < length && (
          <input
            className="timing-position"
            type="range"
            aria-label="First cycle shown"
            min={first}
            max={Math.round(first + length - view.span)}
            value={Math.round(view.from)}
            onChange={({ target }) => setRange(view.startingAt(target.valueAsNumber))}
          />
        )
      }
      tools={tools.map(({ label, Icon, act }) => (
        <button key={label} className="button icon" aria-label={label} title={label} onClick={act}>
          <Icon aria-hidden />
        </button>
      ))}
      exports={[
        { extension: 'vcd', label: 'VCD waveform', make: () => textFile(signalsVcd(signals), 'text/x-vcd') },
        ...pictureExports((format) => timingPictureFile({ title, rows, shown: view, radixOf }, format)),
        { extension: 'csv', label: 'CSV table', make: () => csvFile(signalsCsv(signals)) },
      ]}
    >
      <div className="timing" ref={frame} style={{ gridTemplateColumns: `${labelWidth}px auto` }}>
        <p className="timing-head timing-time">
          Cycle {cursor.toLocaleString('en')} · {secondsText(cursor / sampleRate, 7)}
        </p>
        <svg className="timing-head timing-ruler" width={width} aria-hidden>
          {ticks.map((tick) => (
            <text key={tick} x={view.xOf(tick) + 3} y={12}>
              {tick.toLocaleString('en')}
            </text>
          ))}
          <path className="timing-grid" d={ticks.map((tick) => `M${view.xOf(tick)} 2V16`).join('')} />
        </svg>
        <ul className="timing-labels">
          {rows.map((row) => (
            <RowLabel
              key={row.key}
              row={row}
              radix={radixOf(row)}
              cursor={cursor}
              onRadix={(radix) => pickRadix(row, radix)}
            />
          ))}
        </ul>
        <WaveArea
          view={view}
          height={height}
          cursor={cursor}
          onRange={setRange}
          onCursor={setCursor}
          onZoom={zoom}
        >
          <path
            className="timing-grid"
            d={view
              .ticks(GRID_GAP)
              .map((tick) => `M${view.xOf(tick)} 0V${height}`)
              .join('')}
          />
          {isCursorShown && (
            <rect
              className="timing-cursor"
              x={view.xOf(cursor)}
              width={Math.max(2, view.cyclePixels)}
              height={height}
            />
          )}
          {rows.map((row, i) => (
            <Wave key={row.key} row={row} radix={radixOf(row)} view={view} top={i * ROW_HEIGHT} />
          ))}
        </WaveArea>
        {lanes > rows.length && (
          <p className="timing-more muted">
            These are the first {rows.length} of {lanes.toLocaleString('en')} rows. VCD and CSV have them all.
          </p>
        )}
      </div>
    </PlotCard>
  );
}

export const view = defineView('logic', LogicView);
