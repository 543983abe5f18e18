import { OVERFLOW_MODES, ROUNDING_MODES } from '../../numerics/cast.ts';
import { type DataType, DOUBLE } from '../../numerics/data-type.ts';
import type { Ports } from '../../engine/block.ts';
import { choice, orAuto, scalar } from '../../engine/params.ts';
import { casting, dataType, resolveType, type TypeSetting } from '../../engine/type-params.ts';

export const sourcePorts = (): Ports => ({ inputs: [], outputs: ['out'] });

export const ownRate = {
  sampleRate: orAuto(
    scalar('auto', {
      label: 'Sample rate',
      help: "In hertz. auto is the model's rate.",
      positive: true,
      advanced: true,
    }),
  ),
};

/** What generators share. They compute in double and quantize as a converter would, so a full-scale peak does not wrap. */
export const generatorParams = {
  outputType: dataType('double', {
    label: 'Output type',
    help: 'Each sample is computed in double and cast to this.',
    rules: [],
  }),
  rounding: choice(ROUNDING_MODES, { ...labelOf(casting.rounding), initial: 'nearest', advanced: true }),
  overflow: choice(OVERFLOW_MODES, { ...labelOf(casting.overflow), initial: 'saturate', advanced: true }),
  ...ownRate,
};

function labelOf({ label, help }: { label: string; help: string }): { label: string; help: string } {
  return { label, help };
}

export function generatorType({ outputType }: { readonly outputType: TypeSetting }): DataType {
  return resolveType(outputType, { inputs: [], auto: DOUBLE });
}

export function sourceRate({ sampleRate }: { readonly sampleRate?: number }): number | undefined {
  return sampleRate;
}
