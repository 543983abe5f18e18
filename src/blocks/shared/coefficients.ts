import { quantize, toNumber } from '../../numerics/cast.ts';
import type { DataType } from '../../numerics/data-type.ts';
import type { FilterSection } from '../../numerics/filter-design/linear-filter.ts';
import { InputError } from '../../numerics/input-error.ts';
import { type Matrix, shapeText, sizeOf } from '../../numerics/matrix.ts';
import { matrix, type ParamInfo, type ParamSpec, type Written } from '../../engine/params.ts';

/** A matrix parameter with no NaN or Inf. `check` throws an InputError to refuse more. */
export function finiteMatrix(
  initial: Written,
  info: ParamInfo,
  check: (values: Matrix) => void = () => undefined,
): ParamSpec<Matrix> {
  const spec = matrix(initial, info);
  return {
    ...spec,
    parse(...given) {
      const values = spec.parse(...given);
      if (!values.re.every(Number.isFinite) || values.im?.some((part) => !Number.isFinite(part)))
        throw new InputError('This has NaN or Inf in it. Write finite numbers.');
      check(values);
      return values;
    },
  };
}

export function requireVector(values: Matrix, most: number): void {
  if (values.rows > 1 && values.columns > 1)
    throw new InputError(`This is ${shapeText(values)}. Write a vector.`);
  if (sizeOf(values) > most)
    throw new InputError(`This has ${sizeOf(values)} elements, and the most allowed is ${most}.`);
}

export function requireRealValues({ im }: Matrix): void {
  if (im) throw new InputError('This is complex. Write real numbers.');
}

/** The numbers that a type makes of some parameters. */
export function asStored(values: ArrayLike<number>, type: DataType): Float64Array {
  return Float64Array.from(values, (value) => toNumber(quantize(value, type), type));
}

/** FIR coefficients as a cascade of one section, quantized if a type is given. */
export function firSections({ re, im }: Matrix, type?: DataType): FilterSection[] {
  const stored = (part: Float64Array): Float64Array => (type ? asStored(part, type) : part);
  return [{ b: stored(re), bImaginary: im && stored(im), a: [1] }];
}
