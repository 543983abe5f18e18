import type { Layout } from 'plotly.js';
import type { Samples } from '../../engine/run/samples.ts';
import { SignalCsv } from '../../formats/csv-writer.ts';
import type { Work } from '../../numerics/spectrum/work.ts';
import { type Recorded, sliceSamples } from '../run/recorded.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import type { Trace } from './figure.ts';
import { escapeMarkup } from './markup.ts';
import type { Picture } from './painter.ts';
import type { Export } from './plot-card.tsx';
import { dataOf, layoutOf, readTheme } from './plotly-input.ts';
import { Plotly } from './plotly.ts';
import { inSlices } from './schedule.ts';

const ELEMENTS_PER_PIECE = 4096;
const CHARACTERS_PER_BLOB = 2 ** 22;
const PICTURE = { width: 900, height: 480, pngScale: 2 };

/** Signals that share a rate, in pieces that are quick to write. */
export function* piecesOf(signals: readonly Recorded[]): Iterable<Samples[]> {
  const [{ length }] = signals;
  const count = Math.ceil(ELEMENTS_PER_PIECE / signals.reduce((sum, { spec }) => sum + sizeOf(spec), 0));
  for (let from = 0; from < length; from += count) {
    yield signals.map((signal) => sliceSamples(signal, from, Math.min(length, from + count)));
  }
}

/** Every sample of signals that share a rate, exactly. */
export function* signalsCsv(signals: readonly Recorded[]): Iterable<string> {
  const writer = new SignalCsv(
    signals,
    signals.map(({ first }) => first),
  );
  yield writer.header;
  for (const piece of piecesOf(signals)) yield writer.rows(piece);
}

function* gather(pieces: Iterable<string>, type: string): Work<Blob> {
  // Blobs live outside the script's heap, which ten million rows of text would fill.
  const blobs: Blob[] = [];
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length >= CHARACTERS_PER_BLOB) {
      blobs.push(new Blob([text]));
      text = '';
    }
    yield;
  }
  return new Blob([...blobs, text], { type });
}

export function textFile(pieces: Iterable<string>, type: string): Promise<Blob> {
  return inSlices(gather(pieces, type));
}

export function csvFile(pieces: Iterable<string>): Promise<Blob> {
  return textFile(pieces, 'text/csv');
}

export function pictureExports(make: (format: 'png' | 'svg') => Promise<Blob>): Export[] {
  return (['png', 'svg'] as const).map((extension) => ({
    extension,
    label: `${extension.toUpperCase()} picture`,
    make: () => make(extension),
  }));
}

/** The plot as it is zoomed, drawn afresh at a size for a report, with the title, legend and readout that the card shows around it. */
export async function pictureFile(
  { build, zoom, hidden, isDark }: Picture,
  title: string,
  format: 'png' | 'svg',
): Promise<Blob> {
  const { width, height } = PICTURE;
  const theme = readTheme();
  const colour = (index: number): string => theme.traces[index % theme.traces.length];
  const built = build({ width, height, zoom: zoom.xaxis, yZoom: zoom.yaxis, isDark, colour });
  const figure = 'traces' in built ? built : await inSlices(built);
  const [data, layout] = [dataOf(figure, hidden), layoutOf(figure, zoom, theme, width, height)];
  const facts = (figure.readout ?? []).map(({ label, value }) => `${label} ${value}`).join('  ·  ');
  const subtitle = [facts, ...(figure.notes ?? [])].filter(Boolean).map(escapeMarkup).join('<br>');
  const keys = (figure.legend ?? []).flatMap(({ name, colour }): Trace[] =>
    data.some((trace) => trace.name === escapeMarkup(name))
      ? [{ name: escapeMarkup(name), x: [null], y: [null], mode: 'lines', line: { color: colour, width: 3 } }]
      : [],
  );
  const dressed: Partial<Layout> = {
    ...layout,
    font: { ...layout.font, size: 12 },
    title: {
      text: escapeMarkup(title),
      subtitle: { text: subtitle },
      x: 0,
      xref: 'paper',
      font: { size: 16 },
    },
    showlegend: keys.length > 1,
    margin: { l: 70, r: 30, t: subtitle ? 90 : 60, b: 55 },
  };
  const text = await Plotly.toImage(
    { data: [...data.map((trace) => ({ ...trace, showlegend: false })), ...keys], layout: dressed },
    { format, width, height, scale: format === 'png' ? PICTURE.pngScale : 1 },
  );
  const body = text.slice(text.indexOf(',') + 1);
  return format === 'svg'
    ? new Blob([decodeURIComponent(body)], { type: 'image/svg+xml' })
    : new Blob([Uint8Array.from(atob(body), (character) => character.charCodeAt(0))], { type: 'image/png' });
}
