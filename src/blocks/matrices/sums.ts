import { type DataType, typeName } from '../../numerics/data-type.ts';
import { sumType } from '../../numerics/full-precision.ts';
import { type BlockContext, defineBlock, type Fact } from '../../engine/block.ts';
import type { Builder, Operand, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import type { ParamValues } from '../../engine/params.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { casting, dataType, resolveInternalType, resolveType } from '../../engine/type-params.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import {
  type Along,
  alongMark,
  eachLane,
  laneLength,
  laneOf,
  reducedShape,
  reducingAlong,
  runningAlong,
} from '../shared/along.ts';

const sumParams = {
  accumulatorType: dataType('auto', {
    label: 'Accumulator type',
    help: 'The type that the elements are added in. auto loses nothing.',
  }),
  outputType: dataType('accumulator', {
    label: 'Output type',
    help: 'Each sum is cast to this.',
    rules: ['auto', 'input', 'accumulator'],
  }),
  ...casting,
};

type Settings = ParamValues<typeof sumParams> & { readonly along: Along };

const RULE =
  'Starting from 0 and in index order, each element is cast to `accumulatorType` and added, and the total is cast to that type again.';

function accumulatorOf(x: SignalSpec, params: Settings): DataType {
  const auto = sumType([{ type: x.type, count: laneLength(x, params.along) }]);
  return resolveInternalType(params.accumulatorType, { inputs: [x.type], auto });
}

function resultType(x: SignalSpec, params: Settings): DataType {
  return resolveType(params.outputType, { inputs: [x.type], auto: accumulatorOf(x, params) });
}

function report({ inputs, params }: BlockContext<Settings, SignalSpec>): Fact[] {
  return [{ label: 'Accumulator', value: typeName(accumulatorOf(inputs.in, params)) }];
}

/** Adds up a lane. `visit` sees the total after each element. */
function total(
  k: Builder,
  lane: Signal,
  type: DataType,
  params: Settings,
  visit?: (total: Scalar, index: Operand) => void,
): Scalar {
  const sum = k.scratch(signalSpec(type, undefined, lane.complex));
  sum.set(0);
  k.loop(lane.size, (i) => {
    sum.set(k.cast(k.add(sum.at(), k.cast(lane.at(i), type, params)), type, params));
    visit?.(sum.at(), i);
  });
  return sum.at();
}

export const sumElements = defineBlock({
  type: 'SumElements',
  category: 'Matrices',
  summary: 'Adds the elements of the whole matrix, or of each column or row.',
  help: `${RULE} The last total is cast to \`outputType\`. Booleans are counted.`,
  aliases: knownAs({
    Simulink: ['Sum of Elements', ['Matrix Sum', 'along columns or rows']],
    MATLAB: ['sum'],
    Activate: ['SumElements'],
    Xcos: ['MATSUM'],
  }),
  keywords: ['total', 'count', 'reduce'],
  params: { along: reducingAlong('all'), ...sumParams },
  symbol: ({ along }) => ({ text: `∑${alongMark(along)}` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: ({ in: x }, params) => ({
    out: signalSpec(resultType(x, params), reducedShape(x, params.along), x.complex),
  }),
  report,
  output(k, { inputs: { in: x }, outputs: { out }, params }) {
    eachLane(k, x, params.along, (lane, n) =>
      out.set(k.cast(total(k, lane, accumulatorOf(x, params), params), out.type, params), n),
    );
  },
});

export const cumulativeSum = defineBlock({
  type: 'CumulativeSum',
  category: 'Matrices',
  summary: 'Gives the running total along a vector, or along each column or row.',
  help: `The output is as large as the input, and nothing carries over from one step to the next. ${RULE} Each total is cast to \`outputType\`.`,
  aliases: knownAs({
    Simulink: ['Cumulative Sum'],
    MATLAB: ['cumsum'],
    Activate: ['CumulativeSum'],
    Xcos: ['CUMSUM'],
  }),
  keywords: ['prefix sum', 'running total', 'scan'],
  params: { along: runningAlong(), ...sumParams },
  symbol: ({ along }) => ({ text: `cumsum${alongMark(along)}` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: ({ in: x }, params) => ({ out: signalSpec(resultType(x, params), x, x.complex) }),
  report,
  output(k, { inputs: { in: x }, outputs: { out }, params }) {
    eachLane(k, x, params.along, (lane, n) => {
      const totals = laneOf(out, params.along, n);
      total(k, lane, accumulatorOf(x, params), params, (sum, i) =>
        totals.set(k.cast(sum, out.type, params), i),
      );
    });
  },
});
