import { describe, expect, it } from 'vitest';
import { runBlock } from '../../../test/support/models.ts';
import { expectClose, refusals, stored } from '../../../test/support/signals.ts';

const run = (type, params, steps, sampleRate = 8) => runBlock(type, params, {}, { steps, sampleRate });

it.each([
  ['Square', { frequency: 2 }, [1, 1, -1, -1, 1]],
  ['Square', { frequency: 2, duty: 0.25, amplitude: 2, offset: 2 }, [4, 0, 0, 0, 4]],
  ['Sawtooth', { frequency: 2 }, [-1, -0.5, 0, 0.5, -1]],
  ['Sawtooth', { frequency: -2, phase: 'pi' }, [0, -0.5, -1, 0.5, 0]],
  ['Triangle', { frequency: 1 }, [-1, -0.5, 0, 0.5, 1, 0.5, 0]],
  ['Ramp', { slope: 4, initial: 1, delay: 2 }, [1, 1, 1, 1.5, 2]],
  ['Clock', {}, [0, 0.125, 0.25]],
  ['Clock', { unit: 'samples', outputType: 'ufix2' }, [0, 1, 2, 3, 3]],
])('%s with %j', async (type, params, expected) => {
  expect((await run(type, params, expected.length)).out.re).toEqual(expected);
});

describe('Chirp', () => {
  it.each([
    ['linear', 'linear', 2, 40],
    ['rising', 'logarithmic', 2, 40],
    ['falling', 'logarithmic', 40, 2],
  ])('agrees with SciPy (%s), and repeats', async (name, sweep, startFrequency, endFrequency) => {
    const { out } = await run('Chirp', { sweep, startFrequency, endFrequency, duration: 0.5 }, 100, 100);
    expectClose(out.re, [...stored.chirps[name], ...stored.chirps[name]]);
  });

  it('is a tone when the frequencies are equal', async () => {
    const { out } = await run(
      'Chirp',
      { sweep: 'logarithmic', startFrequency: 2, endFrequency: 2, complex: true },
      3,
    );
    expect(out).toMatchObject({ re: [1, 0, -1], im: [0, 1, 0] });
  });

  it('refuses a logarithmic sweep from 0', () => {
    expect(refusals('Chirp', { sweep: 'logarithmic', startFrequency: 0 }, {})).toMatch(
      /startFrequency: .*above 0/,
    );
  });
});

describe('RandomSymbols', () => {
  async function alphabetOf(params) {
    const { out, label } = await run('RandomSymbols', params, 400);
    const points = [];
    label.re.forEach((index, n) => (points[index] = [out.re[n], out.im?.[n] ?? 0]));
    return points;
  }

  it.each([
    ['psk', 2, 2],
    ['psk', 4, Math.SQRT2],
    ['psk', 8, 2 * Math.sin(Math.PI / 8)],
    ['pam', 4, 2 / Math.sqrt(5)],
    ['qam', 16, 2 / Math.sqrt(10)],
  ])('makes Gray-coded %s of order %i with unit power', async (alphabet, order, spacing) => {
    const points = await alphabetOf({ alphabet, order });
    expect(points).toHaveLength(order);
    expect(points.reduce((sum, [re, im]) => sum + re * re + im * im, 0) / order).toBeCloseTo(1, 12);
    const pairs = points.flatMap(([a, b], i) =>
      points.slice(0, i).map(([c, d], j) => [Math.hypot(a - c, b - d), i ^ j]),
    );
    expect(Math.min(...pairs.map(([distance]) => distance))).toBeCloseTo(spacing, 12);
    for (const [, changed] of pairs.filter(([distance]) => distance < spacing * 1.01))
      expect([1, 2, 4, 8]).toContain(changed);
  });

  it('draws from given points, or whole numbers, evenly', async () => {
    expect(await alphabetOf({ alphabet: 'custom', points: '[3 1i -2]' })).toEqual([
      [3, 0],
      [0, 1],
      [-2, 0],
    ]);
    const { out } = await run(
      'RandomSymbols',
      { alphabet: 'integers', order: 2, outputType: 'boolean' },
      1000,
    );
    expect(Math.abs(out.re.filter(Boolean).length - 500)).toBeLessThan(50);
    expect(refusals('RandomSymbols', { alphabet: 'qam', order: 8 }, {})).toMatch(/square/);
  });
});
