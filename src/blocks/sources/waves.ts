import { type BlockDefinition, defineBlock } from '../../engine/block.ts';
import type { Builder, Operand, Scalar } from '../../engine/ir/builder.ts';
import { orAuto, type ParamValues, scalar } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { CyclePosition } from '../shared/cycle-position.ts';
import { generatorParams, generatorType, sourcePorts, sourceRate } from '../shared/generator.ts';

const AUTO_PERIOD = 100;

const waveParams = {
  frequency: orAuto(
    scalar('auto', { label: 'Frequency', help: `In hertz. auto is one cycle in ${AUTO_PERIOD} samples.` }),
  ),
  amplitude: scalar(1, { label: 'Amplitude', help: 'The peak value.' }),
  phase: scalar(0, { label: 'Phase', help: 'In radians, at time 0. A cycle is 2π.' }),
  offset: scalar(0, { label: 'Offset', help: 'Added to every sample.', advanced: true }),
};
const plainParams = { ...waveParams, ...generatorParams };
type Settings = ParamValues<typeof plainParams>;

const WAVE_HELP =
  'The wave is sampled as it is, so its harmonics above half the sample rate alias. The phase does not drift however long the run.';

/** `height` is from −1 to 1, for a part of the cycle from 0 to 1. */
function wave<Params extends Settings>(
  height: (k: Builder, turns: Scalar, params: Params) => Operand,
): Pick<
  BlockDefinition<Params, CyclePosition>,
  'category' | 'sourceRate' | 'ports' | 'infer' | 'state' | 'output' | 'update'
> {
  return {
    category: 'Sources',
    sourceRate,
    ports: sourcePorts,
    infer: (_, params) => ({ out: signalSpec(generatorType(params)) }),
    state: (k, { params, sampleRate }) =>
      new CyclePosition(k, params.frequency ?? sampleRate / AUTO_PERIOD, sampleRate),
    output(k, { params, outputs: { out } }, position) {
      const turns = k.add(position.turns(), params.phase / (2 * Math.PI));
      const unit = height(k, k.sub(turns, k.math('floor', turns)), params);
      out.set(k.cast(k.add(k.mul(unit, params.amplitude), params.offset), out.type, params));
    },
    update: (_k, _block, position) => position.advance(),
  };
}

const squareParams = {
  ...waveParams,
  duty: scalar(0.5, {
    label: 'Duty cycle',
    help: 'The part of each cycle that is high, from 0 to 1.',
    least: 0,
    most: 1,
  }),
  ...generatorParams,
};

export const square = defineBlock({
  type: 'Square',
  summary: 'Makes a square wave.',
  help: `Each cycle starts at \`+amplitude\`, and drops to \`−amplitude\` after the part \`duty\` of it. ${WAVE_HELP}`,
  aliases: [
    { tool: 'MATLAB', name: 'square', how: 'the duty cycle is a fraction, not a percentage' },
    { tool: 'Xcos', name: 'GENSQR_f' },
  ],
  keywords: ['rectangular', 'pwm', 'signal generator'],
  params: squareParams,
  symbol: () => ({ icon: 'M2 18V6h7v12h7V6h6' }),
  ...wave((k, turns, { duty }: ParamValues<typeof squareParams>) =>
    k.select(k.less(turns, duty), k.constant(1, turns.type), k.constant(-1, turns.type)),
  ),
});

export const sawtooth = defineBlock({
  type: 'Sawtooth',
  summary: 'Makes a sawtooth wave.',
  help: `Each cycle rises from \`−amplitude\` towards \`+amplitude\`. ${WAVE_HELP}`,
  aliases: [
    { tool: 'MATLAB', name: 'sawtooth' },
    { tool: 'Xcos', name: 'SAWTOOTH_f' },
  ],
  keywords: ['signal generator'],
  params: plainParams,
  symbol: () => ({ icon: 'M2 18L12 6v12L22 6v12' }),
  ...wave((k, turns) => k.sub(k.mul(turns, 2), 1)),
});

export const triangle = defineBlock({
  type: 'Triangle',
  summary: 'Makes a triangle wave.',
  help: `Each cycle rises from \`−amplitude\` to \`+amplitude\` at its middle, and falls back. ${WAVE_HELP}`,
  aliases: [{ tool: 'MATLAB', name: 'sawtooth', how: 'with a width of 0.5' }],
  keywords: ['signal generator'],
  params: plainParams,
  symbol: () => ({ icon: 'M2 18L7 6l5 12 5-12 5 12' }),
  ...wave((k, turns) => k.sub(1, k.abs(k.sub(k.mul(turns, 4), 2)))),
});
