import { fixed } from '../../numerics/data-type.ts';
import { commonType } from '../../numerics/full-precision.ts';
import { defineBlock } from '../../engine/block.ts';
import { expandedShape, requireReal, signalSpec } from '../../engine/signal-spec.ts';

export const realImagToComplex = defineBlock({
  type: 'RealImagToComplex',
  category: 'Math',
  summary: 'Makes a complex signal from its real and imaginary parts.',
  help: 'The output has the narrowest type that holds both parts. A 1×1 part goes with every element of the other.',
  aliases: [
    { tool: 'Simulink', name: 'Real-Imag to Complex' },
    { tool: 'Xcos', name: 'MATZREIM' },
    { tool: 'LabVIEW', name: 'Re/Im To Complex' },
    { tool: 'MATLAB', name: 'complex' },
  ],
  keywords: ['iq', 'quadrature'],
  params: {},
  symbol: () => ({ text: 'a+jb' }),
  ports: () => ({ inputs: ['re', 'im'], outputs: ['out'] }),
  infer(inputs) {
    requireReal(inputs);
    const type = commonType([inputs.re.type, inputs.im.type]);
    return { out: signalSpec(type.kind === 'boolean' ? fixed(false, 1) : type, expandedShape(inputs), true) };
  },
  output: (k, { inputs, outputs }) => k.fill(outputs.out, (i) => k.complex(inputs.re.at(i), inputs.im.at(i))),
});
