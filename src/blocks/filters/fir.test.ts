import { describe, expect, it } from 'vitest';
import { diagram, faultsOf, runBlock, simulateBoth } from '../../../test/support/models.ts';
import { convolved, expectClose, range, refusals, stored } from '../../../test/support/signals.ts';

describe('FIR', () => {
  it.each([1, 2, 8, 9, 33])('convolves with %i taps', async (length) => {
    const taps = range(length).map((i) => ((i * 7) % 5) - 1.5);
    const { out } = await runBlock('FIR', { coefficients: `[${taps}]` }, { in: stored.x });
    expect(out.re).toEqual(convolved(taps, stored.x));
  });

  it('takes each element as a channel', async () => {
    const taps = range(12).map((i) => i - 4);
    const { out } = await runBlock(
      'FIR',
      { coefficients: `[${taps}]` },
      { in: stored.x.map((x, n) => [[x, stored.y[n]]]) },
    );
    expect(out.re.map(([row]) => row[0])).toEqual(convolved(taps, stored.x));
    expect(out.re.map(([row]) => row[1])).toEqual(convolved(taps, stored.y));
  });

  it('takes complex coefficients', async () => {
    const { out } = await runBlock(
      'FIR',
      { coefficients: '[1i 2]' },
      { in: { type: 'int8', re: [1, 3], im: [2, 0] } },
    );
    expect(out).toMatchObject({ re: [-2, 2], im: [1, 7] });
  });

  it('rounds each product, and saturates from the newest sample on', async () => {
    const types = { productType: 'int8', accumulatorType: 'int8', overflow: 'saturate' };
    const { out, diagnostics } = await runBlock(
      'FIR',
      { coefficients: '[1 1 -0.5]', ...types },
      { in: { type: 'int8', re: [101, 100, 100] } },
    );
    expect(out.re).toEqual([101, 127, 127 - 51]);
    expect(diagnostics).toMatchObject([{ code: 'overflow', count: 2, step: 1 }]);
  });

  it('closes a loop only when its first coefficient is 0', async () => {
    const loop = (coefficients) =>
      diagram({ x: ['Impulse'], add: ['Sum'], taps: ['FIR', { coefficients }], y: ['Output'] }, [
        'x -> add.in1',
        'add -> taps',
        'taps -> add.in2',
        'add -> y',
      ]);
    expect((await simulateBoth(loop('[0 1 1]'), { steps: 7 })).outputs.y.re).toEqual([1, 1, 2, 3, 5, 8, 13]);
    expect(faultsOf(loop('[1 1]'))).toMatchObject([{ code: 'algebraic-loop' }]);
  });

  it('refuses a matrix, or NaN', () => {
    expect(refusals('FIR', { coefficients: '[1 2; 3 4]' })).toMatch(
      /coefficients: This is 2×2. Write a vector/,
    );
    expect(refusals('FIR', { coefficients: '[1 NaN]' })).toMatch(/finite/);
  });
});

describe('FFTFilter', () => {
  it.each([
    [5, 'auto', 8],
    [9, 3, 3],
    [1, 4, 4],
    [3, 1, 1],
  ])('with %i taps and blocks of %s is FIR, %i samples late', async (length, blockSize, delay) => {
    const taps = range(length).map((i) => 2 - i / 3);
    const late = [...Array(delay).fill(0), ...taps];
    const input = stored.x.map((x, n) => [[x], [stored.y[n]]]);
    const { out } = await runBlock('FFTFilter', { coefficients: `[${taps}]`, blockSize }, { in: input });
    expect(out.im).toBeUndefined();
    expectClose(
      out.re.map(([x]) => x),
      convolved(late, stored.x),
    );
    expectClose(
      out.re.map(([, y]) => y),
      convolved(late, stored.y),
    );
  });

  it('takes complex coefficients in single, and no fixed point', async () => {
    const { out } = await runBlock(
      'FFTFilter',
      { coefficients: '[1 2i]' },
      { in: { type: 'single', re: [1, 3, 0, 0, 0] } },
    );
    expectClose(
      [out.re, out.im],
      [
        [0, 0, 1, 3, 0],
        [0, 0, 0, 2, 6],
      ],
      1e-6,
    );
    expect(refusals('FFTFilter', {}, { in: { type: 'Q15', re: [0] } })).toMatch(/use FIR/);
  });
});

describe('TappedDelay', () => {
  it('gives the latest samples in either order', async () => {
    const last = async (params) =>
      (await runBlock('TappedDelay', params, { in: range(20) })).out.re.at(-1).flat();
    expect(await last({ length: 3 })).toEqual([19, 18, 17]);
    expect(await last({ length: 3, includeCurrent: false, order: 'oldest-first' })).toEqual([16, 17, 18]);
    expect(await last({ length: 18, order: 'oldest-first' })).toEqual(range(20).slice(2));
  });
});

describe('LMS', () => {
  it('follows a worked example', async () => {
    const { out, error, weights } = await runBlock(
      'LMS',
      { length: 2, stepSize: 0.5 },
      { in: [1, 2, -1], desired: [1, 0, 2] },
    );
    expect(out.re).toEqual([0, 1, -0.5]);
    expect(error.re).toEqual([1, -1, 2.5]);
    expect(weights.re.map((column) => column.flat())).toEqual([
      [0, 0],
      [0.5, 0],
      [-0.5, -0.5],
    ]);
  });

  it('leaks, and holds while adapt is false', async () => {
    const params = { length: 1, stepSize: 0, leakage: 0.25, initial: 4 };
    const { weights } = await runBlock('LMS', params, {
      in: [1, 1, 1, 1],
      desired: [0, 0, 0, 0],
      adapt: [1, 0, 1, 1],
    });
    expect(weights.re).toEqual([4, 3, 3, 2.25]);
  });

  const long = range(6).flatMap((turn) => (turn % 2 ? stored.x : stored.y));
  const plant = [0.5, -0.25, 0.125];
  it.each([
    ['double', false, 1e-9],
    ['double', true, 1e-9],
    ['Q15', false, 1e-4],
    ['Q15', true, 1e-4],
  ])('identifies a filter in %s, normalized %s', async (type, normalized, tolerance) => {
    const x = [0, 0, ...long];
    const inputs = { in: { type, re: x }, desired: { type, re: convolved(plant, x) } };
    const { weights, diagnostics } = await runBlock(
      'LMS',
      { length: 4, stepSize: 0.5, normalized, regularization: 0 },
      inputs,
    );
    expectClose(weights.re.at(-1), [...plant, 0], tolerance);
    expect(diagnostics).toEqual([]);
  });

  it('learns a complex gain in one normalized step', async () => {
    const inputs = { in: { re: [1, 0], im: [1, 2] }, desired: { re: [-1, -4], im: [3, 2] } };
    const { weights, error } = await runBlock(
      'LMS',
      { length: 1, stepSize: 1, normalized: true, regularization: 0 },
      inputs,
    );
    expect([weights.re[1], weights.im[1], error.re[1], error.im[1]]).toEqual([1, 2, 0, 0]);
  });

  it('can be trained on its own decisions', async () => {
    const model = diagram(
      {
        x: ['Sequence', { values: '[0.5 -0.5]' }],
        eq: ['LMS', { length: 1, stepSize: 2, initial: 1 }],
        slicer: ['MathFunction', { function: 'sign' }],
        y: ['Output'],
      },
      ['x -> eq', 'eq -> slicer', 'slicer -> eq.desired', 'eq -> y'],
    );
    expect((await simulateBoth(model, { steps: 4 })).outputs.y.re).toEqual([0.5, -0.75, 0.875, -0.9375]);
  });

  it('refuses frames', () => {
    expect(refusals('LMS', {}, { in: [[[1], [2]]], desired: [0] })).toMatch(/in is 2×1/);
  });
});
