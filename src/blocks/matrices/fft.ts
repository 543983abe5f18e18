import { defineBlock } from '../../engine/block.ts';

import { toggle } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { laneLength } from '../shared/along.ts';
import { fourierTransform } from '../shared/fourier.ts';
import { requireFloat } from './requirements.ts';

export const fft = defineBlock({
  type: 'FFT',
  category: 'Matrices',
  summary: 'Gives the discrete Fourier transform of a vector, or of each column.',
  help: 'Any length works, and powers of two are the fastest. The first bin is 0 Hz. The inverse scales by 1/N, so that it undoes the transform. The output is always complex, in the precision of the input.\n\nIt transforms the elements of one sample. To transform a stream, gather it into frames with a Buffer first.',
  aliases: knownAs({
    Simulink: ['FFT', ['IFFT', 'inverse on']],
    MATLAB: ['fft', ['ifft', 'inverse on']],
    Activate: ['FFT'],
  }),
  keywords: ['Fourier', 'DFT', 'spectrum', 'frequency'],
  params: { inverse: toggle(false, { label: 'Inverse', help: 'Transforms back, and scales by 1/N.' }) },
  symbol: ({ inverse }) => ({ text: inverse ? 'IFFT' : 'FFT' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer({ in: x }) {
    requireFloat('in', x, 'FFT');
    return { out: signalSpec(x.type, x, true) };
  },
  warnings: ({ inputs }) =>
    laneLength(inputs.in, 'first') === 1
      ? ['The input is one number, which is its own transform. Put a Buffer before it to make frames.']
      : [],
  output(k, { inputs: { in: x }, outputs: { out }, params }) {
    fourierTransform(k, out, x, laneLength(x, 'first'), params.inverse);
  },
});
