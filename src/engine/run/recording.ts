import { isFloat, typeName } from '../../numerics/data-type.ts';
import type { Channel } from '../compile/index.ts';
import { type Samples, storedAt } from './samples.ts';

/** One element for a 1×1 signal, otherwise an array of rows. */
export type SampleJson<Element> = Element | Element[][];
export type NumberJson = number | 'NaN' | 'Inf' | '-Inf';

export interface RecordingJson {
  readonly type: string;
  readonly shape: readonly [number, number];
  readonly sampleRate: number;
  readonly re: SampleJson<NumberJson>[];
  readonly im?: SampleJson<NumberJson>[];
  readonly storedRe?: SampleJson<string>[];
  readonly storedIm?: SampleJson<string>[];
}

/** All the samples of one signal. */
export interface Recording {
  /** Such as `double` or `sfix16_En15`. */
  readonly type: string;
  readonly shape: readonly [rows: number, columns: number];
  readonly sampleRate: number;
  /** The number of samples. */
  readonly length: number;
  /** Sample after sample, each in column-major order. Words above 53 bits are rounded here. */
  readonly re: Float64Array;
  readonly im?: Float64Array;
  /** The exact stored integer of `re[index]` or `im[index]`. Only integer and fixed-point signals have it. */
  readonly stored?: (index: number, part?: 're' | 'im') => bigint;
  toJSON(): RecordingJson;
}

export function numberJson(value: number): NumberJson {
  return Number.isFinite(value) ? value : value > 0 ? 'Inf' : value < 0 ? '-Inf' : 'NaN';
}

function recordingJson({ type, shape, sampleRate, length, re, im, stored }: Recording): RecordingJson {
  const [rows, columns] = shape;
  const samples = <Element>(element: (index: number) => Element): SampleJson<Element>[] =>
    Array.from({ length }, (_, n) =>
      rows * columns === 1
        ? element(n)
        : Array.from({ length: rows }, (_, i) =>
            Array.from({ length: columns }, (_, j) => element((n * columns + j) * rows + i)),
          ),
    );
  return {
    type,
    shape,
    sampleRate,
    re: samples((i) => numberJson(re[i])),
    ...(im && { im: samples((i) => numberJson(im[i])) }),
    ...(stored && { storedRe: samples((i) => String(stored(i))) }),
    ...(stored && im && { storedIm: samples((i) => String(stored(i, 'im'))) }),
  };
}

export function recordingOf({ spec, sampleRate }: Channel, samples: Samples): Recording {
  const { type } = spec;
  const recording: Recording = {
    type: typeName(type),
    shape: [spec.rows, spec.columns],
    sampleRate,
    length: samples.length,
    re: samples.re,
    ...(samples.im && { im: samples.im }),
    ...(!isFloat(type) &&
      type.kind === 'fixed' && { stored: (index, part) => storedAt(samples, type, index, part) }),
    toJSON: () => recordingJson(recording),
  };
  return recording;
}
