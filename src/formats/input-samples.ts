import type { InputSignal } from '../engine/run/inputs.ts';
import type { SignalSpec } from '../engine/signal-spec.ts';
import { fit, roundRatio } from '../numerics/cast.ts';
import { typeName } from '../numerics/data-type.ts';
import { InputError } from '../numerics/input-error.ts';
import { sizeOf } from '../numerics/matrix.ts';
import { type DataSignal, ROUNDED } from './arrange.ts';

/** A file's signal as the samples of an Input block. `pcmBits` is set if its values are integers scaled to ±1. */
export function inputSamples(
  signal: DataSignal,
  spec: SignalSpec,
  pcmBits: number | undefined,
  warn: (message: string) => void,
): InputSignal {
  const { re, im, exact, length } = signal;
  const { type, rows, columns } = spec;
  if (im && !spec.complex) throw new InputError("The samples are complex. Switch the Input's complex on.");
  if (type.kind === 'fixed' && exact) {
    const stored = (index: number): bigint => {
      const { value, overflowed } = fit(
        roundRatio(exact[index], 1n, type.fractionLength, 'nearest'),
        type,
        'saturate',
      );
      if (overflowed)
        throw new InputError(
          `It has ${exact[index]}, which ${typeName(type)} cannot hold. Widen the Input's dataType.`,
        );
      return value;
    };
    const sample = (start: number): bigint[][] =>
      Array.from({ length: rows }, (_, row) =>
        Array.from({ length: columns }, (_, column) => stored(start + column * rows + row)),
      );
    return {
      storedRe: Array.from({ length }, (_, n) => (sizeOf(spec) === 1 ? stored(n) : sample(n * sizeOf(spec)))),
    };
  }
  if (exact) warn(ROUNDED);
  // Between −1 and 1, a type of whole numbers would keep nothing of the signal.
  if (type.kind === 'fixed' && type.fractionLength <= 0 && pcmBits) {
    warn(`The Input is ${typeName(type)}, so it takes the file's ${pcmBits}-bit integers, unscaled.`);
    const unscaled = (value: number): number => value * 2 ** (pcmBits - 1);
    return { re: re.map(unscaled), im: im?.map(unscaled) };
  }
  return { re, im };
}
