import { isFloat } from '../../numerics/data-type.ts';
import { fft } from '../../numerics/fft.ts';
import { type Matrix, sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { integer, orAuto, type ParamValues } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { fourierTransform } from '../shared/fourier.ts';
import { firSections } from '../shared/coefficients.ts';
import { CHANNELS_HELP } from '../shared/history.ts';
import { firCoefficients } from '../shared/polyphase.ts';

const params = {
  coefficients: firCoefficients('fir1(255, 0.25)', 'The impulse response: a real or complex vector.'),
  blockSize: orAuto(
    integer('auto', {
      label: 'Block size',
      help: 'The samples filtered at once, and so the delay. auto is the number of coefficients, rounded up to a power of two.',
      least: 1,
      most: 2 ** 20,
    }),
  ),
};

function powerOfTwoFrom(least: number): number {
  return 2 ** Math.max(1, Math.ceil(Math.log2(least)));
}

function sizesOf({ coefficients, blockSize }: ParamValues<typeof params>): { block: number; length: number } {
  const block = blockSize ?? powerOfTwoFrom(sizeOf(coefficients));
  return { block, length: powerOfTwoFrom(block + sizeOf(coefficients) - 1) };
}

function spectrumOf({ re, im }: Matrix, length: number): Matrix {
  const padded = (taps: Float64Array): Float64Array => new Float64Array(length).map((_, i) => taps[i] ?? 0);
  return fft({ rows: length, columns: 1, re: padded(re), im: im && padded(im) });
}

export const fftFilter = defineBlock({
  type: 'FFTFilter',
  category: 'Filters',
  summary: 'Runs a long FIR filter by FFT and overlap-add.',
  help: `It gives the output of FIR, \`blockSize\` samples later and to within rounding error. The work for each sample grows only with the logarithm of the length. The input is floating point, and the delay lets the block close a feedback loop.\n\n${CHANNELS_HELP}`,
  aliases: [
    { tool: 'Simulink', name: 'Overlap-Add FFT Filter' },
    { tool: 'Simulink', name: 'Frequency-Domain FIR Filter' },
    { tool: 'MATLAB', name: 'fftfilt' },
  ],
  keywords: ['fast convolution', 'overlap-add', 'reverb'],
  params,
  symbol: () => ({ text: 'FFT FIR' }),
  figure: 'filter',
  filter: ({ coefficients }) => ({ ideal: firSections(coefficients), form: 'coefficients' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer({ in: x }, { coefficients }) {
    if (!isFloat(x.type))
      throw new BlockError('in is not floating point. Convert it to double, or use FIR.', {
        code: 'type-mismatch',
        port: 'in',
      });
    return { out: signalSpec(x.type, x, x.complex || coefficients.im !== undefined) };
  },
  report: (block) => [
    { label: 'Added delay', value: `${sizesOf(block.params).block} samples` },
    { label: 'FFT length', value: String(sizesOf(block.params).length) },
  ],
  feedthrough: () => [],
  state(k, { inputs: { in: x }, outputs: { out }, params: settings }) {
    const { block, length } = sizesOf(settings);
    const shape = { rows: length, columns: x.size };
    return {
      frames: k.state(signalSpec(x.type, shape, x.complex)),
      sums: k.state(signalSpec(x.type, shape, out.complex)),
      position: k.counter(block),
    };
  },
  output: (k, { outputs }, { sums, position }) => k.copy(outputs.out, sums.row(position.at())),
  update(k, { inputs, params: settings }, { frames, sums, position }) {
    const { block, length } = sizesOf(settings);
    k.copy(frames.row(position.at()), inputs.in);
    position.advance();
    k.when(k.not(position.at()), () => {
      const response = k.table(spectrumOf(settings.coefficients, length), frames.type);
      const [spectra, filtered] = [0, 1].map(() => k.scratch(signalSpec(frames.type, frames, true)));
      fourierTransform(k, spectra, frames, length, false);
      k.each(spectra, (bin, channel) =>
        spectra.set(k.mul(spectra.at(bin, channel), response.at(bin)), bin, channel),
      );
      fourierTransform(k, filtered, spectra, length, true);
      const tail = { rows: length - block, columns: sums.columns };
      if (tail.rows > 0) {
        k.each(tail, (row, channel) =>
          filtered.set(
            k.add(filtered.at(row, channel), sums.part(block, 0, tail).at(row, channel)),
            row,
            channel,
          ),
        );
      }
      k.fill(sums, (i) => (sums.complex ? filtered.at(i) : k.re(filtered.at(i))));
    });
  },
});
