import { type DataType, typeName } from '../../numerics/data-type.ts';
import { scalarMatrix } from '../../numerics/matrix.ts';
import { type BlockContext, defineBlock } from '../../engine/block.ts';
import type { Builder, Operand, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { choice, matrix, type ParamValues, scalar } from '../../engine/params.ts';
import { elementwiseSpec, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import {
  casting,
  coefficientType,
  dataType,
  resolveCoefficientType,
  resolveInternalType,
  resolveType,
} from '../../engine/type-params.ts';
import { dotTypeParams } from '../shared/dot-product.ts';
import { CHANNELS_HELP } from '../shared/history.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';
import { widened } from './widened.ts';

const MORE_BITS = { integer: 16, fraction: 32 };

const params = {
  method: choice(['forward-euler', 'backward-euler', 'trapezoidal'], {
    label: 'Method',
    help: 'Whether the output takes in none, all or half of the current sample.',
  }),
  over: choice(['seconds', 'samples'], {
    label: 'Integrate over',
    help: 'Over seconds, each sample counts for the sample period. Over samples it counts for 1, as in an accumulator.',
  }),
  gain: scalar(1, { label: 'Gain', help: 'Multiplies the input.' }),
  initial: matrix(0, { label: 'Initial value', help: "A number, or a matrix of the input's shape." }),
  gainType: coefficientType('Gain type'),
  accumulatorType: dataType('auto', {
    label: 'Accumulator type',
    help: `The type of the running total. auto has ${MORE_BITS.integer} more integer bits than the input, and ${MORE_BITS.fraction} more fraction bits.`,
  }),
  outputType: dataType('accumulator', {
    ...dotTypeParams.outputType,
    rules: ['auto', 'input', 'accumulator'],
  }),
  ...casting,
};
type Settings = ParamValues<typeof params>;

function accumulatorOf({ type }: SignalSpec, settings: Settings): DataType {
  return resolveInternalType(settings.accumulatorType, { inputs: [type], auto: widened(type, MORE_BITS) });
}

/** What each addition multiplies the input by. The trapezoid rule adds twice in a step. */
function factorOf({ inputs, params: settings, sampleRate }: BlockContext<Settings, SignalSpec>): {
  value: number;
  type: DataType;
} {
  const perStep = settings.over === 'seconds' ? settings.gain / sampleRate : settings.gain;
  const value = settings.method === 'trapezoidal' ? perStep / 2 : perStep;
  return { value, type: resolveCoefficientType(settings.gainType, scalarMatrix(value), inputs.in.type) };
}

function accumulate(k: Builder, block: BlockContext<Settings>, total: Signal): void {
  const { value, type } = factorOf(block);
  const held = (x: Scalar): Scalar => k.cast(x, total.type, block.params);
  const step = (i: Operand): Scalar => held(k.mul(block.inputs.in.at(i), k.constant(value, type)));
  k.fill(total, (i) => held(k.add(total.at(i), step(i))));
}

export const integrator = defineBlock({
  type: 'Integrator',
  category: 'Filters',
  summary: 'Adds up its input over time.',
  help: `With c = \`gain\` times the sample period, forward Euler is \`y[n] = y[n−1] + c·x[n−1]\`, backward Euler is \`y[n] = y[n−1] + c·x[n]\`, and the trapezoid rule is their mean. The total starts at \`initial\`. Forward Euler can close a feedback loop.\n\nIn fixed point, c is quantized to \`gainType\`, and each product and total is cast to \`accumulatorType\`. ${CHANNELS_HELP}`,
  aliases: [
    { tool: 'Simulink', name: 'Discrete-Time Integrator' },
    { tool: 'MATLAB', name: 'cumsum', how: 'backward-euler, over samples' },
  ],
  keywords: ['accumulator', 'running sum', 'integral', 'phase', 'sigma-delta'],
  params,
  modular: 'accumulates',
  symbol: ({ over }) => ({ text: over === 'seconds' ? '∫ dt' : 'Σ' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer({ in: x }, settings) {
    const { initial } = settings;
    // The factor needs the rate, which is not known yet, but whether its type is allowed does not.
    resolveCoefficientType(settings.gainType, scalarMatrix(settings.gain), x.type);
    const type = resolveType(settings.outputType, { inputs: [x.type], auto: accumulatorOf(x, settings) });
    return {
      out: elementwiseSpec(type, { in: x, initial: signalSpec(type, initial, initial.im !== undefined) }),
    };
  },
  warnings(block) {
    const { value, type } = factorOf(block);
    return [
      ...saturationWarning('The gain for one step', scalarMatrix(value), type),
      ...saturationWarning('initial', block.params.initial, accumulatorOf(block.inputs.in, block.params)),
    ];
  },
  report: (block) => [
    { label: 'Gain type', value: typeName(factorOf(block).type) },
    { label: 'Accumulator', value: typeName(accumulatorOf(block.inputs.in, block.params)) },
  ],
  feedthrough: ({ method }) => (method === 'forward-euler' ? [] : ['in']),
  state: (k, { inputs, outputs: { out }, params: settings }) =>
    k.state(
      signalSpec(accumulatorOf(inputs.in, settings), out, out.complex || inputs.in.complex),
      settings.initial,
    ),
  output(k, block, total) {
    const { out } = block.outputs;
    if (block.params.method !== 'forward-euler') accumulate(k, block, total);
    k.fill(out, (i) => k.cast(total.at(i), out.type, block.params));
  },
  update(k, block, total) {
    if (block.params.method !== 'backward-euler') accumulate(k, block, total);
  },
});
