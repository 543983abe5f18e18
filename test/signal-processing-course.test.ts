import { expect, it } from 'vitest';
import { simulate } from '../src/index.ts';
import { diagram } from './support/models.ts';
import { chain, convolved, expectClose, range, stored } from './support/signals.ts';

async function run(blocks, wires, steps, sampleRate = 1) {
  const { outputs, diagnostics } = (
    await simulate(diagram(blocks, wires, { simulation: { sampleRate, steps } }))
  ).toJSON();
  expect(diagnostics).toEqual([]);
  return outputs;
}

/** Wires that join blocks one after another. */
function series(text) {
  const ends = text.split(' ');
  return ends.slice(1).map((to, i) => `${ends[i].replace(/\.in\d$/, '')} -> ${to}`);
}

it('AM: an I/Q receiver finds the envelope', async () => {
  const { y } = await run(
    {
      message: ['Sine', { frequency: 50, amplitude: 0.5, offset: 1 }],
      carrier: ['Sine', { frequency: 2000, phase: 1 }],
      modulator: ['Product'],
      oscillator: ['Sine', { frequency: -2000, amplitude: 2, complex: true }],
      mixer: ['Product'],
      lowPass: ['FIRDecimator', { factor: 8 }],
      envelope: ['Abs'],
      y: ['Output'],
    },
    [
      ...series('message modulator.in1 mixer.in1 lowPass envelope y'),
      'carrier -> modulator.in2',
      'oscillator -> mixer.in2',
    ],
    800,
    8000,
  );
  const sent = range(100).map((k) => 1 + 0.5 * Math.sin((2 * Math.PI * 50 * (k - 10)) / 1000));
  expectClose(y.re.slice(20), sent.slice(20), 2e-3);
});

it('FM: a discriminator undoes the modulator', async () => {
  const { y, x } = await run(
    {
      message: ['Triangle'],
      phase: ['Integrator', { over: 'samples', method: 'backward-euler' }],
      modulator: ['Trigonometry', { function: 'phasor' }],
      last: ['Delay', { initial: 1 }],
      conjugate: ['MathFunction', { function: 'conj' }],
      turn: ['Product'],
      polar: ['MagnitudeAngle'],
      x: ['Output'],
      y: ['Output'],
    },
    [
      ...series('message phase modulator last conjugate turn.in2 polar'),
      'modulator -> turn.in1',
      'polar.angle -> y',
      'message -> x',
    ],
    300,
  );
  expectClose(y.re, x.re);
});

it('pulse shaping: a matched filter gives the symbols back', async () => {
  const pulse = { factor: 4, coefficients: 'rcosdesign(0.5, 16, 4)' };
  const { y, x } = await run(
    {
      symbols: ['RandomSymbols', { alphabet: 'qam', order: 16 }],
      send: ['FIRInterpolator', pulse],
      receive: ['FIRDecimator', pulse],
      x: ['Output'],
      y: ['Output'],
    },
    [...series('symbols send receive y'), 'symbols -> x'],
    200,
  );
  expectClose([y.re.slice(16), y.im.slice(16)], [x.re.slice(0, -16), x.im.slice(0, -16)], 0.01);
});

it('noise shaping: feeding the error back lets three bits carry ten', async () => {
  const { y } = await run(
    {
      level: ['Step', { final: 0.3 }],
      wanted: ['Sum', { signs: '+-' }],
      coarse: ['Quantizer', { bits: 3 }],
      error: ['Sum', { signs: '+-' }],
      shaping: ['FIR', { coefficients: '[0 2 -1]' }],
      smooth: ['CICDecimator', { factor: 32, normalize: true }],
      y: ['Output'],
    },
    [
      ...series('level wanted.in1 coarse error.in1 shaping wanted.in2'),
      'wanted -> error.in2',
      ...series('coarse smooth y'),
    ],
    1024,
  );
  expectClose(y.re.slice(4), Array(28).fill(0.3), 2 ** -10);
});

it('fast convolution: frames, FFTs and overlap-add make an FIR filter', async () => {
  const model = chain([
    ['Buffer', { size: 5 }],
    ['MatrixGain', { gain: 'eye(8, 5)' }],
    ['FFT'],
    ['Gain', { gain: "fft([4 3 2 1]', 8)" }],
    ['FFT', { inverse: true }],
    ['OverlapAdd', { overlap: 3 }],
  ]);
  const { y } = (await simulate(model, { inputs: { x: { re: stored.x } }, steps: stored.x.length })).toJSON()
    .outputs;
  expectClose(y.re, convolved([0, 0, 0, 0, 0, 4, 3, 2, 1], stored.x));
});
