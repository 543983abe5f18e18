import { defineBlock } from '../../engine/block.ts';
import type { Scalar } from '../../engine/ir/builder.ts';
import { choice, scalar, seed, shape, toggle } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { generatorParams, generatorType, sourcePorts, sourceRate } from '../shared/generator.ts';
import { RandomSource } from '../shared/random.ts';

export const noise = defineBlock({
  type: 'Noise',
  category: 'Sources',
  summary: 'Makes white noise that is the same on every run.',
  help: 'Gaussian noise has the standard deviation `amplitude`; when complex, each part has half the variance, so the power is the same. Uniform noise lies within ±`amplitude`, in each part. Every element is independent.\n\nTwo blocks with one seed give the same samples, so give each its own.',
  aliases: [
    { tool: 'Simulink', name: 'Random Source' },
    { tool: 'Simulink', name: 'Random Number' },
    { tool: 'Xcos', name: 'RAND_m' },
  ],
  keywords: ['random', 'awgn', 'gaussian', 'uniform'],
  params: {
    distribution: choice(['gaussian', 'uniform'], {
      label: 'Distribution',
      help: 'How the values are spread.',
    }),
    amplitude: scalar(1, {
      label: 'Amplitude',
      help: 'The standard deviation if Gaussian, or the peak if uniform.',
      least: 0,
    }),
    mean: scalar(0, { label: 'Mean', help: 'Added to every element.', advanced: true }),
    seed: seed(),
    shape: shape({ label: 'Shape', help: 'The rows and columns of each sample.', advanced: true }),
    complex: toggle(false, { label: 'Complex', help: 'Gives independent real and imaginary parts.' }),
    ...generatorParams,
  },
  sourceRate,
  symbol: () => ({ icon: 'M2 12l2-5 2 10 2-13 2 14 2-8 2 10 2-14 2 10 2-7 2 3' }),
  ports: sourcePorts,
  infer: (_, params) => ({ out: signalSpec(generatorType(params), params.shape, params.complex) }),
  state: (k, { params }) => new RandomSource(k, params.seed),
  output(k, { params, outputs: { out } }, random) {
    const uniform = (): Scalar => k.sub(k.mul(random.uniform(), 2), 1);
    const draw = (): Scalar => {
      if (params.distribution === 'uniform')
        return params.complex ? k.complex(uniform(), uniform()) : uniform();
      return params.complex ? k.mul(random.normalPair(), Math.SQRT1_2) : k.re(random.normalPair());
    };
    k.fill(out, () => k.cast(k.add(k.mul(draw(), params.amplitude), params.mean), out.type, params));
  },
});
