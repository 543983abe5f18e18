import { windowedFir } from '../../numerics/filter-design/windowed-fir.ts';
import { type Matrix, rowMatrix, scalarMatrix } from '../../numerics/matrix.ts';
import { rational } from '../../numerics/rational.ts';
import { makeWindow } from '../../numerics/windows.ts';
import { defineBlock } from '../../engine/block.ts';
import { integer, orAuto, type ParamValues } from '../../engine/params.ts';
import { CHANNELS_HELP } from '../shared/history.ts';
import { firBehaviour, firCoefficients, firTypeParams, type Polyphase } from '../shared/polyphase.ts';
import { rateFactor } from './factor.ts';

const MOST_FACTOR = 2 ** 14;
/** Of the automatic filter: the zero crossings on each side of its peak, and its Kaiser window's beta. */
const CROSSINGS = 10;
const BETA = 5;

/** The checker asks for a block's filter many times. */
let lastDesign: Polyphase | undefined;

function lowPass(up: number, down: number): Matrix {
  const widest = Math.max(up, down);
  if (widest === 1) return scalarMatrix(1);
  const order = 2 * CROSSINGS * widest;
  const window = makeWindow('kaiser', order + 1, { beta: BETA });
  return rowMatrix(windowedFir(order, [1 / widest], { window }).map((tap) => tap * up));
}

function resampling(coefficients: Matrix | undefined, up: number, down: number): Polyphase {
  if (coefficients) return { coefficients, up, down };
  if (lastDesign?.up !== up || lastDesign.down !== down)
    lastDesign = { coefficients: lowPass(up, down), up, down };
  return lastDesign;
}

const filterParams = {
  coefficients: orAuto(
    firCoefficients(
      'auto',
      'The impulse response, at the rate between the two changes. auto designs a low-pass filter.',
    ),
  ),
  ...firTypeParams,
};

function commonHelp(widest: string, gain: string): string {
  return `\`auto\` coefficients are \`${gain}fir1(20*${widest}, 1/${widest}, kaiser(20*${widest} + 1, 5))\`. The types are those of FIR. ${CHANNELS_HELP}`;
}

const decimatorParams = {
  factor: rateFactor('M: the input rate over the output rate.', MOST_FACTOR),
  ...filterParams,
};

export const firDecimator = defineBlock({
  type: 'FIRDecimator',
  category: 'Rates and frames',
  summary: 'Filters, and lowers the rate M times.',
  help: `It gives the bits of FIR then Downsample, for 1/M of the work, since it computes only the samples that it keeps.\n\n${commonHelp('M', '')}`,
  aliases: [
    { tool: 'Simulink', name: 'FIR Decimation' },
    { tool: 'MATLAB', name: 'upfirdn' },
  ],
  keywords: ['polyphase', 'anti-aliasing', 'downsample', 'decimate'],
  params: decimatorParams,
  symbol: ({ factor }) => ({ text: `FIR ↓${factor}` }),
  rateRatio: (_, { factor }) => rational(1, factor),
  ...firBehaviour(({ coefficients, factor }: ParamValues<typeof decimatorParams>) =>
    resampling(coefficients, 1, factor),
  ),
});

const interpolatorParams = {
  factor: rateFactor('L: the output rate over the input rate.', MOST_FACTOR),
  ...filterParams,
};

export const firInterpolator = defineBlock({
  type: 'FIRInterpolator',
  category: 'Rates and frames',
  summary: 'Raises the rate L times, and filters.',
  help: `It gives the values of Upsample then FIR, for 1/L of the work, since it skips the zeros. Coefficients that sum to L keep the amplitude. For pulse shaping, write \`rcosdesign(0.35, 8, L)\`.\n\n${commonHelp('L', 'L*')}`,
  aliases: [
    { tool: 'Simulink', name: 'FIR Interpolation' },
    { tool: 'Simulink', name: 'Raised Cosine Transmit Filter', how: 'with rcosdesign coefficients' },
  ],
  keywords: ['polyphase', 'anti-imaging', 'upsample', 'pulse shaping', 'oversample'],
  params: interpolatorParams,
  symbol: ({ factor }) => ({ text: `↑${factor} FIR` }),
  rateRatio: (_, { factor }) => rational(factor),
  ...firBehaviour(({ coefficients, factor }: ParamValues<typeof interpolatorParams>) =>
    resampling(coefficients, factor, 1),
  ),
});

const resamplerParams = {
  up: integer(3, { label: 'Up', help: 'L: the rate is multiplied by this.', least: 1, most: MOST_FACTOR }),
  down: integer(2, { label: 'Down', help: 'M: the rate is divided by this.', least: 1, most: MOST_FACTOR }),
  ...filterParams,
};

export const firResampler = defineBlock({
  type: 'FIRResampler',
  category: 'Rates and frames',
  summary: 'Changes the rate by a fraction L/M.',
  help: `It gives the values of Upsample by L, FIR, then Downsample by M, but nothing runs at the high rate between them. 160/147 takes 44.1 kHz to 48 kHz.\n\n${commonHelp('max(L,M)', 'L*')}`,
  aliases: [
    { tool: 'Simulink', name: 'FIR Rate Conversion' },
    { tool: 'MATLAB', name: 'resample', how: "but the filter's delay is not removed" },
  ],
  keywords: ['polyphase', 'rational', 'sample rate conversion'],
  params: resamplerParams,
  symbol: ({ up, down }) => ({ text: `↑${up} ↓${down}` }),
  rateRatio: (_, { up, down }) => rational(up, down),
  ...firBehaviour(({ coefficients, up, down }: ParamValues<typeof resamplerParams>) =>
    resampling(coefficients, up, down),
  ),
});
