import { type DataType, typeName } from '../../numerics/data-type.ts';
import { complexSumType, productType } from '../../numerics/full-precision.ts';
import { toNumber, quantize } from '../../numerics/cast.ts';
import { type Matrix, sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { matrix } from '../../engine/params.ts';
import { elementwiseSpec, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import {
  casting,
  coefficientType,
  dataType,
  resolveCoefficientType,
  resolveType,
  type TypeSetting,
} from '../../engine/type-params.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';

function typeOfGain(input: SignalSpec, params: { gain: Matrix; gainType: TypeSetting }): DataType {
  return resolveCoefficientType(params.gainType, params.gain, input.type);
}

export const gain = defineBlock({
  type: 'Gain',
  category: 'Math',
  summary: 'Multiplies each element by a constant.',
  help: 'The gain is quantized to `gainType`, the product is exact, and there is one cast to `outputType`. A matrix gain works element by element; for a matrix product, use MatrixGain.',
  aliases: [{ tool: 'Xcos', name: 'GAINBLK' }],
  keywords: ['scale', 'amplifier', 'coefficient'],
  params: {
    gain: matrix(1, { label: 'Gain', help: "A number, or a matrix of the input's shape." }),
    gainType: coefficientType('Gain type'),
    outputType: dataType('auto', {
      label: 'Output type',
      help: 'The product is cast to this. auto loses nothing.',
    }),
    ...casting,
  },
  symbol: (_, written) => ({ shape: 'triangle', text: written.gain }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer({ in: x }, params) {
    const factor = signalSpec(typeOfGain(x, params), params.gain, params.gain.im !== undefined);
    const product = productType(x.type, factor.type);
    const auto = x.complex && factor.complex ? complexSumType(product) : product;
    return {
      out: elementwiseSpec(resolveType(params.outputType, { inputs: [x.type], auto }), {
        in: x,
        gain: factor,
      }),
    };
  },
  warnings: ({ inputs, params }) => saturationWarning('gain', params.gain, typeOfGain(inputs.in, params)),
  report({ inputs, params }) {
    const type = typeOfGain(inputs.in, params);
    const facts = [{ label: 'Gain type', value: typeName(type) }];
    if (sizeOf(params.gain) > 1 || params.gain.im) return facts;
    return [
      ...facts,
      { label: 'Gain as stored', value: String(toNumber(quantize(params.gain.re[0], type), type)) },
    ];
  },
  output(k, { inputs: { in: x }, outputs: { out }, params }) {
    const factor = k.table(params.gain, typeOfGain(x, params));
    k.fill(out, (i) => k.cast(k.mul(x.at(i), factor.at(i)), out.type, params));
  },
});
