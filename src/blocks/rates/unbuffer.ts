import { rational } from '../../numerics/rational.ts';
import { defineBlock } from '../../engine/block.ts';
import type { Counter } from '../../engine/ir/builder.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { keepingTime } from '../shared/keeping-time.ts';
import { asFrames, FRAMES_HELP, frameShape } from './frames.ts';

export const unbuffer = defineBlock({
  type: 'Unbuffer',
  category: 'Rates and frames',
  summary: "Gives a frame's elements one by one.",
  help: `The first element comes at the frame's own time, and a frame of N samples raises the rate N times. So Buffer without overlap, then Unbuffer, delays by N samples.\n\n${FRAMES_HELP} It comes out a row at a time.`,
  aliases: [{ tool: 'Simulink', name: 'Unbuffer' }],
  keywords: ['frame', 'parallel to serial', 'serialize'],
  params: {},
  symbol: () => ({ text: 'N → 1' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: ({ in: x }) => ({ out: signalSpec(x.type, { ...frameShape(x), rows: 1 }, x.complex) }),
  rateRatio: (inputs) => rational(frameShape(inputs.in).rows),
  state: (k, { inputs }) => k.counter(frameShape(inputs.in).rows),
  phases: () => [
    {
      reads: ['in'],
      writes: ['out'],
      run: (k, { inputs, outputs }, position) => k.copy(outputs.out, asFrames(inputs.in).row(position.at())),
    },
    keepingTime((position: Counter) => position.advance()),
  ],
});
