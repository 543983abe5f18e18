import { fixed } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { integer, MAX_PORTS, numberedInputs } from '../../engine/params.ts';
import { elementwiseSpec, requireReal } from '../../engine/signal-spec.ts';
import { fixedTypeOf } from '../../engine/ir/emitter.ts';
import { bitsOf, wordOf } from './words.ts';

export const bitConcatenation = defineBlock({
  type: 'BitConcatenation',
  category: 'Logic and bits',
  summary: 'Joins words end to end into a longer one.',
  help: 'The first input gives the most significant bits. The output is an unsigned integer; use Reinterpret to give it a sign or a binary point. Matrices go element by element.',
  aliases: [
    { tool: 'Simulink', name: 'Bit Concat' },
    { tool: 'MATLAB', name: 'bitconcat' },
    { tool: 'LabVIEW', name: 'Join Numbers' },
  ],
  keywords: ['concatenate', 'pack', 'bus', 'join'],
  params: {
    inputs: integer(2, { label: 'Inputs', help: 'How many words it joins.', least: 1, most: MAX_PORTS }),
  },
  symbol: () => ({ text: '{ , }' }),
  ports: ({ inputs }) => ({ inputs: numberedInputs(inputs), outputs: ['out'] }),
  infer(inputs) {
    requireReal(inputs);
    const bits = Object.keys(inputs).reduce((sum, port) => sum + wordOf(inputs, port).wordLength, 0);
    return { out: elementwiseSpec(fixed(false, bits), inputs) };
  },
  output: (k, { inputs, outputs: { out } }) =>
    k.fill(out, (i) => {
      const words = Object.values(inputs).map((input) => bitsOf(k, input.at(i)));
      const joined = words.reduce((high, low) =>
        k.bitwise('or', k.scale(high, fixedTypeOf(low).wordLength), low),
      );
      return k.narrow(joined, out.type);
    }),
});
