import { type DataType, fixed, floatTypeOf, isFloat, typeName } from '../../numerics/data-type.ts';
import { sumType } from '../../numerics/full-precision.ts';
import { type Matrix, scalarMatrix, shapeText, sizeOf } from '../../numerics/matrix.ts';
import { type BlockContext, defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { integer, type ParamValues, scalar, toggle } from '../../engine/params.ts';
import {
  type ByPort,
  requireRealScalar,
  SCALAR,
  type SignalSpec,
  signalSpec,
} from '../../engine/signal-spec.ts';
import {
  casting,
  coefficientType,
  dataType,
  resolveCoefficientType,
  resolveInternalType,
  resolveType,
} from '../../engine/type-params.ts';
import { finiteMatrix, requireVector } from '../shared/coefficients.ts';
import { dotProduct, dotTypeParams, type DotTypes, dotTypes } from '../shared/dot-product.ts';
import { History } from '../shared/history.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';

const MOST_TAPS = 2 ** 16;
const AUTO_WEIGHT = fixed(true, 32, 28);

const params = {
  length: integer(16, { label: 'Length', help: 'The number of weights.', least: 1, most: MOST_TAPS }),
  stepSize: scalar(0.01, {
    label: 'Step size',
    help: 'μ. Larger learns faster and settles less well. Normalized, keep it below 2.',
    least: 0,
  }),
  normalized: toggle(false, {
    label: 'Normalized',
    help: 'NLMS: divides the step by the energy of the samples in the filter.',
  }),
  regularization: scalar(1e-6, {
    label: 'Regularization',
    help: 'Added to that energy, so that a quiet input does not make huge steps.',
    least: 0,
    advanced: true,
    visible: ({ normalized }) => normalized === true,
  }),
  leakage: scalar(0, {
    label: 'Leakage',
    help: 'The fraction of each weight that is lost at each step.',
    least: 0,
    most: 1,
    advanced: true,
  }),
  initial: finiteMatrix(
    0,
    { label: 'Initial weights', help: 'A number, or one for each weight.', advanced: true },
    (values) => requireVector(values, MOST_TAPS),
  ),
  constantType: { ...coefficientType('Constant type'), advanced: true },
  weightType: dataType('auto', { label: 'Weight type', help: `auto is ${typeName(AUTO_WEIGHT)}.` }),
  stepType: dataType('auto', {
    label: 'Step type',
    help: 'The type of the error times the step size. auto covers all that can change a weight.',
    advanced: true,
  }),
  ...dotTypeParams,
  ...casting,
};
type Settings = ParamValues<typeof params>;

interface Plan extends DotTypes {
  readonly weights: SignalSpec;
  readonly error: DataType;
  readonly step: DataType;
  constantType(value: Matrix): DataType;
}

function planOf({ in: x, desired }: ByPort<SignalSpec>, settings: Settings): Plan {
  const inputs = [x.type, desired.type];
  const type = resolveInternalType(settings.weightType, { inputs, auto: AUTO_WEIGHT });
  const complex = x.complex || desired.complex || settings.initial.im !== undefined;
  const weights = signalSpec(type, { rows: settings.length, columns: 1 }, complex);
  const dot = dotTypes(x, weights, settings.length, settings);
  const difference = sumType([{ type: desired.type }, { type: dot.output, negated: true }]);
  const ratio =
    isFloat(type) || isFloat(x.type)
      ? type
      : fixed(
          true,
          type.wordLength + x.type.wordLength,
          type.fractionLength + x.type.wordLength - x.type.fractionLength,
        );
  return {
    ...dot,
    weights,
    error:
      typeof settings.outputType.value === 'string' && settings.outputType.value !== 'input'
        ? resolveType({ ...settings.outputType, value: 'auto' }, { inputs, auto: difference })
        : dot.output,
    step: resolveInternalType(settings.stepType, { inputs, auto: ratio }),
    constantType: (value) =>
      resolveCoefficientType(settings.constantType, value, floatTypeOf(inputs) ?? x.type),
  };
}

interface State {
  readonly plan: Plan;
  readonly history: History;
  readonly weights: Signal;
}

function adapt(
  k: Builder,
  { inputs, outputs, params: settings }: BlockContext<Settings>,
  { plan, history, weights }: State,
): void {
  const constant = (value: number): Scalar => k.constant(value, plan.constantType(scalarMatrix(value)));
  const samples = history.of(0);
  const normalized = (scaled: Scalar): Scalar => {
    const square = k.squaredMagnitude(inputs.in.at()).type;
    const energy = k.scratch(signalSpec(sumType([{ type: square, count: samples.size }])));
    energy.set(0);
    k.loop(samples.size, (i) =>
      energy.set(k.narrow(k.add(energy.at(), k.squaredMagnitude(samples.at(i))), energy.type)),
    );
    // Silence changes no weight whatever the step is, so it need not be 0/0 or overflow.
    const divisor = k.select(energy.at(), k.add(energy.at(), constant(settings.regularization)), 1);
    return k.quotient(scaled, divisor, plan.step, settings);
  };
  const scaled = k.mul(outputs.error.at(), constant(settings.stepSize));
  const step = settings.normalized ? normalized(scaled) : k.cast(scaled, plan.step, settings);
  k.fill(weights, (i) => {
    const weight = weights.at(i);
    const kept = settings.leakage > 0 ? k.sub(weight, k.mul(weight, constant(settings.leakage))) : weight;
    return k.cast(k.add(kept, k.mul(step, k.conj(samples.at(i)))), weights.type, settings);
  });
}

export const lms = defineBlock({
  type: 'LMS',
  category: 'Filters',
  summary: 'An FIR filter that learns its weights, by LMS or normalized LMS.',
  help: 'With x the latest samples of `in`, newest first: `out = Σ w·x` and `error = desired − out`. Then `w` becomes `(1 − leakage)·w + μ·error·conj(x)`. Normalized, μ is divided by `regularization + Σ |x|²`. `weights` is the column that made this output. While the optional `adapt` is false, the weights stay.\n\nThe inputs are 1×1, real or complex. `desired` may depend on `out`, as in a decision-directed equalizer.\n\nIn fixed point, `out` is a dot product as in FIR, and `error` is exact unless `outputType` names a type. The three constants are quantized to `constantType`, the scaled error is cast to `stepType`, and each new weight is exact up to one cast to `weightType`.',
  aliases: [{ tool: 'Simulink', name: 'LMS Filter' }],
  keywords: ['nlms', 'adaptive', 'equalizer', 'echo canceller', 'noise canceller', 'system identification'],
  params,
  symbol: ({ normalized }) => ({ text: normalized ? 'NLMS' : 'LMS' }),
  ports: () => ({
    inputs: ['in', 'desired', 'adapt'],
    outputs: ['out', 'error', 'weights'],
    optional: ['adapt'],
    controls: ['adapt'],
  }),
  infer(inputs, settings) {
    requireRealScalar(inputs, ['adapt']);
    for (const port of ['in', 'desired'].filter((name) => sizeOf(inputs[name]) > 1)) {
      const message = `${port} is ${shapeText(inputs[port])}. Wire a 1×1 signal to it; Unbuffer makes one from frames.`;
      throw new BlockError(message, { code: 'shape-mismatch', port });
    }
    const given = sizeOf(settings.initial);
    if (given > 1 && given !== settings.length)
      throw new BlockError(`This has ${given} elements. Write one number, or ${settings.length}.`, {
        code: 'bad-parameter',
        parameter: 'initial',
      });
    const { weights, output, error } = planOf(inputs, settings);
    return {
      out: signalSpec(output, SCALAR, weights.complex),
      error: signalSpec(error, SCALAR, weights.complex),
      weights,
    };
  },
  warnings: ({ outputs, params: settings }) =>
    saturationWarning('initial', settings.initial, outputs.weights.type),
  report({ inputs, params: settings }) {
    const { accumulator, step } = planOf(inputs, settings);
    return [
      { label: 'Accumulator', value: typeName(accumulator) },
      { label: 'Step', value: typeName(step) },
    ];
  },
  state(k, { inputs, params: settings }): State {
    const plan = planOf(inputs, settings);
    return {
      plan,
      history: new History(k, inputs.in, settings.length),
      weights: k.state(plan.weights, settings.initial),
    };
  },
  phases: (settings) => [
    {
      reads: [],
      writes: ['weights'],
      run: (k, { outputs }, { weights }) => k.copy(outputs.weights, weights),
    },
    {
      reads: ['in'],
      writes: ['out'],
      run(k, { inputs, outputs: { out } }, { plan, history, weights }) {
        history.push(inputs.in);
        out.set(k.cast(dotProduct(k, history.of(0), weights, plan, settings), out.type, settings));
      },
    },
    {
      reads: ['desired'],
      writes: ['error'],
      run: (k, { inputs, outputs: { out, error } }) =>
        error.set(k.cast(k.sub(inputs.desired.at(), out.at()), error.type, settings)),
    },
  ],
  update: (k, block, state) => k.when(block.inputs.adapt?.at() ?? 1, () => adapt(k, block, state)),
});
