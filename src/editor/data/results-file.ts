import type { ExportFormat, ExportOptions, Piece } from '../../formats/export/index.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import type { Work } from '../../numerics/spectrum/work.ts';
import { type Recorded, sliceSamples } from '../run/recorded.ts';

const ELEMENTS_PER_PIECE = 4096;
const PIECES_PER_BLOB = 256;

export interface ResultSignal extends Recorded {
  readonly name: string;
}

/** The file of what a run has recorded, a stretch of time at once. */
export function* resultsFile(
  signals: readonly ResultSignal[],
  format: ExportFormat,
  options: ExportOptions,
): Work<Blob> {
  const writer = format.writer(signals, { ...options, first: signals.map(({ first }) => first) });
  const start = Math.min(...signals.map(({ first, period }) => first * period));
  const end = Math.max(...signals.map(({ first, length, period }) => (first + length) * period));
  const span = Math.ceil(
    ELEMENTS_PER_PIECE / signals.reduce((sum, { spec, period }) => sum + sizeOf(spec) / period, 0),
  );
  const indexAt = ({ first, length, period }: Recorded, time: number): number =>
    Math.max(0, Math.min(length, Math.ceil(time / period) - first));
  // Blobs live outside the script's heap, which ten million rows of text would fill.
  const blobs: Blob[] = [];
  const pieces: Piece[] = [writer.header];
  const flush = (): unknown => blobs.push(new Blob(pieces.splice(0) as BlobPart[]));
  for (let time = start; time < end; time += span) {
    const chunk = signals.map((signal) =>
      sliceSamples(signal, indexAt(signal, time), indexAt(signal, time + span)),
    );
    if (pieces.push(writer.write(chunk)) >= PIECES_PER_BLOB) flush();
    yield;
  }
  for (const piece of writer.end?.() ?? []) {
    pieces.push(piece);
    yield;
  }
  flush();
  return new Blob(blobs);
}
