import { BOOLEAN } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import type { Builder, Operand, Scalar } from '../../engine/ir/builder.ts';
import { choice, numberedInputs, scalar } from '../../engine/params.ts';
import { elementwiseSpec, requireReal } from '../../engine/signal-spec.ts';

interface Relation {
  readonly sign: string;
  readonly needsOrder: boolean;
  holds(k: Builder, a: Operand, b: Operand): Scalar;
}

const RELATIONS = {
  '==': { sign: '=', needsOrder: false, holds: (k, a, b) => k.equal(a, b) },
  '~=': { sign: '≠', needsOrder: false, holds: (k, a, b) => k.not(k.equal(a, b)) },
  '<': { sign: '<', needsOrder: true, holds: (k, a, b) => k.less(a, b) },
  '<=': { sign: '≤', needsOrder: true, holds: (k, a, b) => k.lessOrEqual(a, b) },
  '>': { sign: '>', needsOrder: true, holds: (k, a, b) => k.less(b, a) },
  '>=': { sign: '≥', needsOrder: true, holds: (k, a, b) => k.lessOrEqual(b, a) },
} satisfies Record<string, Relation>;

export const compare = defineBlock({
  type: 'Compare',
  category: 'Logic and bits',
  summary: 'Tells whether a signal is equal to, below or above another, or a constant.',
  help: 'Fixed-point values are compared exactly, whatever their types, and the constant is not quantized. If either side is floating point, both become so. With NaN, only `~=` is true. Complex signals can only be equal or not. Matrices go element by element.',
  aliases: [
    { tool: 'Simulink', name: 'Relational Operator' },
    { tool: 'Simulink', name: 'Compare To Constant', how: 'against constant' },
    { tool: 'Xcos', name: 'RELATIONALOP' },
  ],
  keywords: ['comparator', 'threshold', 'equal', 'greater', 'less'],
  params: {
    operator: choice(['==', '~=', '<', '<=', '>', '>='], {
      label: 'Operator',
      help: 'The first input is on its left.',
    }),
    against: choice(['input', 'constant'], { label: 'Against', help: 'What is on its right.' }),
    constant: scalar(0, {
      label: 'Constant',
      help: 'The number to compare with.',
      visible: ({ against }) => against === 'constant',
    }),
  },
  symbol: ({ operator, against }, written) => ({
    text: RELATIONS[operator].sign + (against === 'constant' ? ` ${written.constant}` : ''),
  }),
  ports: ({ against }) => ({ inputs: numberedInputs(against === 'input' ? 2 : 1), outputs: ['out'] }),
  infer(inputs, { operator }) {
    if (RELATIONS[operator].needsOrder) requireReal(inputs);
    return { out: elementwiseSpec(BOOLEAN, inputs) };
  },
  output: (k, { inputs, outputs, params: { operator, against, constant } }) =>
    k.fill(outputs.out, (i) =>
      RELATIONS[operator].holds(k, inputs.in1.at(i), against === 'input' ? inputs.in2.at(i) : constant),
    ),
});
