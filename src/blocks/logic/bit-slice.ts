import { fixed } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { integer, toggle } from '../../engine/params.ts';
import { elementwiseSpec } from '../../engine/signal-spec.ts';
import { bitsOf, wordFrom, wordOf } from './words.ts';

export const bitSlice = defineBlock({
  type: 'BitSlice',
  category: 'Logic and bits',
  summary: 'Takes a run of bits out of a word.',
  help: 'Bits are numbered as in Verilog: bit 0 is the least significant. The output is an integer of the bits from `high` down to `low`. Use Reinterpret to give it a binary point.',
  aliases: [
    { tool: 'Simulink', name: 'Bit Slice' },
    { tool: 'Simulink', name: 'Extract Bits' },
    { tool: 'Xcos', name: 'EXTRACTBITS' },
  ],
  keywords: ['field', 'part select', 'msb', 'lsb', 'split'],
  params: {
    high: integer(0, { label: 'High bit', help: 'The most significant bit that is kept.', least: 0 }),
    low: integer(0, { label: 'Low bit', help: 'The least significant bit that is kept, from 0.', least: 0 }),
    signed: toggle(false, { label: 'Signed', help: 'Reads the high bit as a sign.' }),
  },
  symbol: ({ high, low }) => ({ text: high === low ? `[${low}]` : `[${high}:${low}]` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer(inputs, { high, low, signed }) {
    const top = wordOf(inputs, 'in').wordLength - 1;
    if (high > top || low > high) {
      throw new BlockError(
        `Bits ${high} down to ${low} are not a part of the input. Choose high ≥ low, from 0 to ${top}.`,
        {
          code: 'bad-parameter',
          parameter: high > top ? 'high' : 'low',
        },
      );
    }
    return { out: elementwiseSpec(fixed(signed, high - low + 1), inputs) };
  },
  output: (k, { inputs, outputs, params }) =>
    k.fill(outputs.out, (i) =>
      wordFrom(k, k.scale(bitsOf(k, inputs.in.at(i)), -params.low), wordOf(outputs, 'out')),
    ),
});
