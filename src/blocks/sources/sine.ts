import { defineBlock } from '../../engine/block.ts';
import { orAuto, scalar, toggle } from '../../engine/params.ts';
import { SCALAR, signalSpec } from '../../engine/signal-spec.ts';
import { CyclePosition } from '../shared/cycle-position.ts';
import { phasor } from '../shared/elementary.ts';
import { generatorParams, generatorType, sourcePorts, sourceRate } from '../shared/generator.ts';

const AUTO_PERIOD = 100;

export const sine = defineBlock({
  type: 'Sine',
  category: 'Sources',
  summary: 'Makes a sine wave, or a complex phasor.',
  help: 'The output is `amplitude · sin(2π · frequency · t + phase) + offset`. When complex, it is `amplitude · exp(i · (2π · frequency · t + phase)) + offset`, so the real part is a cosine.\n\nThe phase does not drift however long the run, and the samples are the same in every browser.',
  aliases: [
    { tool: 'Simulink', name: 'Sine Wave' },
    { tool: 'Xcos', name: 'GENSIN_f' },
  ],
  keywords: ['cosine', 'tone', 'oscillator', 'carrier', 'phasor'],
  params: {
    frequency: orAuto(
      scalar('auto', { label: 'Frequency', help: `In hertz. auto is one cycle in ${AUTO_PERIOD} samples.` }),
    ),
    amplitude: scalar(1, { label: 'Amplitude', help: 'The peak value.' }),
    phase: scalar(0, { label: 'Phase', help: 'In radians, at time 0.' }),
    offset: scalar(0, { label: 'Offset', help: 'Added to every sample.', advanced: true }),
    complex: toggle(false, { label: 'Complex', help: 'Gives cos + i·sin.' }),
    ...generatorParams,
  },
  sourceRate,
  symbol: () => ({ icon: 'M2 12C5 1 9 1 12 12s7 11 10 0' }),
  ports: sourcePorts,
  infer: (_, params) => ({ out: signalSpec(generatorType(params), SCALAR, params.complex) }),
  state: (k, { params, sampleRate }) =>
    new CyclePosition(k, params.frequency ?? sampleRate / AUTO_PERIOD, sampleRate),
  output(k, { params, outputs: { out } }, position) {
    const point = phasor(k, k.add(position.turns(), params.phase / (2 * Math.PI)));
    out.set(
      k.cast(
        k.add(k.mul(params.complex ? point : k.im(point), params.amplitude), params.offset),
        out.type,
        params,
      ),
    );
  },
  update: (_k, _block, position) => position.advance(),
});
