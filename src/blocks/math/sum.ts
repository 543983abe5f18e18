import { type DataType, typeName } from '../../numerics/data-type.ts';
import { sumType } from '../../numerics/full-precision.ts';
import { defineBlock } from '../../engine/block.ts';
import type { Scalar } from '../../engine/ir/builder.ts';
import { numberedInputs, operators } from '../../engine/params.ts';
import { type ByPort, elementwiseSpec, type SignalSpec } from '../../engine/signal-spec.ts';
import {
  casting,
  dataType,
  resolveInternalType,
  resolveType,
  type TypeSetting,
} from '../../engine/type-params.ts';

function accumulatorOf(
  inputs: ByPort<SignalSpec>,
  params: { signs: string[]; accumulatorType: TypeSetting },
): DataType {
  const types = Object.values(inputs).map((input) => input.type);
  const auto = sumType(types.map((type, i) => ({ type, negated: params.signs[i] === '-' })));
  return resolveInternalType(params.accumulatorType, { inputs: types, auto });
}

export const sum = defineBlock({
  type: 'Sum',
  category: 'Math',
  summary: 'Adds and subtracts its inputs, element by element.',
  help: 'Starting from 0 and in port order, each input is cast to `accumulatorType`, added or subtracted, and the total is cast to that type again. The last total is cast to `outputType`. A 1×1 input goes with every element of the others.',
  aliases: [
    { tool: 'Simulink', name: 'Add' },
    { tool: 'Simulink', name: 'Subtract' },
    { tool: 'Xcos', name: 'SUMMATION' },
  ],
  keywords: ['plus', 'minus', 'adder', 'difference'],
  params: {
    signs: operators('++', '+-', { label: 'Signs', help: 'A + or − for each input.' }),
    accumulatorType: dataType('auto', {
      label: 'Accumulator type',
      help: 'The type that the inputs are added in. auto loses nothing.',
    }),
    outputType: dataType('accumulator', {
      label: 'Output type',
      help: 'The total is cast to this.',
      rules: ['auto', 'input', 'accumulator'],
    }),
    ...casting,
  },
  modular: 'adds',
  symbol: ({ signs }) => ({
    shape: 'circle',
    portLabels: Object.fromEntries(
      numberedInputs(signs.length).map((port, i) => [port, signs[i] === '-' ? '−' : '+']),
    ),
  }),
  ports: ({ signs }) => ({ inputs: numberedInputs(signs.length), outputs: ['out'] }),
  infer(inputs, params) {
    const rules = {
      inputs: Object.values(inputs).map((input) => input.type),
      auto: accumulatorOf(inputs, params),
    };
    return { out: elementwiseSpec(resolveType(params.outputType, rules), inputs) };
  },
  report: ({ inputs, params }) => [{ label: 'Accumulator', value: typeName(accumulatorOf(inputs, params)) }],
  output(k, { inputs, outputs: { out }, params }) {
    const accumulator = accumulatorOf(inputs, params);
    const held = (x: Scalar): Scalar => k.cast(x, accumulator, params);
    k.fill(out, (i) => {
      const [first, ...rest] = Object.values(inputs).map((input) => held(input.at(i)));
      const start = params.signs[0] === '-' ? held(k.sub(0, first)) : first;
      const total = rest.reduce(
        (so, term, n) => held(params.signs[n + 1] === '-' ? k.sub(so, term) : k.add(so, term)),
        start,
      );
      return k.cast(total, out.type, params);
    });
  },
});
