import { type DataType, typeName } from '../../numerics/data-type.ts';
import { productType } from '../../numerics/full-precision.ts';
import { type Matrix, rowMatrix } from '../../numerics/matrix.ts';
import { makeWindow, WINDOW_NAMES, type WindowName } from '../../numerics/windows.ts';
import { defineBlock } from '../../engine/block.ts';
import { choice, type ParamInfo, type ParamValues, scalar } from '../../engine/params.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { casting, coefficientType, dataType, resolveCoefficientType } from '../../engine/type-params.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { eachLane, laneLength, laneOf } from '../shared/along.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';
import { outputTypeOf } from './lossless-output.ts';

function onlyFor(window: WindowName): Pick<ParamInfo, 'visible'> {
  return { visible: (params) => params.window === window };
}

const windowParams = {
  window: choice(WINDOW_NAMES, {
    label: 'Window',
    help: 'Lower side lobes cost a wider main lobe.',
    initial: 'hann',
  }),
  beta: scalar(0.5, {
    label: 'Beta',
    help: 'For kaiser. A larger one lowers the side lobes.',
    least: 0,
    ...onlyFor('kaiser'),
  }),
  attenuation: scalar(100, {
    label: 'Attenuation',
    help: 'For chebyshev: how far down the side lobes are, in dB.',
    positive: true,
    most: 1000,
    ...onlyFor('chebyshev'),
  }),
  alpha: scalar(2.5, {
    label: 'Alpha',
    help: 'For gaussian: half the length, in standard deviations.',
    least: 0,
    ...onlyFor('gaussian'),
  }),
  taper: scalar(0.5, {
    label: 'Taper',
    help: 'For tukey: the fraction of the length that is tapered.',
    least: 0,
    most: 1,
    ...onlyFor('tukey'),
  }),
  sampling: choice(['symmetric', 'periodic'], {
    label: 'Sampling',
    help: 'symmetric suits filter design, and periodic suits spectra.',
  }),
  coefficientType: coefficientType('Window type'),
  outputType: dataType('auto', {
    label: 'Output type',
    help: 'Each product is cast to this. auto loses nothing.',
  }),
  ...casting,
};

function windowFor(
  x: SignalSpec,
  params: ParamValues<typeof windowParams>,
): { values: Matrix; type: DataType } {
  const values = rowMatrix(makeWindow(params.window, laneLength(x, 'first'), params));
  return { values, type: resolveCoefficientType(params.coefficientType, values, x.type) };
}

function outline(params: ParamValues<typeof windowParams>): string {
  const heights = Array.from(makeWindow(params.window, 21, { ...params, sampling: 'symmetric' }));
  return `M2 19L${heights.map((height, i) => `${2 + i} ${(19 - 14 * height).toFixed(1)}`).join(' ')} 22 19`;
}

export const windowFcn = defineBlock({
  type: 'WindowFcn',
  category: 'Matrices',
  summary: 'Multiplies a vector, or each column, by a window.',
  help: "The window is as long as the vector or column, and follows MATLAB's definition: `triangular` is `triang`, and `welch` is a parabola that is 0 at the ends. A `periodic` window is the symmetric one of length N + 1 without its last point.\n\nIn fixed point the window is quantized to `coefficientType`, and each product is exact up to one cast to `outputType`.",
  aliases: knownAs({ Simulink: ['Window Function'], Activate: ['WindowFcn'] }),
  keywords: [...WINDOW_NAMES, 'taper', 'leakage'],
  params: windowParams,
  symbol: (params) => ({ icon: outline(params) }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer({ in: x }, params) {
    const auto = productType(x.type, windowFor(x, params).type);
    return { out: signalSpec(outputTypeOf([x], params, auto), x, x.complex) };
  },
  warnings({ inputs, params }) {
    const { values, type } = windowFor(inputs.in, params);
    if (values.columns === 1)
      return ['The input is one number, whose window is 1. Put a Buffer before it to make frames.'];
    return saturationWarning('The window', values, type);
  },
  report({ inputs, params }) {
    const { values, type } = windowFor(inputs.in, params);
    const sum = values.re.reduce((total, height) => total + height, 0);
    const squares = values.re.reduce((total, height) => total + height * height, 0);
    const bandwidth = {
      label: 'Noise bandwidth',
      value: `${((values.columns * squares) / sum ** 2).toPrecision(4)} bins`,
    };
    return [
      { label: 'Window type', value: typeName(type) },
      { label: 'Coherent gain', value: (sum / values.columns).toPrecision(4) },
      ...(sum === 0 ? [] : [bandwidth]),
    ];
  },
  output(k, { inputs: { in: x }, outputs: { out }, params }) {
    const { values, type } = windowFor(x, params);
    const heights = k.table(values, type);
    eachLane(k, x, 'first', (lane, n) =>
      k.fill(laneOf(out, 'first', n), (i) => k.cast(k.mul(lane.at(i), heights.at(i)), out.type, params)),
    );
  },
});
