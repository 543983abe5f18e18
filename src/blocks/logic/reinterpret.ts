import { fixed, isFloat, typeName } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { elementwiseSpec } from '../../engine/signal-spec.ts';
import { dataType, resolveType } from '../../engine/type-params.ts';
import { wordOf } from './words.ts';

export const reinterpret = defineBlock({
  type: 'Reinterpret',
  category: 'Logic and bits',
  summary: 'Reads the same bits with another sign or binary point.',
  help: 'No bit changes, so it costs nothing in hardware, and the new type must have the same word length. To keep the value and change the bits, use Convert.',
  aliases: [
    { tool: 'Simulink', name: 'Data Type Conversion', how: 'as its Stored Integer option' },
    { tool: 'MATLAB', name: 'reinterpretcast' },
    { tool: 'LabVIEW', name: 'Reinterpret Number' },
  ],
  keywords: ['stored integer', 'binary point', 'typecast', 'scale'],
  params: {
    outputType: dataType('auto', {
      label: 'Output type',
      help: "A type of the input's word length. auto gives the stored integer.",
      rules: ['auto'],
    }),
  },
  symbol: (_, { outputType }) => ({ text: `as ${outputType === 'auto' ? 'integer' : outputType}` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer(inputs, params) {
    const input = wordOf(inputs, 'in');
    const type = resolveType(params.outputType, {
      inputs: [input],
      auto: fixed(input.signed, input.wordLength),
    });
    if (
      isFloat(type) ||
      type.wordLength !== input.wordLength ||
      (inputs.in.complex && type.kind === 'boolean')
    ) {
      throw new BlockError(
        `The input's bits cannot be read as ${typeName(type)}. Write a type such as fixdt(1,${input.wordLength},0), or use Convert.`,
        { code: 'bad-parameter', parameter: 'outputType' },
      );
    }
    return { out: elementwiseSpec(type, inputs) };
  },
  output: (k, { inputs, outputs }) =>
    k.fill(outputs.out, (i) => k.reinterpret(inputs.in.at(i), wordOf(outputs, 'out'))),
});
