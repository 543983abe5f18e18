import { typeName } from '../../numerics/data-type.ts';
import { type Matrix, shapeText } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { choice, matrix } from '../../engine/params.ts';
import { expandedShape, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import {
  casting,
  coefficientType,
  resolveCoefficientType,
  type TypeSetting,
} from '../../engine/type-params.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { shapeFault } from '../linear-algebra/shapes.ts';
import { type DotSettings, dotTypeParams, type DotTypes, dotTypes } from '../shared/dot-product.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';
import { dotFacts, multiplyInto, productShape, termCount } from './matrix-algebra.ts';

interface Settings extends DotSettings {
  readonly gain: Matrix;
  readonly gainType: TypeSetting;
  readonly multiply: 'left' | 'right' | 'elementwise';
}

function planOf(x: SignalSpec, params: Settings): { gain: SignalSpec; types: DotTypes; out: SignalSpec } {
  const { multiply } = params;
  const gain = signalSpec(
    resolveCoefficientType(params.gainType, params.gain, x.type),
    params.gain,
    params.gain.im !== undefined,
  );
  const [a, b] = multiply === 'left' ? [gain, x] : [x, gain];
  const shape = multiply === 'elementwise' ? expandedShape({ in: x, gain }) : productShape(a, b);
  if (!shape) {
    const need =
      multiply === 'left'
        ? 'gain × in needs as many columns in gain as in has rows'
        : 'in × gain needs as many rows in gain as in has columns';
    throw shapeFault(
      'in',
      `gain is ${shapeText(gain)} and in is ${shapeText(x)}, but ${need}. Change the gain's size, or the setting of multiply.`,
    );
  }
  const types = dotTypes(a, b, multiply === 'elementwise' ? 1 : termCount(a, b), params, x.type);
  return { gain, types, out: signalSpec(types.output, shape, x.complex || gain.complex) };
}

export const matrixGain = defineBlock({
  type: 'MatrixGain',
  category: 'Matrices',
  summary: 'Multiplies by a constant matrix, from the left or the right.',
  help: 'The gain is quantized to `gainType`. Each element of the output is a dot product: every product is cast to `productType` and added in `accumulatorType`, in index order, and the sum is cast to `outputType`. A 1×1 gain or input scales the other.',
  aliases: knownAs({
    Simulink: [['Gain', 'in its Matrix(K*u) and Matrix(u*K) modes']],
    Activate: ['MatrixGain'],
  }),
  keywords: ['mixer', 'linear transform', 'rotation'],
  params: {
    gain: matrix(1, { label: 'Gain', help: 'A matrix, such as [1 1; 1 -1].' }),
    multiply: choice(['left', 'right', 'elementwise'], {
      label: 'Multiply',
      help: 'left gives gain × in, and right gives in × gain.',
    }),
    gainType: coefficientType('Gain type'),
    ...dotTypeParams,
    ...casting,
  },
  symbol: ({ multiply }) => ({
    shape: 'triangle',
    text: { left: 'K·u', right: 'u·K', elementwise: 'K.*u' }[multiply],
  }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: (inputs, params) => ({ out: planOf(inputs.in, params).out }),
  warnings: ({ inputs, params }) =>
    saturationWarning('gain', params.gain, planOf(inputs.in, params).gain.type),
  report({ inputs, params }) {
    const { gain, types } = planOf(inputs.in, params);
    return [{ label: 'Gain type', value: typeName(gain.type) }, ...dotFacts(types)];
  },
  output(k, { inputs: { in: x }, outputs: { out }, params }) {
    const plan = planOf(x, params);
    const gain = k.table(params.gain, plan.gain.type);
    const [a, b] = params.multiply === 'left' ? [gain, x] : [x, gain];
    multiplyInto(k, out, a, b, plan.types, params, { elementwise: params.multiply === 'elementwise' });
  },
});
