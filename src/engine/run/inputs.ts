import { fit, type Stored } from '../../numerics/cast.ts';
import { type FixedType, isFloat, typeName } from '../../numerics/data-type.ts';
import { InputError } from '../../numerics/input-error.ts';
import { shapeText, sizeOf } from '../../numerics/matrix.ts';
import { scaled } from '../../numerics/rational.ts';
import type { CheckedModel } from '../check/index.ts';
import { type Diagnostic, faultFrom, modelFault } from '../diagnostic.ts';
import type { SignalSpec } from '../signal-spec.ts';

/** `"NaN"`, `"Inf"` and `"-Inf"` are numbers too, and a stored integer may be decimal text. */
export type InputElement = number | string | bigint | boolean;
/** One element for a 1×1 signal, otherwise an array of rows. A vector may also be a plain array. */
export type InputSample = InputElement | readonly InputElement[] | readonly (readonly InputElement[])[];

/** The samples of an Input block: values, or stored integers. A Float64Array of values is flat, as a result's is. */
export interface InputSignal {
  readonly re?: ArrayLike<InputSample>;
  readonly im?: ArrayLike<InputSample>;
  readonly storedRe?: ArrayLike<InputSample>;
  readonly storedIm?: ArrayLike<InputSample>;
}

/** Checked and flat: the real part's elements and then, if the signal is complex, the imaginary part's. */
export interface FlatInput {
  readonly stored: boolean;
  readonly parts: readonly (Float64Array | readonly Stored[])[];
}

const NON_FINITE = new Map<unknown, number>([
  ['NaN', NaN],
  ['Inf', Infinity],
  ['-Inf', -Infinity],
]);

function readValue(element: unknown): number {
  if (typeof element === 'number' || typeof element === 'boolean' || typeof element === 'bigint')
    return Number(element);
  const value = NON_FINITE.get(element);
  if (value === undefined)
    throw new InputError(`is ${JSON.stringify(element)}. Give a number, "NaN", "Inf" or "-Inf".`);
  return value;
}

function readStored(element: unknown, type: FixedType): bigint {
  const whole =
    typeof element === 'bigint' ||
    Number.isSafeInteger(element) ||
    (typeof element === 'string' && /^-?\d+$/.test(element));
  if (!whole)
    throw new InputError(
      `is ${JSON.stringify(element)}. Give a whole number, as decimal text if it is above 2^53.`,
    );
  const stored = BigInt(element as string);
  if (fit(stored, type, 'wrap').overflowed)
    throw new InputError(`is ${stored}, which ${typeName(type)} cannot store. Widen dataType.`);
  return stored;
}

function elementsOf(sample: unknown, spec: SignalSpec): readonly unknown[] {
  const { rows, columns } = spec;
  if (Array.isArray(sample)) {
    if (Math.min(rows, columns) === 1 && sample.length === sizeOf(spec) && !sample.some(Array.isArray))
      return sample;
    if (sample.length === rows && sample.every((row) => Array.isArray(row) && row.length === columns)) {
      return Array.from({ length: sizeOf(spec) }, (_, i) => sample[i % rows][Math.floor(i / rows)]);
    }
  } else if (sizeOf(spec) === 1) return [sample];
  throw new InputError(
    `is not ${shapeText(spec)}. Give an array of rows of that shape, or change the block's shape.`,
  );
}

function flatten(
  given: InputSignal,
  key: keyof InputSignal,
  spec: SignalSpec,
  count: number,
): Float64Array | Stored[] {
  const [samples, size, { type }] = [given[key], sizeOf(spec), spec];
  const isFlat = samples instanceof Float64Array && !key.startsWith('stored');
  const length = typeof samples === 'object' ? Math.floor((samples?.length ?? 0) / (isFlat ? size : 1)) : 0;
  if (samples !== undefined && !(typeof samples === 'object' && length >= count)) {
    throw new InputError(
      `${key} has ${length} samples, and the run needs ${count}. Give more samples, or run fewer steps.`,
    );
  }
  if (isFlat) return samples;
  const storedType = key.startsWith('stored') && !isFloat(type) ? type : undefined;
  const flat = storedType ? Array<Stored>(count * size).fill(0n) : new Float64Array(count * size);
  for (let n = 0; samples && n < count; n++) {
    try {
      elementsOf(samples[n], spec).forEach((element, i) => {
        flat[n * size + i] = storedType ? readStored(element, storedType) : readValue(element);
      });
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${key}[${n}] ${error.message}`) : error;
    }
  }
  return flat;
}

function readInput(given: InputSignal | undefined, spec: SignalSpec, count: number): FlatInput {
  if (!given?.re && !given?.storedRe) {
    throw new InputError(
      'No samples were given for this Input. Pass them to the run, or use a source block in its place.',
    );
  }
  const stored = given.storedRe !== undefined && !isFloat(spec.type);
  if (!stored && !given.re)
    throw new InputError(
      `A ${typeName(spec.type)} signal has no stored integers. Give re, or change dataType.`,
    );
  if (!spec.complex && (given.im || given.storedIm))
    throw new InputError('The samples have imaginary parts. Switch complex on.');
  const [re, im] = stored ? (['storedRe', 'storedIm'] as const) : (['re', 'im'] as const);
  if (!given[im] && (given.im || given.storedIm))
    throw new InputError(`Give the imaginary parts as ${im}, to go with ${re}.`);
  return { stored, parts: (spec.complex ? [re, im] : [re]).map((key) => flatten(given, key, spec, count)) };
}

/** Checks the caller's samples against the model's input blocks. */
export function readInputs(
  model: CheckedModel,
  given: Readonly<Record<string, InputSignal>>,
  diagnostics: Diagnostic[],
): Map<string, FlatInput> {
  const inputs = new Map<string, FlatInput>();
  for (const { id, definition, outputs, outputRate } of model.blocks.values()) {
    if (definition?.role !== 'input' || !outputs || !outputRate) continue;
    try {
      inputs.set(
        id,
        readInput(
          Object.hasOwn(given, id) ? given[id] : undefined,
          outputs.out,
          Math.ceil(scaled(model.steps, outputRate)),
        ),
      );
    } catch (error) {
      diagnostics.push(faultFrom(error, id, 'bad-samples'));
    }
  }
  for (const id of Object.keys(given).filter((key) => model.blocks.get(key)?.definition?.role !== 'input')) {
    diagnostics.push(
      modelFault(
        'bad-samples',
        `Samples were given for "${id}", but no Input block has that id. Correct the name, or leave them out.`,
      ),
    );
  }
  return inputs;
}
