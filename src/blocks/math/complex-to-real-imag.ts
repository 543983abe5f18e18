import { defineBlock } from '../../engine/block.ts';
import { signalSpec } from '../../engine/signal-spec.ts';

export const complexToRealImag = defineBlock({
  type: 'ComplexToRealImag',
  category: 'Math',
  summary: 'Splits a complex signal into its real and imaginary parts.',
  help: "Both parts keep the input's type and shape. The imaginary part of a real signal is 0.",
  aliases: [
    { tool: 'Simulink', name: 'Complex to Real-Imag' },
    { tool: 'Xcos', name: 'MATZREIM' },
    { tool: 'LabVIEW', name: 'Complex To Re/Im' },
    { tool: 'MATLAB', name: 'real' },
    { tool: 'MATLAB', name: 'imag' },
  ],
  keywords: ['iq', 'quadrature'],
  params: {},
  symbol: () => ({ text: 'a+jb' }),
  ports: () => ({ inputs: ['in'], outputs: ['re', 'im'] }),
  infer: ({ in: x }) => ({ re: signalSpec(x.type, x), im: signalSpec(x.type, x) }),
  output(k, { inputs, outputs }) {
    k.fill(outputs.re, (i) => k.re(inputs.in.at(i)));
    k.fill(outputs.im, (i) => k.im(inputs.in.at(i)));
  },
});
