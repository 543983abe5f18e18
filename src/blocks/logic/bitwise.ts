import { fixed, storedRange } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import {
  choice,
  integer,
  MAX_PORTS,
  numberedInputs,
  type ParamSpec,
  parseInteger,
} from '../../engine/params.ts';
import { elementwiseSpec, requireReal } from '../../engine/signal-spec.ts';
import { GATE_PARTS, GATES } from './gates.ts';
import { bitsOf, wordFrom, wordOf } from './words.ts';

function usesMask({ operator, inputs }: Readonly<Record<string, unknown>>): boolean {
  return operator !== 'not' && inputs === 1;
}

const mask: ParamSpec<bigint> = {
  kind: 'expression',
  default: '0x0F',
  label: 'Mask',
  help: 'A whole number. Written out in decimal, or as 0x… or 0b…, it is exact at any width.',
  visible: usesMask,
  parse: (written, scope) =>
    typeof written === 'string' && /^\s*(0x[\da-f]+|0b[01]+|\d+)\s*$/i.test(written)
      ? BigInt(written)
      : BigInt(parseInteger(written, scope, { least: 0 })),
};

export const bitwise = defineBlock({
  type: 'Bitwise',
  category: 'Logic and bits',
  summary: 'Combines words bit by bit, with each other or with a mask.',
  help: "It works on the stored integers, in two's complement. The inputs need one word length, and the output has the first one's type. With one input, the other word is `mask`. Matrices go element by element.",
  aliases: [
    { tool: 'Simulink', name: 'Bitwise Operator' },
    { tool: 'MATLAB', name: 'bitand' },
    { tool: 'MATLAB', name: 'bitor', how: 'operator or' },
    { tool: 'MATLAB', name: 'bitxor', how: 'operator xor' },
  ],
  keywords: ['mask', 'set bit', 'clear bit', 'complement'],
  params: {
    operator: choice(GATES, { label: 'Operator', help: 'not has one input.' }),
    inputs: integer(2, {
      label: 'Inputs',
      help: 'With 1, it is combined with a mask.',
      least: 1,
      most: MAX_PORTS,
      visible: ({ operator }) => operator !== 'not',
    }),
    mask,
  },
  symbol: (params, written) => ({
    text: usesMask(params)
      ? `${params.operator.toUpperCase()} ${written.mask}`
      : `bit ${params.operator.toUpperCase()}`,
  }),
  ports: ({ operator, inputs }) => ({
    inputs: numberedInputs(operator === 'not' ? 1 : inputs),
    outputs: ['out'],
  }),
  infer(inputs, params) {
    requireReal(inputs);
    const type = wordOf(inputs, 'in1');
    const port = Object.keys(inputs).find((name) => wordOf(inputs, name).wordLength !== type.wordLength);
    if (port) {
      throw new BlockError(
        `in1 has ${type.wordLength} bits but ${port} has ${wordOf(inputs, port).wordLength}. Give them one word length, with a Convert or a BitSlice.`,
        { code: 'type-mismatch', port },
      );
    }
    if (usesMask(params) && params.mask >> BigInt(type.wordLength) > 0n) {
      throw new BlockError(`This has more bits than the input's ${type.wordLength}. Shorten it.`, {
        code: 'bad-parameter',
        parameter: 'mask',
      });
    }
    return { out: elementwiseSpec(type, inputs) };
  },
  output(k, { inputs, outputs, params }) {
    const { join, inverts } = GATE_PARTS[params.operator];
    const type = wordOf(outputs, 'out');
    const plain = fixed(false, type.wordLength);
    k.fill(outputs.out, (i) => {
      const words = Object.values(inputs).map((input) => bitsOf(k, input.at(i)));
      if (usesMask(params)) words.push(k.stored(params.mask, plain));
      const joined = words.reduce((a, b) => k.bitwise(join, a, b));
      return wordFrom(k, inverts ? k.sub(k.stored(storedRange(plain).high, plain), joined) : joined, type);
    });
  },
});
