import { defineBlock } from '../../engine/block.ts';
import { choice, orAuto, type ParamValues, scalar } from '../../engine/params.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { requireReal } from '../../engine/signal-spec.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { requireVectors, title } from './common.ts';

/** The rates in hertz that every browser plays. Others are played by resampling. */
export const AUDIO_RATES = { least: 8000, most: 96_000 };
const LEAST_AUDIBLE_RATE = 100;

const params = {
  channels: choice(['mono', 'stereo'], { label: 'Channels', help: 'Stereo has an input for each side.' }),
  fullScale: orAuto(
    scalar('auto', {
      label: 'Full scale',
      help: "The amplitude that is loudest. auto is 1, or half the type's range for an integer.",
      positive: true,
    }),
  ),
  encoding: choice(['pcm16', 'pcm24', 'float32'], {
    label: 'WAV encoding',
    help: 'Integers of 16 or 24 bits, which clip at full scale, or floating point.',
  }),
  title,
};

export type AudioParams = ParamValues<typeof params>;

export const audioOut = defineBlock({
  type: 'AudioOut',
  category: 'Instruments',
  summary: 'Plays a signal, and saves it as a WAV file.',
  help: 'Press Play on its plot to listen, to the finished run or to a continuous one as it goes. A vector is taken as a frame of consecutive samples. The plot says how many samples lie beyond full scale.',
  aliases: [
    { tool: 'Simulink', name: 'Audio Device Writer' },
    { tool: 'MATLAB', name: 'sound' },
    { tool: 'MATLAB', name: 'audiowrite' },
  ],
  keywords: ['speaker', 'listen', 'wav', 'play'],
  params,
  instrument: 'audio',
  symbol: () => ({ icon: 'M3 9h4l5-4v14l-5-4H3zM15.5 9a4 4 0 0 1 0 6M18 6a8 8 0 0 1 0 12' }),
  ports: ({ channels }) => ({ inputs: channels === 'stereo' ? ['left', 'right'] : ['in'], outputs: [] }),
  infer(inputs) {
    requireReal(inputs);
    if (new Set(Object.values(inputs).map(sizeOf)).size > 1) {
      throw new BlockError('left and right differ in length. Give their frames the same size.', {
        code: 'shape-mismatch',
      });
    }
    return requireVectors(inputs);
  },
  warnings({ inputs, sampleRate }) {
    const rate = sampleRate * sizeOf(Object.values(inputs)[0]);
    return rate < LEAST_AUDIBLE_RATE
      ? [`At ${rate} samples a second there is nothing to hear. Set the model's sample rate to 8000 or more.`]
      : [];
  },
});
