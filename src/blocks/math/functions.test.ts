import { describe, expect, it } from 'vitest';
import { diagram, runBlock, simulateBoth } from '../../../test/support/models.ts';
import { expectClose, refusals } from '../../../test/support/signals.ts';
import { simulate } from '../../index.ts';

const { E, PI, LN2, LN10 } = Math;
const ports = (first, second) => (second ? { in1: first, in2: second } : { in: first });

describe('MathFunction', () => {
  it.each([
    ['exp', [1, E], [0, 1]],
    ['log', [0, 1], [1, E]],
    ['log2', [3], [8]],
    ['log10', [-2], [0.01]],
    ['pow10', [1000], [3]],
    ['amplitude-db', [-20], [-0.1]],
    ['power-db', [20], [100]],
    ['sqrt', [1.5], [2.25]],
    ['reciprocal', [-0.25], [-4]],
    ['round', [-3, 0, 3], [-2.5, 0.49999999999999994, 2.5]],
    ['pow', [8, 3], [2, 9], [3, 0.5]],
    ['hypot', [5], [3], [-4]],
    ['mod', [2, -2, 7, 1], [-7, 7, 7, 2 ** 60], [3, -3, 0, 3]],
    ['rem', [-1, 1], [-7, 7], [3, -3]],
    ['min', [1, 2, 3], [1, 'NaN', 3], [5, 2, 'NaN']],
  ])('%s', async (name, expected, first, second = undefined) => {
    const { out, diagnostics } = await runBlock('MathFunction', { function: name }, ports(first, second));
    expectClose(out.re, expected);
    expect(diagnostics).toEqual([]);
  });

  it.each([
    ['sqrt', [-3, -4], [1, -2]],
    ['sqrt', [3, 4], [2, 1]],
    ['sqrt', [0, 0], [0, 0]],
    ['exp', [LN2, PI / 2], [0, 2]],
    ['log', [-1, 0], [0, PI]],
    ['log10', [0, 10], [1, PI / 2 / LN10]],
    ['reciprocal', [0, 2], [0, -0.5]],
    ['square', [1, 2], [-3, 4]],
  ])('%s of the complex %j', async (name, [re, im], expected) => {
    const { out } = await runBlock('MathFunction', { function: name }, { in: { re: [re], im: [im] } });
    expectClose([out.re, out.im], expected);
  });

  it.each([
    ['square', [64, 6.25, 127 ** 2 / 256]],
    ['sign', [-1, -1, 1]],
    ['floor', [-8, -3, 7]],
    ['ceil', [-8, -2, 8]],
    ['fix', [-8, -2, 7]],
    ['round', [-8, -3, 8]],
  ])('%s is exact in fixed point', async (name, expected) => {
    const { out } = await runBlock(
      'MathFunction',
      { function: name },
      { in: { type: 'sfix8_En4', re: [-8, -2.5, 7.9375] } },
    );
    expect(out.re).toEqual(expected);
    expect(out.storedRe).toBeDefined();
  });

  it('has room for the most negative complex number', async () => {
    const corner = { in: { type: 'int8', re: [-128], im: [-128] } };
    expect((await runBlock('MathFunction', { function: 'conj' }, corner)).out).toMatchObject({
      re: [-128],
      im: [128],
    });
    expect((await runBlock('MathFunction', { function: 'magnitude-squared' }, corner)).out.re).toEqual([
      32768,
    ]);
    expect((await runBlock('Abs', {}, corner)).out).toMatchObject({ type: 'uint8', re: [181] });
    expect((await runBlock('Abs', {}, { in: { type: 'int8', re: [-128, 5] } })).out.re).toEqual([128, 5]);
  });

  it('warns of a number outside the domain, and refuses complex where it must', async () => {
    const { out, diagnostics } = await runBlock('MathFunction', { function: 'sqrt' }, { in: ['NaN', 4, -1] });
    expect(out.re).toEqual(['NaN', 2, 'NaN']);
    expect(diagnostics).toMatchObject([{ code: 'domain', count: 1, step: 2 }]);
    expect(refusals('MathFunction', { function: 'sign' }, { in: { re: [1], im: [1] } })).toMatch(
      /in is complex/,
    );
  });
});

describe('angles', () => {
  it.each([
    ['sin', 0.5, [PI / 6]],
    ['acos', PI / 3, [0.5]],
    ['tanh', 0.6, [LN2]],
    ['atan2', 0.75 * PI, [1], [-1]],
  ])('%s', async (name, expected, first, second = undefined) => {
    expectClose((await runBlock('Trigonometry', { function: name }, ports(first, second))).out.re, [
      expected,
    ]);
  });

  it('make a phasor, from fixed point too', async () => {
    const { out } = await runBlock(
      'Trigonometry',
      { function: 'phasor', outputType: 'sfix8_En6' },
      { in: { type: 'int8', re: [1] } },
    );
    expect(out).toMatchObject({ storedRe: ['34'], storedIm: ['53'] });
  });

  it('go to polar form and back', async () => {
    const { magnitude, angle } = await runBlock(
      'MagnitudeAngle',
      {},
      { in: { re: [0, -2, -0, 1], im: [3, -0, 0, -1] } },
    );
    expectClose(
      [magnitude.re, angle.re],
      [
        [3, 2, 0, Math.SQRT2],
        [PI / 2, PI, 0, -PI / 4],
      ],
    );
    const { out } = await runBlock(
      'MagnitudeAngleToComplex',
      {},
      { magnitude: magnitude.re, angle: angle.re },
    );
    expectClose(
      [out.re, out.im],
      [
        [0, -2, 0, 1],
        [3, 0, 0, -1],
      ],
    );
  });
});

it('Saturate limits each element', async () => {
  expect((await runBlock('Saturate', { upper: 'Inf' }, { in: [-3, 1e9, 'NaN'] })).out.re).toEqual([
    -1,
    1e9,
    'NaN',
  ]);
  const { out } = await runBlock(
    'Saturate',
    { lower: '[-0.5 0]' },
    { in: { type: 'Q15', re: [[[-0.75, -0.75]], [[0.75, 0.25]]] } },
  );
  expect(out).toMatchObject({ type: 'sfix16_En15', re: [[[-0.5, 0]], [[0.75, 0.25]]] });
  expect(refusals('Saturate', { lower: 2 })).toMatch(/2 is above the upper limit/);
});

describe('Quantizer', () => {
  it('clips like a converter, or steps without limit', async () => {
    const { out, diagnostics } = await runBlock(
      'Quantizer',
      { bits: 3, fullScale: 2 },
      { in: [0.25, -0.3, 1.9, -5] },
    );
    expect(out.re).toEqual([0.5, -0.5, 1.5, -2]);
    expect(diagnostics).toMatchObject([{ code: 'overflow', count: 2 }]);
    const stepped = await runBlock(
      'Quantizer',
      { levels: 'step', step: 4, rounding: 'floor' },
      { in: [7, -1, 2 ** 80, 'NaN', '-Inf'] },
    );
    expect(stepped.out.re).toEqual([4, -4, 2 ** 80, 'NaN', '-Inf']);
  });

  it.each([
    ['rectangular', 0, 0],
    ['rectangular', 0.25, 3 / 16],
    ['triangular', 0, 1 / 4],
    ['triangular', 0.25, 1 / 4],
  ])('with %s dither at %f has no bias, and an error power of %f', async (dither, level, power) => {
    const model = diagram(
      {
        x: ['Constant', { value: level }],
        q: ['Quantizer', { levels: 'step', step: 1, dither }],
        out: ['Output'],
      },
      ['x -> q', 'q -> out'],
    );
    await simulateBoth(model, { steps: 100 });
    const { out } = (await simulate(model, { steps: 200_000 })).toJSON().outputs;
    const mean = (of) => out.re.reduce((sum, value) => sum + of(value - level), 0) / out.re.length;
    expect(Math.abs(mean((error) => error))).toBeLessThan(0.005);
    expect(Math.abs(mean((error) => error ** 2) - power)).toBeLessThan(0.005);
  });
});

describe('statistics', () => {
  const samples = [1, -7, 3, 3];
  it.each([
    ['mean', [1, -3, -1, 0]],
    ['power', [1, 25, 59 / 3, 17]],
    ['rms', [1, 5, Math.sqrt(59 / 3), Math.sqrt(17)]],
    ['variance', [0, 32, 28, 68 / 3]],
    ['std', [0, 32, 28, 68 / 3].map(Math.sqrt)],
    ['min', [1, -7, -7, -7]],
    ['max', [1, 1, 3, 3]],
    ['peak', [1, 7, 7, 7]],
  ])('%s', async (statistic, running) => {
    const twice = { in: { type: 'int8', re: [...samples, ...samples] }, reset: [0, 0, 0, 0, 1, 0, 0, 0] };
    expectClose((await runBlock('RunningStatistics', { statistic }, twice)).out.re, [...running, ...running]);
    const frames = [samples.map((value) => [0, value]), samples.map((value) => [value, 0])];
    expectClose((await runBlock('Statistics', { statistic }, { in: frames })).out.re, [
      0,
      running[3],
      running[3],
      0,
    ]);
  });

  it('keep a small variance beside a large mean, and take complex numbers', async () => {
    const { out } = await runBlock(
      'Statistics',
      { statistic: 'variance' },
      { in: { re: [[[1e9, 1e9 + 2]]], im: [[[0, 2]]] } },
    );
    expect(out.re).toEqual([4]);
    expect(refusals('Statistics', { statistic: 'max' }, { in: { re: [1], im: [1] } })).toMatch(/Choose peak/);
  });
});
