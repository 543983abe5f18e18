import type { DataType } from '../../numerics/data-type.ts';
import { commonType } from '../../numerics/full-precision.ts';
import type { SignalSpec } from '../../engine/signal-spec.ts';
import { casting, dataType, resolveType, type TypeSetting } from '../../engine/type-params.ts';

/** For a block that casts only if it is asked to. */
export const losslessOutput = {
  outputType: dataType('auto', {
    label: 'Output type',
    help: 'The result is cast to this. auto loses nothing.',
    advanced: true,
  }),
  rounding: { ...casting.rounding, advanced: true },
  overflow: { ...casting.overflow, advanced: true },
};

/** Unless `auto` is given, it is the type that holds every input. */
export function outputTypeOf(
  inputs: readonly SignalSpec[],
  params: { readonly outputType: TypeSetting },
  auto?: DataType,
): DataType {
  const types = inputs.map(({ type }) => type);
  return resolveType(params.outputType, { inputs: types, auto: auto ?? commonType(types) });
}
