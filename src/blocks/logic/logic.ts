import { BOOLEAN } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { choice, integer, MAX_PORTS, numberedInputs } from '../../engine/params.ts';
import { elementwiseSpec } from '../../engine/signal-spec.ts';
import { GATE_PARTS, GATES } from './gates.ts';

export const logic = defineBlock({
  type: 'Logic',
  category: 'Logic and bits',
  summary: 'Combines true and false with AND, OR, XOR or NOT.',
  help: 'An input of any type is true where it is not zero. `xor` is true when an odd number of inputs are. Matrices go element by element.',
  aliases: [
    { tool: 'Simulink', name: 'Logical Operator' },
    { tool: 'Xcos', name: 'LOGICAL_OP' },
  ],
  keywords: ['gate', 'boolean', 'invert', ...GATES],
  params: {
    operator: choice(GATES, { label: 'Operator', help: 'not has one input.' }),
    inputs: integer(2, {
      label: 'Inputs',
      help: 'How many it combines.',
      least: 1,
      most: MAX_PORTS,
      visible: ({ operator }) => operator !== 'not',
    }),
  },
  symbol: ({ operator }) => ({ text: operator.toUpperCase() }),
  ports: ({ operator, inputs }) => ({
    inputs: numberedInputs(operator === 'not' ? 1 : inputs),
    outputs: ['out'],
  }),
  infer: (inputs) => ({ out: elementwiseSpec(BOOLEAN, inputs) }),
  output(k, { inputs, outputs, params }) {
    const { join, inverts } = GATE_PARTS[params.operator];
    k.fill(outputs.out, (i) => {
      const truths = Object.values(inputs).map((input) => k.truth(input.at(i)));
      const joined = truths.reduce((a, b) => k.bitwise(join, a, b));
      return inverts ? k.not(joined) : joined;
    });
  },
});
