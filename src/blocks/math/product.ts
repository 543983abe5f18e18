import { type DataType, floatTypeOf, isFloat } from '../../numerics/data-type.ts';
import { complexSumType, productType } from '../../numerics/full-precision.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Scalar } from '../../engine/ir/builder.ts';
import { numberedInputs, operators } from '../../engine/params.ts';
import { elementwiseSpec, type SignalSpec } from '../../engine/signal-spec.ts';
import { casting, dataType, resolveType } from '../../engine/type-params.ts';

/** The code for an exact product grows with the square of its width. */
const MOST_EXACT_BITS = 2048;

function fullPrecision(factors: readonly SignalSpec[]): DataType {
  const total = factors.reduce((a, b) => {
    const type = productType(a.type, b.type);
    return {
      ...a,
      type: a.complex && b.complex ? complexSumType(type) : type,
      complex: a.complex || b.complex,
    };
  });
  return total.type;
}

export const product = defineBlock({
  type: 'Product',
  category: 'Math',
  summary: 'Multiplies and divides its inputs, element by element.',
  help: 'In fixed point the result is exact up to one cast to `outputType`. A quotient has no full precision, so dividing needs an `outputType`; x/0 casts as ±Inf does, and 0/0 as NaN does. Floating point works in port order. A 1×1 input goes with every element of the others.',
  aliases: [
    { tool: 'Simulink', name: 'Divide' },
    { tool: 'Xcos', name: 'PRODUCT' },
  ],
  keywords: ['multiply', 'mixer', 'times', 'ratio', 'reciprocal'],
  params: {
    operators: operators('**', '*/', { label: 'Operators', help: 'A * or / for each input.' }),
    outputType: dataType('auto', {
      label: 'Output type',
      help: 'The result is cast to this. auto loses nothing.',
    }),
    ...casting,
  },
  symbol: ({ operators: signs }) => ({
    shape: 'circle',
    text: signs.includes('/') ? undefined : '×',
    portLabels: Object.fromEntries(
      numberedInputs(signs.length).map((port, i) => [
        port,
        signs[i] === '/' ? '÷' : signs.includes('/') ? '×' : '',
      ]),
    ),
  }),
  ports: (params) => ({ inputs: numberedInputs(params.operators.length), outputs: ['out'] }),
  infer(inputs, params) {
    const factors = Object.values(inputs);
    const auto = fullPrecision(factors);
    if (!isFloat(auto) && params.operators.includes('/') && params.outputType.value === 'auto') {
      const message = 'A fixed-point quotient has no full precision. Set a type, such as fixdt(1,32,16).';
      throw new BlockError(message, { parameter: 'outputType' });
    }
    if (!isFloat(auto) && auto.wordLength > MOST_EXACT_BITS) {
      const message = `The exact product needs ${auto.wordLength} bits, and the most is ${MOST_EXACT_BITS}. Split it over several blocks.`;
      throw new BlockError(message, { code: 'limit' });
    }
    return {
      out: elementwiseSpec(
        resolveType(params.outputType, { inputs: factors.map(({ type }) => type), auto }),
        inputs,
      ),
    };
  },
  output(k, { inputs, outputs: { out }, params }) {
    const float = floatTypeOf(Object.values(inputs).map(({ type }) => type));
    const divides = (n: number): boolean => params.operators[n] === '/';
    const multiplied = (factors: Scalar[]): Scalar | number =>
      factors.length > 0 ? factors.reduce((a, b) => k.mul(a, b)) : 1;
    k.fill(out, (i) => {
      const factors = Object.values(inputs).map((input) => input.at(i));
      if (float) {
        const [first, ...rest] = factors.map((factor) => k.narrow(factor, float));
        const total = rest.reduce(
          (so, x, n) => (divides(n + 1) ? k.div(so, x) : k.mul(so, x)),
          divides(0) ? k.div(1, first) : first,
        );
        return k.cast(total, out.type, params);
      }
      const top = multiplied(factors.filter((_, n) => !divides(n)));
      const bottom = multiplied(factors.filter((_, n) => divides(n)));
      return bottom === 1 ? k.cast(top, out.type, params) : k.quotient(top, bottom, out.type, params);
    });
  },
});
