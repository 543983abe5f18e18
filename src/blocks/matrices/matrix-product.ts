import { type DataType, isFloat, typeName } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { casting, dataType, resolveInternalType, type TypeSetting } from '../../engine/type-params.ts';
import { alongMark, eachLane, reducedShape, reducingAlong } from '../shared/along.ts';
import { type DotSettings, dotTypeParams, type DotTypes, dotTypes, multiply } from '../shared/dot-product.ts';

function typesOf(
  x: SignalSpec,
  params: DotSettings & { readonly intermediateType: TypeSetting },
): DotTypes & { readonly intermediate: DataType } {
  const { type, complex } = x;
  const outputType: TypeSetting = isFloat(type)
    ? { ...params.outputType, value: 'input' }
    : params.outputType;
  const intermediate = resolveInternalType(params.intermediateType, { inputs: [type], auto: type });
  return {
    intermediate,
    ...dotTypes({ type: intermediate, complex }, x, 1, { ...params, outputType }, type),
  };
}

export const matrixProduct = defineBlock({
  type: 'MatrixProduct',
  category: 'Matrices',
  summary: 'Multiplies the elements of each column, of each row, or of the whole matrix.',
  help: `This is the product of the elements. To multiply one matrix by another, use MatrixMultiplication.

In fixed point, the first element is cast to \`intermediateType\`. Each later element multiplies that running value, giving a result in \`productType\`, which is cast back to \`intermediateType\` for the next one. Complex products are added in \`accumulatorType\`. The output is cast from the last product, not from its intermediate copy: that is Sigloom's choice, where Simulink's page leaves it open. With only one element, it is cast from the intermediate value.

Floating-point input ignores every type setting, \`outputType\` too.`,
  aliases: [
    { tool: 'Simulink', name: 'Matrix Product' },
    { tool: 'Simulink', name: 'Product of Elements', how: 'along all' },
    { tool: 'MATLAB', name: 'prod' },
  ],
  keywords: ['multiply elements'],
  params: {
    along: reducingAlong('columns'),
    intermediateType: dataType('input', {
      label: 'Intermediate type',
      help: 'The running product is cast to this before it meets the next element.',
      rules: ['input'],
    }),
    productType: { ...dotTypeParams.productType, advanced: false },
    accumulatorType: {
      ...dotTypeParams.accumulatorType,
      help: 'The type that the parts of a complex product are added in.',
    },
    outputType: { ...dotTypeParams.outputType, default: 'product' },
    ...casting,
  },
  symbol: ({ along }) => ({ text: `∏${alongMark(along)}` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: ({ in: x }, params) => ({
    out: signalSpec(typesOf(x, params).output, reducedShape(x, params.along), x.complex),
  }),
  report({ inputs, params }) {
    const { intermediate, product, accumulator } = typesOf(inputs.in, params);
    return [
      { label: 'Intermediate', value: typeName(intermediate) },
      { label: 'Product', value: typeName(product) },
      ...(inputs.in.complex ? [{ label: 'Accumulator', value: typeName(accumulator) }] : []),
    ];
  },
  output(k, { inputs: { in: x }, outputs: { out }, params }) {
    const types = typesOf(x, params);
    const running = k.scratch(signalSpec(types.intermediate, undefined, x.complex));
    eachLane(k, x, params.along, (lane, index) => {
      running.set(k.cast(lane.at(0), running.type, params));
      k.loop(Math.max(lane.size - 2, 0), (i) => {
        const product = multiply(k, running.at(), lane.at(k.add(i, 1)), types, params);
        running.set(k.cast(product, running.type, params));
      });
      // The last product skips the intermediate type, so an overflow there is not counted.
      const last =
        lane.size > 1 ? multiply(k, running.at(), lane.at(lane.size - 1), types, params) : running.at();
      out.set(k.cast(last, out.type, params), index);
    });
  },
});
