import { type DataType, fixed, isFloat } from '../../numerics/data-type.ts';

/** A signed type that holds this one, with more bits on each side of the binary point. Floating point stays as it is. */
export function widened(
  type: DataType,
  more: { readonly integer: number; readonly fraction: number },
): DataType {
  if (isFloat(type)) return type;
  const signedLength = type.wordLength + (type.signed ? 0 : 1);
  return fixed(true, signedLength + more.integer + more.fraction, type.fractionLength + more.fraction);
}
