import type { Radix } from '../../../blocks/instruments/logic-analyzer.ts';
import { type Lane, lanesOf } from '../../../formats/lanes.ts';
import { isFloat } from '../../../numerics/data-type.ts';
import { partText } from '../../run/element-text.ts';
import type { NamedSignal } from '../instrument.ts';
import { Waveform } from './waveform.ts';

export const MOST_ROWS = 64;
const FORMATS = { real: 'value', decimal: 'stored', hex: 'hex', binary: 'binary' } as const;
const LEAST_DIGITS = 5;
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

/** A real value has enough digits to show its whole part exactly. */
export function valueText({ signal, waveform, part }: Row, sample: number, radix: Radix): string {
  const { type } = signal.spec;
  const wholeDigits = isFloat(type) ? 0 : Math.ceil((type.wordLength - type.fractionLength) * Math.log10(2));
  const digits = Math.min(Math.max(LEAST_DIGITS, wholeDigits), MOST_DIGITS);
  return partText(signal, type, waveform.indexOf(sample), part, { format: FORMATS[radix], digits });
}
