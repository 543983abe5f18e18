import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { type Builder, indexType, type Operand, type Scalar } from '../../engine/ir/builder.ts';
import { fixedTypeOf } from '../../engine/ir/emitter.ts';
import { choice, integer, toggle } from '../../engine/params.ts';
import { elementwiseSpec, requireReal } from '../../engine/signal-spec.ts';
import { wholeUpTo } from '../shared/controls.ts';
import { bitsOf, wordFrom, wordOf } from './words.ts';

const SIGNS = { left: '≪', right: '≫', 'logical-right': '0≫', 'rotate-left': '↺', 'rotate-right': '↻' };
type Direction = keyof typeof SIGNS;

/** A number whose lowest whole bits are the result. */
function shifted(k: Builder, x: Scalar, direction: Direction, amount: Operand): Scalar {
  const { wordLength, fractionLength } = fixedTypeOf(x);
  const left = (word: Scalar, by: Operand): Scalar =>
    typeof by === 'number' ? k.scale(word, by) : k.shiftLeft(word, by, wordLength);
  const rest =
    typeof amount === 'number'
      ? wordLength - amount
      : k.narrow(k.sub(wordLength, amount), indexType(wordLength));
  const word = direction === 'right' ? k.scale(x, fractionLength) : bitsOf(k, x);
  if (direction === 'left') return left(word, amount);
  const moved = left(word, direction === 'rotate-left' ? amount : rest);
  const upper = k.scale(moved, -wordLength);
  return direction.startsWith('rotate') ? k.add(moved, upper) : upper;
}

export const shift = defineBlock({
  type: 'Shift',
  category: 'Logic and bits',
  summary: 'Shifts or rotates the bits of a word.',
  help: 'The type stays the same, and bits that leave the word are dropped with no overflow warning. `right` repeats the sign bit, and `logical-right` brings in zeros. The amount is a whole number from 0 to the word length. To scale by a power of two and lose nothing, use Reinterpret.',
  aliases: [
    { tool: 'Simulink', name: 'Bit Shift' },
    { tool: 'Simulink', name: 'Bit Rotate' },
    { tool: 'MATLAB', name: 'bitshift' },
    { tool: 'Xcos', name: 'SHIFT' },
  ],
  keywords: ['barrel shifter', 'rotate', 'arithmetic shift'],
  params: {
    direction: choice(['left', 'right', 'logical-right', 'rotate-left', 'rotate-right'], {
      label: 'Direction',
      help: 'Left is toward the most significant bit.',
    }),
    amountPort: toggle(false, { label: 'Amount from an input', help: 'Makes it a barrel shifter.' }),
    amount: integer(1, {
      label: 'Amount',
      help: 'In bits.',
      least: 0,
      visible: ({ amountPort }) => !amountPort,
    }),
  },
  symbol: ({ direction, amountPort, amount }) => ({
    text: `${SIGNS[direction]} ${amountPort ? 'n' : amount}`,
  }),
  ports: ({ amountPort }) => ({
    inputs: amountPort ? ['in', 'amount'] : ['in'],
    outputs: ['out'],
    controls: ['amount'],
  }),
  infer(inputs, { amount, amountPort }) {
    const type = wordOf(inputs, 'in');
    if (amountPort) requireReal({ amount: inputs.amount });
    else if (amount > type.wordLength) {
      throw new BlockError(`This is more than the input's word length. Make it at most ${type.wordLength}.`, {
        code: 'bad-parameter',
        parameter: 'amount',
      });
    }
    return { out: elementwiseSpec(type, inputs) };
  },
  output(k, { inputs, outputs, params }) {
    const type = wordOf(inputs, 'in');
    k.fill(outputs.out, (i) => {
      const amount = params.amountPort
        ? wholeUpTo(k, inputs.amount.at(i), 'amount', type.wordLength)
        : params.amount;
      return k.eachPart(inputs.in.at(i), (part) =>
        wordFrom(k, shifted(k, part, params.direction, amount), type),
      );
    });
  },
});
