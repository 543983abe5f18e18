import { allocateLogs } from '../../engine/run/result.ts';
import { copySamples, type Samples, storedAt } from '../../engine/run/samples.ts';
import type { SignalSpec } from '../../engine/signal-spec.ts';
import { type DataType, fitsInDouble, isFloat, typeName } from '../../numerics/data-type.ts';
import { type EncodingName, ENCODINGS, viewOf } from '../../numerics/encodings.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import type { ExportedSignal, ExportOptions, Piece, SignalWriter } from './signal-writer.ts';

/** Samples as an array of a MAT or NumPy file. */
export interface NumberArray {
  readonly name: string;
  readonly spec: SignalSpec;
  readonly encoding: EncodingName;
  /** Missing for a plain number. */
  readonly samples?: Samples;
  readonly value?: number;
}

const LONGEST_NAME = 52;

function integerEncoding({
  signed,
  wordLength,
}: {
  signed: boolean;
  wordLength: number;
}): EncodingName | undefined {
  const bits = ([8, 16, 32, 64] as const).find((size) => wordLength <= size);
  return bits && `${signed ? '' : 'u'}int${bits}`;
}

/** Whole numbers stay integers, and other fixed point becomes double. */
export function valueEncoding(type: DataType): EncodingName {
  if (isFloat(type)) return type.kind;
  return (type.fractionLength === 0 && integerEncoding(type)) || 'double';
}

export function warnIfRounded(
  { name, spec: { type } }: ExportedSignal,
  encoding: EncodingName,
  { warn }: ExportOptions,
): void {
  if (!ENCODINGS[encoding].isInteger && !fitsInDouble(type))
    warn(`${name} is ${typeName(type)}, and is rounded to doubles. CSV and hex keep every bit.`);
}

/** Puts elements of samples into bytes. An integer encoding takes the stored integers. */
export function elementWriter(
  { spec: { type }, encoding }: Pick<NumberArray, 'spec' | 'encoding'>,
  samples: Samples,
  bytes: Uint8Array,
): (index: number, part: 're' | 'im') => void {
  const { write, bytes: size, isInteger } = ENCODINGS[encoding];
  const view = viewOf(bytes);
  const scale = isInteger && !isFloat(type) ? 2 ** type.fractionLength : 1;
  let at = 0;
  return (index, part) => {
    if (!isInteger || !samples.storedRe || isFloat(type))
      write(view, at, (samples[part]?.[index] ?? 0) * scale);
    else if (size === 8) view.setBigInt64(at, storedAt(samples, type, index, part), true);
    else write(view, at, Number(storedAt(samples, type, index, part)));
    at += size;
  };
}

/** Names that MATLAB accepts, each with room for its `_rate` and `_stored`. */
function variableNames(signals: readonly ExportedSignal[]): string[] {
  const taken = new Set<string>();
  const family = (name: string): string[] => [name, `${name}_rate`, `${name}_stored`];
  return signals.map(({ name }) => {
    const stem = name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/\W+/g, '_')
      .replace(/^(?![A-Za-z])/, 'x')
      .slice(0, LONGEST_NAME);
    let free = stem;
    for (let number = 2; family(free).some((member) => taken.has(member)); number++)
      free = `${stem}_${number}`;
    for (const member of family(free)) taken.add(member);
    return free;
  });
}

/** A writer for a format that has each signal whole: its values, its rate and, for fixed point, its stored integers. */
export function arraysWriter(
  signals: readonly ExportedSignal[],
  options: ExportOptions,
  format: { readonly hasComplexIntegers: boolean; file(arrays: readonly NumberArray[]): Iterable<Piece> },
): SignalWriter {
  const logs = allocateLogs({ channels: signals, lengths: signals.map(({ length }) => length) });
  const filled = logs.map(() => 0);
  const arrays = variableNames(signals).flatMap((name, i): NumberArray[] => {
    const { spec, sampleRate } = signals[i];
    const takesIntegers = format.hasComplexIntegers || !spec.complex;
    const own = valueEncoding(spec.type);
    const encoding = takesIntegers || !ENCODINGS[own].isInteger ? own : 'double';
    const stored =
      takesIntegers && encoding === 'double' && !isFloat(spec.type) ? integerEncoding(spec.type) : undefined;
    if (!stored) warnIfRounded(signals[i], encoding, options);
    return [
      { name, spec, encoding, samples: logs[i] },
      ...(stored ? [{ name: `${name}_stored`, spec, encoding: stored, samples: logs[i] }] : []),
      { name: `${name}_rate`, spec, encoding: 'double', value: sampleRate },
    ];
  });
  return {
    header: '',
    write(chunk) {
      chunk.forEach((samples, i) => {
        copySamples(logs[i], filled[i], samples);
        filled[i] += samples.length;
      });
      return '';
    },
    end: () => format.file(arrays),
  };
}

export function partBytes(
  { spec, encoding }: Pick<NumberArray, 'spec' | 'encoding'>,
  length: number,
): number {
  return length * sizeOf(spec) * ENCODINGS[encoding].bytes;
}
