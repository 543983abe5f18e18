import type { Radix } from '../../../blocks/instruments/logic-analyzer.ts';
import { type Lane, lanesOf } from '../../../formats/lanes.ts';
import { isFloat } from '../../../numerics/data-type.ts';
import { partText } from '../../run/element-text.ts';
import type { NamedSignal } from '../instrument.ts';
import { Waveform } from './waveform.ts';

export const MOST_ROWS = 64;
const FORMATS = { real: 'value', decimal: 'stored', hex: 'hex', binary: 'binary' } as const;
const USUAL_DIGITS = 5;
const FEWER_DIGITS = [4, 3, 2];
const SAMPLES_MEASURED = 32;
const LONGEST_USUAL = 10;
const MOST_DIGITS = 17;

/** One line of the diagram. */
export interface Row {
  readonly key: string;
  readonly name: string;
  readonly signal: NamedSignal;
  readonly part: Lane['part'];
  readonly isBit: boolean;
  readonly waveform: Waveform;
}

export function rowsOf(signals: readonly NamedSignal[]): Row[] {
  const lanes = signals.flatMap((signal) => lanesOf(signal.spec).map((lane) => ({ signal, lane })));
  return lanes.slice(0, MOST_ROWS).map(({ signal, lane }) => ({
    key: signal.port + lane.suffix,
    name: signal.name + lane.suffix,
    signal,
    part: lane.part,
    isBit: !isFloat(signal.spec.type) && signal.spec.type.wordLength === 1,
    waveform: new Waveform(signal, lane),
  }));
}

/** A real value has enough digits to show its whole part exactly, unless it must be rounded to fit in `room` characters. */
export function valueText(
  { signal, waveform, part }: Row,
  sample: number,
  radix: Radix,
  room = Infinity,
): string {
  const { type } = signal.spec;
  const wholeDigits = isFloat(type) ? 0 : Math.ceil((type.wordLength - type.fractionLength) * Math.log10(2));
  const written = (digits: number): string =>
    partText(signal, type, waveform.indexOf(sample), part, { format: FORMATS[radix], digits });
  const full = written(Math.min(Math.max(USUAL_DIGITS, wholeDigits), MOST_DIGITS));
  if (full.length <= room) return full;
  // Only a fraction is rounded off, since a whole number that was would pass for another.
  const shorter = full.includes('.') ? FEWER_DIGITS.map(written) : [];
  const fitting = shorter.find((text) => text.length <= room && text.includes('.'));
  return fitting ?? (room >= 3 ? `${full.slice(0, room - 1)}…` : '');
}

/** The characters that the buses need in their first cycles, up to a limit. Fractions can do with fewer. */
export function usualLength(rows: readonly Row[], radixOf: (row: Row) => Radix): number {
  const lengths = rows.flatMap((row) =>
    Array.from({ length: row.isBit ? 0 : Math.min(row.signal.length, SAMPLES_MEASURED) }, (_, sample) => {
      const text = valueText(row, sample, radixOf(row));
      return Math.min(text.length, text.includes('.') ? USUAL_DIGITS : LONGEST_USUAL);
    }),
  );
  return Math.max(2, ...lengths);
}
