import { display, noise, noisyTone, constant, scope, shown, STAIR, STEM, tone, count } from './patterns.ts';
import { part, port, ports, type Recipes } from './recipe.ts';

/** Bytes 0, 40, 80, 120, 80, 40, 0, −40 and −80. */
const RECORDING = { file: 'recording.csv', shape: [1, 1], encoding: 'int8', base64: 'AChQeFAoANiw' };

export const SOURCES: Recipes = {
  Chirp: shown(
    'A tone that sweeps from 0 to 800 Hz. Try a complex one.',
    { startFrequency: 0, endFrequency: 800 },
    {},
    400,
  ),
  Clock: shown('The time of each sample. Change the unit to count samples.', {}, STEM, 24),
  Constant: {
    about: 'π as a double, and rounded to eight bits with five after the point.',
    steps: 1,
    build: (subject) => [
      display('exact', subject({ value: 'pi' })),
      display('rounded', subject({ value: 'pi', outputType: 'fixdt(1,8,5)' })),
    ],
  },
  FileSource: shown(
    'Nine samples that the model carries, played over and over. Drop a CSV or WAV file on the page to play your own.',
    { data: RECORDING, afterEnd: 'repeat' },
    STEM,
    36,
  ),
  Impulse: shown(
    'One sample of 1, five steps in. A filter answers it with its impulse response.',
    { delay: 5 },
    STEM,
    24,
  ),
  Noise: {
    about: 'Gaussian noise and its histogram. Try the uniform distribution, or another seed.',
    steps: 4000,
    build(subject) {
      const source = subject();
      return [scope([source]), part('histogram', 'Histogram', {}, source)];
    },
  },
  Pulse: shown('True for 3 steps in every 10.', { period: 10, width: 3 }, STAIR, 40),
  Ramp: shown('A line that starts to rise after 8 steps.', { delay: 8 }, STEM, 24),
  RandomSymbols: {
    about: 'Random points of 16-QAM. Try psk, or another order.',
    build: (subject) => part('constellation', 'Constellation', {}, subject({ alphabet: 'qam', order: 16 })),
  },
  Sawtooth: shown('Four cycles at 200 Hz.', { frequency: 200 }),
  Sequence: shown('A list of values, one each step, over and over.', { values: '[3 1 4 1 5]' }, STEM, 20),
  Sine: shown('Two cycles at 100 Hz. At 7900 Hz the samples are the same but for their sign.', {
    frequency: 100,
  }),
  Slider: {
    about: 'Drag the slider to set the level of the tone.',
    build: (subject) => scope([part('level', 'Product', {}, [tone(), subject()])], { yLimits: '[-1 1]' }),
  },
  Square: shown(
    'A 200 Hz wave that is high for a quarter of each cycle.',
    { frequency: 200, duty: 0.25 },
    STAIR,
  ),
  Step: shown('It goes from 0 to 1 after 8 steps.', { delay: 8 }, STEM, 24),
  Triangle: shown('Four cycles at 200 Hz.', { frequency: 200 }),
};

export const INSTRUMENTS: Recipes = {
  Assert: {
    about: 'The tone stays within ±1, so the run passes. Raise its amplitude to 1.1 and the run stops.',
    build(subject) {
      const input = tone({ amplitude: 0.9 });
      return [subject({ lower: -1, upper: 1 }, input), scope([input])];
    },
  },
  AudioOut: {
    about: 'One second of the note A. Press play on its plot.',
    steps: 8000,
    build: (subject) => subject({}, tone({ frequency: 440, amplitude: 0.3 })),
  },
  Constellation: {
    about: 'QPSK symbols in noise. Raise the noise until the clouds meet.',
    steps: 1000,
    build: (subject) =>
      subject(
        {},
        part('received', 'Sum', {}, [
          part('symbols', 'RandomSymbols'),
          noise({ amplitude: 0.15, seed: 2, complex: true }),
        ]),
      ),
  },
  Display: {
    about: 'One fixed-point number, as its value and as its bits.',
    steps: 1,
    build(subject) {
      const number = constant('number', -0.375, 'Q7');
      return [subject({}, number), subject({ format: 'binary' }, number)];
    },
  },
  EyeDiagram: {
    about: 'Two-level symbols through a low-pass filter. Lower its cut-off and the eye closes.',
    steps: 800,
    build(subject) {
      const symbols = part('symbols', 'RandomSymbols', { alphabet: 'pam', order: 2, sampleRate: 1000 });
      return subject(
        {},
        part(
          'channel',
          'FIR',
          { coefficients: 'fir1(24, 0.15)' },
          part('hold', 'Hold', { factor: 8 }, symbols),
        ),
      );
    },
  },
  FrequencyResponse: {
    about: 'The gain of an eight-point average, from its impulse response.',
    build: (subject) =>
      subject({}, [part('average', 'FIR', { coefficients: 'ones(1,8)/8' }, part('impulse', 'Impulse'))]),
  },
  Histogram: {
    about: 'A sine spends most of its time near its peaks.',
    steps: 4000,
    build: (subject) => subject({}, tone({ frequency: 101 })),
  },
  LogicAnalyzer: {
    about: 'A counter, and the flag that marks its last count.',
    steps: 24,
    build(subject) {
      const counter = count({ modulus: 6 });
      return subject({ inputs: 2 }, [counter, port(counter, 'last')]);
    },
  },
  MatrixView: {
    about: 'A multiplication table as colours.',
    steps: 1,
    build: (subject) => subject({}, constant('table', "(1:8)' * (1:8)")),
  },
  PoleZero: {
    about: 'A resonator: zeros at ±1, and two poles just inside the circle.',
    steps: 1,
    build: (subject) =>
      subject({}, ports({ b1: constant('b', '[1 0 -1]'), a1: constant('a', '[1 -1.2 0.81]') })),
  },
  Scope: {
    about: 'Two signals against time. Drag across the plot to zoom, or try the stacked layout.',
    build: (subject) =>
      subject({ inputs: 2 }, [tone(), part('square', 'Square', { frequency: 150, amplitude: 0.5 })]),
  },
  Spectrogram: {
    about: 'A sweep draws a rising line.',
    steps: 8000,
    build: (subject) => subject({}, part('sweep', 'Chirp', { startFrequency: 0, endFrequency: 4000 })),
  },
  Spectrum: {
    about: 'A 1 kHz tone above a floor of noise. Try another window.',
    steps: 4096,
    build: (subject) => subject({}, [noisyTone({ frequency: 1000 })]),
  },
  XYPlot: {
    about: 'Tones in the ratio 2 to 3 draw a Lissajous figure.',
    steps: 161,
    build: (subject) => subject({}, ports({ x: tone(), y: tone({ frequency: 150 }) })),
  },
};
