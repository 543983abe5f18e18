import { type DataType, fixed, isFloat } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import type { SignalSpec } from '../../engine/signal-spec.ts';
import { dataType } from '../../engine/type-params.ts';
import { absolute } from '../shared/scalar-functions.ts';
import { functionBehaviour, functionParams } from './function-block.ts';

function unsignedType({ type, complex }: SignalSpec): DataType {
  if (isFloat(type)) return type;
  return fixed(false, type.wordLength + (complex && !type.signed ? 1 : 0), type.fractionLength);
}

export const abs = defineBlock({
  type: 'Abs',
  summary: 'Gives the absolute value, or the magnitude, of each element.',
  help: 'For real fixed-point input the result is exact, the most negative value included. The magnitude of a complex fixed-point number is computed in double, and then cast.',
  aliases: [{ tool: 'Xcos', name: 'ABS_VALUE' }],
  keywords: ['rectifier', 'envelope', 'modulus'],
  params: {
    ...functionParams,
    outputType: dataType('auto', {
      label: 'Output type',
      help: "The result is cast to this. auto is unsigned, with the input's fraction length.",
    }),
  },
  ...functionBehaviour(() => ({
    text: '|u|',
    complex: 'gives-real',
    exactType: unsignedType,
    compute: absolute,
  })),
});
