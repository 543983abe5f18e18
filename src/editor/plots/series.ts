import { type Shape, sizeOf } from '../../numerics/matrix.ts';
import type { NamedSignal } from './instrument.ts';

export type Part = 'real' | 'imaginary' | 'magnitude' | 'phase';

/** Evenly spaced real numbers. Sample `i` is at `(first + i) / rate`. */
export interface Series {
  readonly name: string;
  readonly length: number;
  readonly first: number;
  readonly rate: number;
  at(index: number): number;
  /** Series with the same of these agree as far as both go, so work done on one holds for the next. */
  readonly identity?: { readonly owner: object; readonly key: string };
}

export interface Lane {
  /** Where an element of a sample is, or where in the sample its column starts. */
  readonly name: string;
  readonly length: number;
  readonly first: number;
  readonly rate: number;
  /** Where sample `index` is in the signal's `re` and `im`. */
  place(index: number): number;
  readonly signal: NamedSignal;
  readonly key: string;
}

function elementName({ rows, columns }: Shape, index: number): string {
  if (rows * columns === 1) return '';
  return rows === 1 || columns === 1
    ? `(${index + 1})`
    : `(${(index % rows) + 1},${Math.floor(index / rows) + 1})`;
}

/** A frame is a column, or a whole row vector. */
function frameLength({ rows, columns }: Shape): number {
  return rows === 1 ? columns : rows;
}

export type Reading = 'channels' | 'frames';

export function laneCount({ spec }: NamedSignal, reading: Reading): number {
  return sizeOf(spec) / (reading === 'frames' ? frameLength(spec) : 1);
}

/** One stream of a signal: an element through time, or a column's frames end to end. */
export function laneOf(signal: NamedSignal, reading: Reading, index: number): Lane {
  const size = sizeOf(signal.spec);
  const frame = reading === 'frames' ? frameLength(signal.spec) : 1;
  const shape = frame === 1 ? signal.spec : { rows: 1, columns: size / frame };
  const offset = index * frame;
  return {
    name: signal.name + elementName(shape, index),
    length: signal.length * frame,
    first: signal.first * frame,
    rate: signal.sampleRate * frame,
    place:
      frame === size
        ? (i) => i
        : frame === 1
          ? (i) => i * size + offset
          : (i) => Math.floor(i / frame) * size + offset + (i % frame),
    signal,
    key: `${frame} ${index}`,
  };
}

/** The first `most` lanes of a signal. */
export function lanesOf(signal: NamedSignal, reading: Reading, most: number): Lane[] {
  return Array.from({ length: Math.min(laneCount(signal, reading), most) }, (_, i) =>
    laneOf(signal, reading, i),
  );
}

export function partReader(
  { re, im }: { re: Float64Array; im?: Float64Array },
  part: Part,
): (place: number) => number {
  if (part === 'real') return (place) => re[place];
  if (part === 'imaginary') return (place) => im?.[place] ?? 0;
  if (part === 'magnitude') return (place) => Math.hypot(re[place], im?.[place] ?? 0);
  return (place) => Math.atan2(im?.[place] ?? 0, re[place]);
}

const PART_NAMES: Record<Part, (name: string) => string> = {
  real: (name) => `Re ${name}`,
  imaginary: (name) => `Im ${name}`,
  magnitude: (name) => `|${name}|`,
  phase: (name) => `∠${name}`,
};

export function seriesOf({ name, length, first, rate, place, signal, key }: Lane, part: Part): Series {
  const read = partReader(signal, part);
  const { re } = signal;
  const isPlain = part === 'real' && re.length === length;
  return {
    name: signal.im ? PART_NAMES[part](name) : name,
    length,
    first,
    rate,
    at: isPlain ? (index) => re[index] : (index) => read(place(index)),
    identity: first === 0 ? { owner: re.buffer, key: `${key} ${part}` } : undefined,
  };
}

/** A real lane as it is, and a complex one as the parts asked for. */
export function partsOf(lane: Lane, complex: 'parts' | Part = 'parts'): Series[] {
  const parts: Part[] = !lane.signal.im ? ['real'] : complex === 'parts' ? ['real', 'imaginary'] : [complex];
  return parts.map((part) => seriesOf(lane, part));
}

export function arraySeries(name: string, values: ArrayLike<number>, first: number, rate: number): Series {
  return { name, length: values.length, first, rate, at: (index) => values[index] };
}

/** The place in a lane of the first of samples `offset`, `offset + period` … that it still holds. */
export function firstAtOrAfter({ first }: Lane, offset: number, period: number): number {
  return offset + Math.max(0, Math.ceil((first - offset) / period)) * period - first;
}
