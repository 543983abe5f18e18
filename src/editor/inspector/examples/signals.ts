import {
  compared,
  computed,
  constant,
  display,
  filtered,
  noise,
  noisyTone,
  resampled,
  scope,
  STACKED,
  STAIR,
  STEM,
  tone,
} from './patterns.ts';
import { part, port, ports, type Recipes } from './recipe.ts';

const phasor = tone({ complex: true });
const steps = part('steps', 'Clock', { unit: 'samples' });
const square = part('square', 'Square', { frequency: 100 });

export const MATH: Recipes = {
  Abs: compared('The magnitude of a tone is a full-wave rectifier.', tone()),
  ComplexToRealImag: {
    about: 'The parts of a phasor are a cosine and a sine.',
    build(subject) {
      const parts = subject({}, phasor);
      return scope([port(parts, 're'), port(parts, 'im')]);
    },
  },
  Convert: compared(
    'Four bits cannot hold the peaks, which wrap round. Set Overflow to saturate.',
    tone({ amplitude: 1.1 }),
    { outputType: 'fixdt(1,4,3)' },
    STAIR,
  ),
  Delay: compared('The tone, 10 samples later.', tone(), { length: 10 }),
  Gain: compared('The tone at half its level.', tone(), { gain: 0.5 }),
  MagnitudeAngle: computed('The length and the angle of 3 + 4i.', '3 + 4i', {}, ['magnitude', 'angle']),
  MagnitudeAngleToComplex: computed('A length of 2 at 30° is √3 + i.', { magnitude: '2', angle: 'pi/6' }),
  MathFunction: compared('The square of a tone has twice its frequency. Try another function.', tone(), {
    function: 'square',
  }),
  Product: {
    about: 'A slow tone times a fast one is amplitude modulation.',
    steps: 320,
    build: (subject) =>
      scope([subject({}, [tone({ frequency: 25 }), { ...tone({ frequency: 500 }), id: 'carrier' }])]),
  },
  Quantizer: compared(
    'A tone on the eight levels of three bits. Try dither.',
    tone({ amplitude: 0.8 }),
    { bits: 3 },
    STAIR,
  ),
  RealImagToComplex: computed('Two real numbers make 3 + 4i.', { re: '3', im: '4' }),
  RunningStatistics: compared('The RMS of all samples so far settles at 0.707.', tone({ frequency: 400 }), {
    statistic: 'rms',
  }),
  Saturate: compared('The tone is clipped at ±1.', tone({ amplitude: 1.5 })),
  Statistics: computed('The mean of each column. Try another statistic.', '[1 10; 2 20; 6 60]'),
  Sum: {
    about: 'Two tones 50 Hz apart beat. Signs of +- subtract.',
    steps: 480,
    build: (subject) => scope([subject({}, [tone({ frequency: 400 }), tone({ frequency: 450 })])]),
  },
  Trigonometry: compared('tanh is a soft limiter.', tone({ amplitude: 2 }), { function: 'tanh' }),
};

export const FILTERS: Recipes = {
  Biquad: filtered(
    'One second-order low-pass section. Bring the last coefficient nearer to 1, and it rings longer.',
  ),
  FFTFilter: filtered(
    'A long FIR filter, computed a block at a time.',
    { coefficients: 'fir1(127, 0.25)' },
    512,
  ),
  FIR: filtered('The impulse response of an FIR filter is its coefficients.'),
  IIR: filtered('One pole at 0.9 is a low-pass filter. Move it to −0.9 for a high-pass one.'),
  Integrator: compared('The integral of a square wave is a triangle.', square, {
    over: 'samples',
    gain: 0.05,
  }),
  LMS: {
    about: 'The filter learns an unknown system: the error dies away, and the weights become its taps.',
    steps: 400,
    build(subject) {
      const input = noise();
      const unknown = part('unknown', 'FIR', { coefficients: '[0.5 -0.3 0.2]' }, input);
      const filter = subject({ length: 3, stepSize: 0.03 }, ports({ in: input, desired: unknown }));
      return [scope([port(filter, 'error')]), display('weights', port(filter, 'weights'))];
    },
  },
  StateSpace: filtered('Two states that turn and shrink at each step make a damped resonance.'),
  TappedDelay: {
    about: 'After the count 0 to 9, the four latest samples, newest first.',
    steps: 10,
    build: (subject) => display('taps', subject({}, steps)),
  },
};

export const RATES: Recipes = {
  Buffer: {
    about: 'A count, gathered into frames of four. This is the last one.',
    steps: 9,
    build: (subject) => display('frame', subject({ size: 4 }, steps)),
  },
  CICDecimator: resampled(
    'A quarter of the rate, with no multiplier in the filter.',
    { factor: 4, normalize: true },
    125,
  ),
  CICInterpolator: resampled(
    'Four times the rate, with no multiplier in the filter.',
    { factor: 4, normalize: true },
    1000,
  ),
  Downsample: resampled(
    'Every fourth sample is kept. Set the tone to 2250 Hz: it aliases to the same samples.',
    { factor: 4 },
  ),
  FIRDecimator: resampled('Half the rate. A tone of 3000 Hz is filtered out, and does not alias.'),
  FIRInterpolator: resampled('Twice the rate, with the samples between filled in.'),
  FIRResampler: resampled('From 8 kHz to 12 kHz.'),
  FixedPointFFT: {
    about: 'Three cycles in 32 samples, halved at each stage: two bins of 0.25.',
    steps: 1,
    build: (subject) =>
      scope([subject({}, constant('frame', "0.5 * cos(2*pi*3*(0:31)'/32)", 'Q15'))], {
        ...STEM,
        complex: 'magnitude',
        vectors: 'latest',
      }),
  },
  Hold: resampled('Each sample is repeated three times.', { factor: 3 }, 500),
  OverlapAdd: {
    about: 'Frames that overlap by half, under a Hann window, add up to the tone again, 32 samples later.',
    build(subject) {
      const input = noisyTone();
      const frames = part('frames', 'Buffer', { size: 32, overlap: 16 }, input);
      return scope(
        [input, subject({ overlap: 16 }, part('window', 'WindowFcn', { sampling: 'periodic' }, frames))],
        STACKED,
      );
    },
  },
  Unbuffer: {
    about: 'Frames of 16 are played out again, which delays the tone by 16 samples.',
    build(subject) {
      const input = tone();
      return scope([input, subject({}, part('frames', 'Buffer', { size: 16 }, input))]);
    },
  },
  Upsample: resampled('Two zeros follow each sample.', { factor: 3 }, 500),
};
