import { defineBlock } from '../../engine/block.ts';
import { choice, integer, type ParamValues } from '../../engine/params.ts';
import { isFloat } from '../../numerics/data-type.ts';
import { onePort } from './common.ts';

const params = {
  format: choice(['value', 'stored', 'hex', 'binary'], {
    label: 'Show',
    help: 'The value, or the stored integer of a fixed-point signal in decimal, hexadecimal or binary.',
  }),
  digits: integer(5, {
    label: 'Digits',
    help: 'Significant digits of a value.',
    least: 1,
    most: 17,
    visible: ({ format }) => format === 'value',
  }),
};

export type DisplayParams = ParamValues<typeof params>;

export const display = defineBlock({
  type: 'Display',
  category: 'Instruments',
  summary: 'Shows the latest value of a scalar or matrix on the canvas.',
  help: "Stored integers are exact at any width; hexadecimal and binary show the word in two's complement. Of a large matrix it shows the top left corner: use a MatrixView to see it all.",
  aliases: [{ tool: 'Xcos', name: 'AFFICH_m' }],
  keywords: ['number', 'readout', 'value', 'meter', 'indicator'],
  params,
  instrument: 'display',
  symbol: () => ({ text: '1.23' }),
  ports: onePort,
  infer: () => ({}),
  warnings: ({ inputs, params: { format } }) =>
    format !== 'value' && isFloat(inputs.in.type)
      ? [
          'A floating-point signal has no stored integer, so its value is shown. Convert it to fixed point first.',
        ]
      : [],
});
