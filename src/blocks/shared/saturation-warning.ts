import { toFloat } from '../../numerics/cast.ts';
import { type DataType, isFloat, storedRange, typeName } from '../../numerics/data-type.ts';
import type { Matrix } from '../../numerics/matrix.ts';

/** Parameters saturate as they are quantized. That is worth a word unless it is by one step, as when Q15 is given 1. */
export function saturationWarning(parameter: string, { re, im }: Matrix, type: DataType): string[] {
  if (isFloat(type) || type.kind === 'boolean') return [];
  const { low, high } = storedRange(type);
  const [least, most] = [low - 1n, high + 1n].map((stored) => toFloat(stored, type.fractionLength));
  const outside = (value: number): boolean => !(value >= least && value <= most);
  const value = re.find(outside) ?? im?.find(outside);
  if (value === undefined) return [];
  return [
    `${parameter} has ${value}, which ${typeName(type)} cannot hold, so it saturates. Choose a type with more integer bits.`,
  ];
}
