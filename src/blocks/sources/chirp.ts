import { DOUBLE } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import { choice, orAuto, type ParamValues, scalar, toggle } from '../../engine/params.ts';
import { SCALAR, signalSpec } from '../../engine/signal-spec.ts';
import { exponentialLessOne, logOfFraction, phasor } from '../shared/elementary.ts';
import { generatorParams, generatorType, sourcePorts, sourceRate } from '../shared/generator.ts';

const AUTO_SAMPLES = 1000;
/** In cycles per sample. */
const AUTO = { linear: 0, logarithmic: 0.001, end: 0.5 };
const MOST_RATIO = 1e15;

const params = {
  sweep: choice(['linear', 'logarithmic'], {
    label: 'Sweep',
    help: 'Equal hertz, or equal octaves, in equal times.',
  }),
  startFrequency: orAuto(
    scalar('auto', {
      label: 'Start frequency',
      help: 'In hertz. auto is 0, or a thousandth of the sample rate if logarithmic.',
    }),
  ),
  endFrequency: orAuto(
    scalar('auto', { label: 'End frequency', help: 'In hertz. auto is half the sample rate.' }),
  ),
  duration: orAuto(
    scalar('auto', {
      label: 'Duration',
      help: `Of one sweep, in seconds. auto is ${AUTO_SAMPLES} samples.`,
      positive: true,
    }),
  ),
  amplitude: scalar(1, { label: 'Amplitude', help: 'The peak value.' }),
  phase: scalar(0, { label: 'Phase', help: 'In radians, at the start of each sweep.', advanced: true }),
  complex: toggle(false, { label: 'Complex', help: 'Gives cos + i·sin.' }),
  ...generatorParams,
};
type Settings = ParamValues<typeof params>;

function samplesIn({ duration }: Settings, sampleRate: number): number {
  if (duration === undefined) return AUTO_SAMPLES;
  return Math.min(Math.max(Math.round(duration * sampleRate), 1), Number.MAX_SAFE_INTEGER);
}

/** The integral of the frequency over n samples, in cycles. */
function cyclesAfter(k: Builder, n: Scalar, settings: Settings, sampleRate: number): Scalar {
  const { startFrequency, endFrequency, sweep } = settings;
  const start = startFrequency === undefined ? AUTO[sweep] : startFrequency / sampleRate;
  const end = endFrequency === undefined ? AUTO.end : endFrequency / sampleRate;
  const length = samplesIn(settings, sampleRate);
  if (sweep === 'linear' || start === end)
    return k.mul(n, k.add(k.mul(n, (end - start) / (2 * length)), start));
  const fraction = Math.min(start, end) / Math.max(start, end);
  if (fraction < 1 / MOST_RATIO)
    throw new BlockError(
      `The two frequencies differ by more than a factor of ${MOST_RATIO.toExponential()}. Bring them closer.`,
    );
  const growth = k.div(logOfFraction(k, k.constant(fraction, DOUBLE)), start < end ? -length : length);
  return k.mul(exponentialLessOne(k, k.mul(n, growth)), k.div(start, growth));
}

export const chirp = defineBlock({
  type: 'Chirp',
  category: 'Sources',
  summary: 'Makes a sine wave whose frequency sweeps.',
  help: 'The frequency goes from the start to the end in `duration`, rounded to whole samples, and then the sweep starts again. The output is `amplitude` times the sine of the phase; when complex, the real part is its cosine, and frequencies may be negative.',
  aliases: [
    { tool: 'Simulink', name: 'Chirp Signal' },
    { tool: 'MATLAB', name: 'chirp', how: 'with a phase of pi/2' },
  ],
  keywords: ['sweep', 'swept sine', 'radar', 'lfm'],
  params,
  sourceRate,
  symbol: () => ({ icon: 'M1 12C4 1 7 1 9 12s3.5 10 5 0 2.5-10 3.5 0 1.7 10 2.5 0 1.3-10 2 0' }),
  ports: sourcePorts,
  infer(_, settings) {
    for (const parameter of ['startFrequency', 'endFrequency'] as const) {
      if (settings.sweep === 'logarithmic' && (settings[parameter] ?? 1) <= 0)
        throw new BlockError('A logarithmic sweep cannot reach 0 Hz. Write a frequency above 0.', {
          code: 'bad-parameter',
          parameter,
        });
    }
    return { out: signalSpec(generatorType(settings), SCALAR, settings.complex) };
  },
  state: (k, block) => k.counter(samplesIn(block.params, block.sampleRate)),
  output(k, { params: settings, outputs: { out }, sampleRate }, position) {
    const cycles = cyclesAfter(k, k.narrow(position.at(), DOUBLE), settings, sampleRate);
    const point = phasor(k, k.add(cycles, settings.phase / (2 * Math.PI)));
    out.set(k.cast(k.mul(settings.complex ? point : k.im(point), settings.amplitude), out.type, settings));
  },
  update: (_k, _block, position) => position.advance(),
});
