import { describe, expect, test } from 'vitest';
import { bits, randomBits, randomWords, series, words } from '../../../test/support/hardware.ts';
import { diagram, errorsOf, runBlock, simulateBoth } from '../../../test/support/models.ts';

const clamp = (value, width) => {
  const limit = 1n << BigInt(width - 1);
  return value < -limit ? -limit : value >= limit ? limit - 1n : value;
};

describe('MAC', () => {
  test('shows the register before the update, and reset overrides enable', async () => {
    const { accumulated } = await runBlock(
      'MAC',
      {},
      {
        constant: [2, 2, 2, 2, 2, 2],
        signal: [1, 2, 3, 4, 5, 6],
        correction: [0.5, 0, 0, 0, 0, 0],
        downscale: [0, 2, 0, 0, 0, 0],
        enable: bits('110111'),
        reset: bits('000100'),
      },
    );
    expect(accumulated.re).toEqual([0, 2.5, 3.5, 3.5, 0, 10]);
  });

  test('is exact with 64-bit signed and unsigned inputs', async () => {
    const [constant, signal] = [randomWords(60, false, 64, 1), randomWords(60, true, 64, 2)];
    const downscale = randomWords(60, false, 4, 3);
    const { accumulated } = await runBlock(
      'MAC',
      {},
      {
        constant: words('ufix64_En60', constant),
        signal: words('int64', signal),
        downscale: words('ufix4', downscale),
      },
    );
    let total = 0n;
    expect(accumulated.type).toBe('sfix136_En60');
    expect(accumulated.storedRe).toEqual(
      series(60, (n) => {
        const before = total;
        total += (constant[n] * signal[n]) >> downscale[n];
        return String(before);
      }),
    );
  });

  test('rounds the product before it adds, and saturates only the total', async () => {
    const { accumulated, diagnostics } = await runBlock(
      'MAC',
      { accumulatorType: 'sfix4', rounding: 'convergent', overflow: 'saturate' },
      {
        constant: { type: 'sfix8_En1', re: [-7, 2.5, 12, 1, 0] },
        signal: { type: 'int8', re: [1, 1, 1, 1, 0] },
      },
    );
    expect(accumulated.re).toEqual([0, -7, -5, 7, 7]);
    expect(diagnostics).toMatchObject([{ code: 'overflow', count: 1, step: 3 }]);
  });

  test('is floating point if any data input is, but not for a control', async () => {
    const fixed = { type: 'int8', re: [3, 3] };
    const mixed = await runBlock(
      'MAC',
      { accumulatorType: 'int8' },
      { constant: { type: 'single', re: [0.5, 0] }, signal: fixed },
    );
    expect(mixed.accumulated).toMatchObject({ type: 'single', re: [0, 1.5] });
    const steered = await runBlock('MAC', {}, { constant: fixed, signal: fixed, downscale: [1, 1] });
    expect(steered.accumulated).toMatchObject({ type: 'sfix24', re: [0, 4] });
  });

  test('closes a loop without a Delay', async () => {
    const model = diagram(
      {
        half: ['Constant', { value: 0.5 }],
        goal: ['Constant', { value: 8 }],
        error: ['Sum', { signs: '+-' }],
        mac: ['MAC'],
        y: ['Output'],
      },
      [
        'goal -> error.in1',
        'mac.accumulated -> error.in2',
        'error -> mac.signal',
        'half -> mac.constant',
        'mac.accumulated -> y',
      ],
    );
    expect((await simulateBoth(model, { steps: 4 })).outputs.y.re).toEqual([0, 4, 6, 7]);
  });
});

test.each([16, -1, 1.5, 'NaN'])('a downscale of %s stops both accumulators', async (bad) => {
  for (const type of ['MAC', 'BedrockMAC']) {
    const [error] = await errorsOf(
      runBlock(type, {}, { constant: [1, 1], signal: [1, 1], downscale: [15, bad] }),
    );
    expect(error).toMatchObject({ block: 'dut', step: 1, message: expect.stringContaining('downscale') });
  }
});

describe('BedrockMAC', () => {
  test.each([
    [18, 18, 17, 21],
    [12, 9, 24, 14],
    [64, 64, 8, 70],
  ])('follows the two registers with widths %i, %i, %i and %i', async (KW, SW, CW, OW) => {
    const [constant, signal, correction] = [KW, SW, CW].map((width, seed) =>
      randomWords(200, true, width, seed),
    );
    const [downscale, enable, reset] = [
      randomWords(200, false, 4, 5),
      randomBits(200, 0.8, 6),
      randomBits(200, 0.05, 7),
    ];
    let [product, sum] = [0n, 0n];
    const expected = series(200, (n) => {
      const before = sum;
      const term = BigInt.asIntN(OW, (product >> BigInt(KW + SW - 21)) >> downscale[n]);
      if (reset[n]) sum = 0n;
      else if (enable[n]) sum = clamp(BigInt.asIntN(OW + 1, sum + term + correction[n]), OW);
      if (!reset[n]) product = constant[n] * signal[n];
      return String(before);
    });
    const { accumulated } = await runBlock(
      'BedrockMAC',
      { KW, SW, CW, OW },
      {
        constant: words(`sfix${KW}_En7`, constant),
        signal: words(`sfix${SW}`, signal),
        correction: words(`sfix${CW}`, correction),
        downscale: words('ufix4', downscale),
        enable: bits(enable),
        reset: bits(reset),
      },
    );
    expect(accumulated.storedRe).toEqual(expected);
  });

  test('wraps an input that is too wide, with a warning, and refuses a fraction', async () => {
    const { accumulated, diagnostics } = await runBlock(
      'BedrockMAC',
      {},
      { constant: [2 ** 18 + 3, 0, 0], signal: [2 ** 15, 0, 0] },
    );
    expect(accumulated.re).toEqual([0, 0, 3]);
    expect(diagnostics[0].message).toContain('constant did not fit in 18');
    const [error] = await errorsOf(runBlock('BedrockMAC', {}, { constant: [1], signal: [0.5] }));
    expect(error.message).toContain('signal is floating point and not a whole number');
  });

  test('refuses a product of fewer than 21 bits', async () => {
    const [error] = await errorsOf(
      runBlock('BedrockMAC', { KW: 10, SW: 10 }, { constant: [1], signal: [1] }),
    );
    expect(error.parameter).toBe('KW');
  });
});
