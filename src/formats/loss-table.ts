import Papa from 'papaparse';
import type { LossRow } from '../engine/precision/compare.ts';
import type { BitHistogram, Interval } from '../engine/precision/statistics.ts';
import { numberJson } from '../engine/run/recording.ts';
import { typeName } from '../numerics/data-type.ts';

/** So many significant digits, in whichever notation is easier to read. */
export function figureText(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return String(numberJson(value));
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e6)
    ? value.toExponential(2)
    : String(Number(value.toPrecision(digits)));
}

export function sqnrText(sqnr: number): string {
  return sqnr === Infinity ? 'exact' : `${Number.isFinite(sqnr) ? sqnr.toFixed(1) : '-Inf'} dB`;
}

export function rangeText(range: Interval | undefined, digits?: number): string {
  if (!range) return '';
  const [min, max] = [range.min, range.max].map((end) => figureText(end, digits));
  return range.min === range.max ? min : `${min} to ${max}`;
}

export function typesText({ types }: Pick<LossRow, 'types'>): string {
  return types.map(typeName).join(', ');
}

/** Such as `-3:12 -2:40`: 12 values had their highest bit at 2^−3, and 40 at 2^−2. */
function histogramText({ lowest, counts, zeros }: BitHistogram): string {
  const places = counts.flatMap((count, i) => (count > 0 ? `${lowest + i}:${count}` : []));
  return [`zero:${zeros}`, ...places].join(' ');
}

/** A row as plain values, with every digit. */
export function lossRecord(row: LossRow): Record<string, string | number | null> {
  const known = (value: number | undefined): string | number | null =>
    value === undefined ? null : numberJson(value);
  return {
    block: row.block,
    name: row.name,
    kind: row.kind,
    type: typesText(row),
    min: known(row.range?.min),
    max: known(row.range?.max),
    headroom: known(row.headroom),
    overflows: row.overflows,
    sqnr: known(row.sqnr),
    castSqnr: known(row.castSqnr),
    largestError: known(row.largestError),
    highestBits: histogramText(row.histogram),
  };
}

export function lossCsv(rows: readonly LossRow[]): string {
  return `${Papa.unparse(rows.map(lossRecord), { newline: '\n', escapeFormulae: /^(?!-Inf$)[=+\-@\t\r]/ })}\n`;
}
