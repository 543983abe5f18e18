import { describe, expect, it } from 'vitest';
import { runBlock } from '../../../test/support/models.ts';
import { convolved, expectClose, range, refusals, runChain, stored } from '../../../test/support/signals.ts';

const columns = (frames) => frames.map((frame) => frame.flat());

describe('rate changers', () => {
  it.each([
    ['Downsample', 1 / 3, [1, 4]],
    ['Upsample', 3, [1, 0, 0, 2, 0, 0, 3, 0, 0, 4, 0, 0]],
    ['Hold', 3, [1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4]],
  ])('%s by 3', async (type, sampleRate, re) => {
    const { out } = await runBlock(
      type,
      { factor: 3 },
      { in: { type: 'int8', re: [1, 2, 3, 4], im: [1, 2, 3, 4] } },
    );
    expect(out).toMatchObject({ type: 'int8', sampleRate, re, im: re });
  });

  it('keep booleans boolean', async () => {
    const { out } = await runBlock('Upsample', {}, { in: { type: 'boolean', re: [1, 0] } });
    expect(out).toMatchObject({ type: 'boolean', re: [1, 0, 0, 0] });
  });
});

describe('frames', () => {
  it('overlap by the given samples', async () => {
    const { out } = await runBlock('Buffer', { size: 3, overlap: 1 }, { in: [1, 2, 3, 4, 5] });
    expect(columns(out.re)).toEqual([
      [0, 0, 0],
      [0, 1, 2],
      [2, 3, 4],
    ]);
    expect(refusals('Buffer', { size: 3, overlap: 3 })).toMatch(/overlap: This is 3/);
  });

  it.each([1, 4, 20])('of %i come back that much later', async (size) => {
    const { re } = await runChain([['Buffer', { size }], ['Unbuffer']], stored.x);
    expect(re).toEqual([...Array(size).fill(0), ...stored.x.slice(0, -size)]);
  });

  it('have a column for each channel', async () => {
    const { out } = await runBlock('Buffer', { size: 2 }, { in: [[[1, 10]], [[2, 20]], [[3, 30]]] });
    expect(out.re[1]).toEqual([
      [1, 10],
      [2, 20],
    ]);
    expect((await runBlock('Unbuffer', {}, { in: [out.re[1]] })).out.re).toEqual([[[1, 10]], [[2, 20]]]);
    expect((await runBlock('Unbuffer', {}, { in: [[[1, 2, 3]]] })).out.re).toEqual([1, 2, 3]);
  });

  it('add where they overlap, with no loss', async () => {
    const re = [[[100, 101, 102, 103, 104]], [[110, 111, 112, 113, 114]], [[120, 121, 122, 123, 124]]];
    const { out } = await runBlock('OverlapAdd', { overlap: 3 }, { in: { type: 'int8', re } });
    expect(out).toMatchObject({ type: 'sfix10', sampleRate: 2, re: [100, 101, 212, 214, 336, 234] });
  });
});

describe('polyphase filters', () => {
  it.each([
    ['160/147', 'FIRResampler', { up: 160, down: 147 }],
    ['2/3', 'FIRResampler', { up: 2, down: 3 }],
    ['6/4', 'FIRResampler', { up: 6, down: 4 }],
    ['1/4', 'FIRDecimator', { factor: 4 }],
    ['3/1', 'FIRInterpolator', { factor: 3 }],
  ])('agree with upfirdn at %s', async (ratio, type, params) => {
    expectClose((await runChain([[type, params]], stored.x)).re, stored.resampled[ratio]);
  });

  it.each([
    [1, 3, '[0 1:10]/7'],
    [5, 3, '(1:13)/7'],
    [3, 7, '[0.3 -0.7]'],
  ])('equal the plain chain in fixed point at %i/%i', async (up, down, coefficients) => {
    const filter = { coefficients, productType: 'fixdt(1,12,10)', outputType: 'Q15', rounding: 'convergent' };
    const plain = [
      ['Upsample', { factor: up }],
      ['FIR', filter],
      ['Downsample', { factor: down }],
    ];
    expect(await runChain([['FIRResampler', { up, down, ...filter }]], stored.x, 'Q15')).toEqual(
      await runChain(plain, stored.x, 'Q15'),
    );
  });
});

describe('CIC', () => {
  const settings = { factor: 3, stages: 2, differentialDelay: 2 };
  const taps = [1, 2, 3, 4, 5, 6, 5, 4, 3, 2, 1];
  const x = [
    ...stored.x.map((value) => Math.floor(value * 128)),
    ...Array(40).fill(-128),
    ...Array(40).fill(127),
  ];

  it.each(['int8', 'double'])('decimates %s exactly, and its wraps are no overflow', async (type) => {
    const { out, diagnostics } = await runBlock('CICDecimator', settings, { in: { type, re: x } });
    expect(out.re).toEqual(convolved(taps, x).filter((_, n) => n % 3 === 0));
    expect(out.type).toBe(type === 'int8' ? 'sfix14' : type);
    expect(diagnostics).toEqual([]);
  });

  it('decimates the samples that it takes in, when paused in mid-period', async () => {
    const active = x.map((_, n) => Number(n % 7 !== 1));
    const { out } = await runBlock(
      'CICDecimator',
      { ...settings, externalActivation: true },
      { in: { type: 'int8', re: x }, activation: active },
    );
    const filtered = convolved(
      taps,
      x.filter((_, n) => active[n]),
    );
    const latest = (n) => filtered[active.slice(0, n + 1).filter(Boolean).length - 1];
    expect(out.re).toEqual(out.re.map((_, m) => latest(active[3 * m] ? 3 * m : 3 * m - 3)));
  });

  it.each(['int8', 'double'])('interpolates %s exactly', async (type) => {
    const { out } = await runBlock(
      'CICInterpolator',
      { ...settings, normalize: true },
      { in: { type, re: x } },
    );
    expect(out.re).toEqual(
      convolved(
        taps,
        x.flatMap((value) => [value / 16, 0, 0]),
      ),
    );
    expect(out.type).toBe(type === 'int8' ? 'sfix12_En4' : type);
  });

  it('takes a bit stream, and registers above 64 bits', async () => {
    const ones = Array(200).fill(1);
    expect((await runChain([['CICDecimator', { factor: 4 }]], ones, 'boolean')).re.at(-1)).toBe(64);
    const wide = await runChain(
      [['CICDecimator', { factor: 16, stages: 10 }]],
      ones.map(() => -1),
      'Q31',
    );
    expect([wide.type, wide.re.at(-1)]).toEqual(['sfix72_En31', -(2 ** 40)]);
  });
});

describe('FixedPointFFT', () => {
  const frame = (values) => [values.map((value) => [value])];
  const input = (type) => ({ in: { type, re: frame(stored.x), im: frame(stored.y) } });
  const spectrum = [...stored.spectrum.re, ...stored.spectrum.im];

  it.each([
    ['double', 1, 64, 1e-14],
    ['Q15', 1, 64, 3 * 2 ** -15],
    ['Q15', '[1 0 1 0 1 0]', 8, 12 * 2 ** -15],
    ['Q31', 0, 1, 64 * 2 ** -31],
  ])('agrees with NumPy in %s with shifts %s', async (type, shifts, divisor, tolerance) => {
    const { out, diagnostics } = await runBlock(
      'FixedPointFFT',
      { shifts, rounding: 'nearest' },
      input(type),
    );
    expectClose(
      [...out.re, ...out.im],
      spectrum.map((value) => value / divisor),
      tolerance,
    );
    expect(diagnostics).toEqual([]);
  });

  it('inverts, along a row', async () => {
    const { out } = await runBlock(
      'FixedPointFFT',
      { inverse: true },
      { in: { re: [[stored.spectrum.re]], im: [[stored.spectrum.im]] } },
    );
    expectClose([...out.re, ...out.im], [...stored.x, ...stored.y]);
  });

  it('rounds at each stage, in each column', async () => {
    // 1, 2, 4, 7: the first stage gives 2, −2 and 4, −3, after halving and rounding down.
    const { out } = await runBlock(
      'FixedPointFFT',
      {},
      {
        in: {
          type: 'int8',
          re: [
            [
              [1, 8],
              [2, 8],
              [4, 8],
              [7, 8],
            ],
          ],
        },
      },
    );
    expect(out.re[0]).toEqual([
      [3, 8],
      [-1, 0],
      [-1, 0],
      [-1, 0],
    ]);
    expect(out.im[0]).toEqual([
      [0, 0],
      [1, 0],
      [0, 0],
      [-2, 0],
    ]);
  });

  it("has room for the corners of the complex square, which the input's type has not", async () => {
    const signs = (wave) => frame(range(16).map((n) => Math.sign(wave((Math.PI * n) / 8 + 0.01))));
    const worst = { in: { type: 'Q15', re: signs(Math.cos), im: signs(Math.sin) } };
    expect((await runBlock('FixedPointFFT', {}, worst)).diagnostics).toEqual([]);
    expect((await runBlock('FixedPointFFT', { stageType: 'input' }, worst)).diagnostics).toMatchObject([
      { code: 'overflow' },
    ]);
  });

  it('refuses other lengths and schedules', () => {
    expect(refusals('FixedPointFFT', {}, { in: frame([1, 2, 3]) })).toMatch(/length is 3/);
    expect(refusals('FixedPointFFT', { shifts: '[1 1]' }, input('Q15'))).toMatch(/6 stages/);
  });
});
