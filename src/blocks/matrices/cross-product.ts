import { complexSumType, productType, sumType } from '../../numerics/full-precision.ts';
import { defineBlock } from '../../engine/block.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { requireVector } from '../linear-algebra/shapes.ts';
import { losslessOutput, outputTypeOf } from './lossless-output.ts';

export const crossProduct = defineBlock({
  type: 'CrossProduct',
  category: 'Matrices',
  summary: 'Gives the cross product of two vectors of three elements.',
  help: 'The output is `in1 × in2`, with the shape of `in1`. Complex elements are not conjugated. In fixed point it is exact up to one cast to `outputType`.',
  aliases: knownAs({ Simulink: ['Cross Product'], MATLAB: ['cross'], Activate: ['CrossProduct'] }),
  keywords: ['vector product', 'torque', 'normal'],
  params: losslessOutput,
  symbol: () => ({ text: 'a × b', portLabels: { in1: 'a', in2: 'b' } }),
  ports: () => ({ inputs: ['in1', 'in2'], outputs: ['out'] }),
  infer(inputs, params) {
    for (const port of ['in1', 'in2']) requireVector(inputs, port, [3]);
    const { in1: a, in2: b } = inputs;
    const product = productType(a.type, b.type);
    const type = a.complex && b.complex ? complexSumType(product) : product;
    const auto = sumType([{ type }, { type, negated: true }]);
    return { out: signalSpec(outputTypeOf([a, b], params, auto), a, a.complex || b.complex) };
  },
  output(k, { inputs: { in1: a, in2: b }, outputs: { out }, params }) {
    for (let i = 0; i < 3; i++) {
      const [next, last] = [(i + 1) % 3, (i + 2) % 3];
      out.set(
        k.cast(k.sub(k.mul(a.at(next), b.at(last)), k.mul(a.at(last), b.at(next))), out.type, params),
        i,
      );
    }
  },
});
