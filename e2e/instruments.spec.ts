import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

const settings = (steps: number, sampleRate = 1) => ({ simulation: { sampleRate, steps } });

test('Scope and Output plot real and complex samples against seconds', async ({ editor }) => {
  await editor.open(
    placedModel(
      {
        a: ['Sequence', 0, 0, { values: '[1 -2 3]' }],
        b: ['Sequence', 0, 80, { values: '[1i 2]' }],
        scope: ['Scope', 200, 40, { inputs: 2, style: 'stem' }],
        y: ['Output', 200, 0],
      },
      ['a > scope.in1', 'b > scope.in2', 'a > y.in'],
      settings(4, 8),
    ),
  );
  const scope = editor.plot('scope');
  expect(await scope.traces()).toMatchObject([
    { name: 'a', x: [0, 0.125, 0.25, 0.375], y: [1, -2, 3, 1] },
    { name: 'Re b', y: [0, 2, 0, 2] },
    { name: 'Im b', y: [1, 0, 1, 0] },
  ]);
  await expect(scope.card.getByText('Time (s)')).toBeVisible();
  await scope.card.getByRole('button', { name: 'Re b' }).click();
  expect((await scope.traces()).map(({ name }) => name)).toEqual(['a', 'Im b']);
  expect(await editor.plot('y').values()).toEqual([1, -2, 3, 1]);
});

test('Display shows a matrix, and stored integers wider than a double', async ({ editor }) => {
  await editor.open(
    placedModel(
      {
        k: ['Constant', 0, 0, { value: '[0.5 -1; 0.25 0]', outputType: 'fixdt(1,72,70)' }],
        shown: ['Display', 200, 0],
      },
      ['k > shown.in'],
    ),
  );
  const cells = editor.block('shown').locator('td');
  await expect(cells).toHaveText(['0.5', '-1', '0.25', '0']);
  await editor.setParameter('shown', 'format', 'stored');
  await expect(cells).toHaveText([2n ** 69n, -(2n ** 70n), 2n ** 68n, 0n].map(String));
  await editor.setField('format', 'hex');
  await expect(cells.nth(1)).toHaveText('0xC00000000000000000');
});

test('MatrixView shows the last step, and the others by its slider', async ({ editor, page }) => {
  await editor.open(
    placedModel(
      {
        n: ['Sequence', 0, 0, { values: '1:3' }],
        scale: ['Gain', 100, 0, { gain: '[1 2 3; 4 5 6]' }],
        view: ['MatrixView', 260, 0],
      },
      ['n > scale.in', 'scale > view.in'],
      settings(3),
    ),
  );
  const view = editor.plot('view');
  expect((await view.traces())[0].z).toEqual([
    [3, 6, 9],
    [12, 15, 18],
  ]);
  await view.card.getByRole('slider', { name: 'Step' }).focus();
  await page.keyboard.press('ArrowLeft');
  await expect(view.card.getByText('Step 1 · 1 s')).toBeVisible();
  expect((await view.traces())[0].z).toEqual([
    [2, 4, 6],
    [8, 10, 12],
  ]);
});

test('Spectrum and Spectrogram find a tone, and measure its quantization', async ({ editor }) => {
  await editor.open(
    placedModel(
      {
        tone: ['Sine', 0, 0, { frequency: 1003, amplitude: '1 - 2^-11', outputType: 'fixdt(1,12,11)' }],
        spectrum: ['Spectrum', 200, 0, { window: 'flat-top' }],
        gram: ['Spectrogram', 200, 80, { segment: 64 }],
      },
      ['tone > spectrum.in1', 'tone > gram.in'],
      settings(8000, 8000),
    ),
  );
  const spectrum = editor.plot('spectrum');
  const [{ x, y }] = await spectrum.traces();
  expect(Math.max(...y)).toBeCloseTo(0, 1);
  expect(x[y.indexOf(Math.max(...y))]).toBeCloseTo(1003, -1);
  const readout = await spectrum.readout();
  expect(readout).toMatchObject({ Peak: '1.003 kHz', Level: '0.00 dBFS' });
  expect(parseFloat(readout.SNR)).toBeCloseTo(6.02 * 12 + 1.76, 0);
  expect(parseFloat(readout.ENOB)).toBeCloseTo(12, 1);
  await expect(spectrum.card.getByText('Frequency (Hz)')).toBeVisible();

  // The rows are 125 Hz apart. Hann's next bins are 6 dB down.
  const [{ z }] = await editor.plot('gram').traces();
  expect([z[7][5], z[8][5], z[9][5]]).toEqual([-6, 0, -6].map((level) => expect.closeTo(level, 0)));
  expect(z[20][5]).toBeLessThan(-70);
});

test('XYPlot, Constellation, EyeDiagram and Histogram draw their samples', async ({ editor }) => {
  await editor.open(
    placedModel(
      {
        a: ['Sequence', 0, 0, { values: '[1 2 2 4]' }],
        b: ['Sequence', 0, 80, { values: '[5 6]' }],
        c: ['Sequence', 0, 160, { values: '[0, 1+1i, 0, -1-1i]' }],
        xy: ['XYPlot', 200, 60],
        eye: ['EyeDiagram', 200, 0, { samplesPerSymbol: 2, symbols: 1 }],
        histogram: ['Histogram', 200, -80, { bins: 3 }],
        iq: ['Constellation', 200, 160, { samplesPerSymbol: 2, offset: 1 }],
      },
      ['a > xy.x', 'b > xy.y', 'a > eye.in', 'a > histogram.in', 'c > iq.in'],
      settings(5, 2),
    ),
  );
  expect(await editor.plot('xy').traces()).toMatchObject([{ x: [1, 2, 2, 4, 1], y: [5, 6, 5, 6, 5] }]);
  expect(await editor.plot('iq').traces()).toMatchObject([{ x: [1, -1], y: [1, -1] }]);
  expect(await editor.plot('eye').traces()).toMatchObject([
    { x: [0, 0.5, 1, NaN, 0, 0.5, 1, NaN], y: [1, 2, 2, NaN, 2, 4, 1, NaN] },
  ]);
  expect(await editor.plot('histogram').traces()).toMatchObject([{ x: [1.5, 2.5, 3.5], y: [2, 2, 1] }]);
  expect(await editor.plot('histogram').readout()).toEqual({
    Mean: '2',
    'Std dev': '1.225',
    Min: '1',
    Max: '4',
  });
});

test('AudioOut plays its samples, follows a continuous run, and saves WAV', async ({ editor, page }) => {
  await page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    const played = (window.played = []);
    AudioBufferSourceNode.prototype.start = function (...when) {
      played.push({ rate: this.buffer.sampleRate, samples: [...this.buffer.getChannelData(0)] });
      start.apply(this, when);
    };
  });
  await editor.open(
    placedModel(
      { a: ['Sequence', 0, 0, { values: '[0.5 -0.25 2]' }], speaker: ['AudioOut', 200, 0] },
      ['a > speaker.in'],
      settings(4, 8000),
    ),
  );
  const speaker = editor.plot('speaker');
  expect(await speaker.values()).toEqual([0.5, -0.25, 2, 0.5]);
  await expect(speaker.card.getByText('Clips: 1 sample beyond full scale.')).toBeVisible();
  const wav = await speaker.exported('WAV sound');
  expect([wav.readUInt32LE(24), wav.subarray(44).toString('hex')]).toEqual([8000, '004000e0ff7f0040']);

  const played = () => page.evaluate(() => window.played);
  await speaker.card.getByRole('button', { name: 'Play' }).click();
  expect(await played()).toEqual([{ rate: 8000, samples: [0.5, -0.25, 1, 0.5] }]);
  await expect(speaker.card.getByRole('button', { name: 'Play' })).toBeVisible();

  await page.getByRole('button', { name: 'Run continuously' }).click();
  await speaker.card.getByRole('button', { name: 'Play' }).click();
  await expect.poll(async () => (await played()).length).toBeGreaterThan(5);
  const stream = (await played()).slice(2).flatMap(({ samples }) => samples);
  expect(stream.slice(3)).toEqual(stream.slice(0, -3));
});
