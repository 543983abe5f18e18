import { type DataType, fitsInDouble, type FixedType } from '../../numerics/data-type.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { elementBytes, readElement } from '../ir/memory.ts';
import type { SignalSpec } from '../signal-spec.ts';

/** Consecutive samples of one signal. Each sample's elements are in column-major order. */
export interface Samples {
  readonly length: number;
  /** The values, or the nearest doubles to them. */
  readonly re: Float64Array;
  readonly im?: Float64Array;
  /** The stored integers' bytes, only for types that a double cannot hold. Read them with `storedAt`. */
  readonly storedRe?: Uint8Array;
  readonly storedIm?: Uint8Array;
}

/** The exact stored integer of an element, at any width. */
export function storedAt(samples: Samples, type: FixedType, index: number, part: 're' | 'im' = 're'): bigint {
  const bytes = part === 're' ? samples.storedRe : samples.storedIm;
  if (!bytes) return BigInt((samples[part]?.[index] ?? 0) * 2 ** type.fractionLength);
  return BigInt(readElement(new DataView(bytes.buffer, bytes.byteOffset), index * elementBytes(type), type));
}

function storedBytes(type: DataType): number {
  return fitsInDouble(type) ? 0 : elementBytes(type);
}

export function bytesPerSample(spec: SignalSpec): number {
  return sizeOf(spec) * (spec.complex ? 2 : 1) * (Float64Array.BYTES_PER_ELEMENT + storedBytes(spec.type));
}

export function allocateSamples(spec: SignalSpec, length: number): Samples {
  const elements = sizeOf(spec) * length;
  const values = (): Float64Array => new Float64Array(elements);
  const stored = (): Uint8Array | undefined =>
    fitsInDouble(spec.type) ? undefined : new Uint8Array(elements * storedBytes(spec.type));
  return {
    length,
    re: values(),
    storedRe: stored(),
    ...(spec.complex && { im: values(), storedIm: stored() }),
  };
}

/** Copies `source` into `target`, from sample `first` on. */
export function copySamples(target: Samples, first: number, source: Samples): void {
  for (const part of ['re', 'im', 'storedRe', 'storedIm'] as const) {
    const [from, to] = [source[part], target[part]];
    if (from && to && source.length > 0) to.set(from, (first * from.length) / source.length);
  }
}
