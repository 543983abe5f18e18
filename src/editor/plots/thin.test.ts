import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { finish } from '../../numerics/spectrum/work.ts';
import { arraySeries } from './series.ts';
import { thin } from './thin.ts';

describe('thin', () => {
  it('keeps a spike of one sample wherever it is, among true samples in order', () => {
    const cases = fc.tuple(
      fc.integer({ min: 2, max: 200_000 }),
      fc.nat(),
      fc.nat(1000),
      fc.constantFrom(9, -9),
    );
    fc.assert(
      fc.property(cases, ([length, place, first, height]) => {
        const values = new Float64Array(length).map((_, n) => Math.sin(n));
        values[place % length] = height;
        const { x, y } = finish(thin(arraySeries('', values, first, 1), [first, first + length - 1], 100));
        expect(x[y.indexOf(height)]).toBe(first + (place % length));
        expect(y).toEqual(x.map((time) => values[time - first]));
        expect(x).toEqual([...new Set(x)].sort((a, b) => a - b));
        expect(x.length).toBeLessThanOrEqual(206);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('gives every sample of a narrow range, and one beyond each end', () => {
    const series = arraySeries(
      '',
      new Float64Array(10_000).map((_, n) => n),
      0,
      10,
    );
    expect(finish(thin(series, [50.05, 50.25], 100)).y).toEqual([500, 501, 502, 503]);
  });

  it('reads each sample of a growing series about once', () => {
    let reads = 0;
    const identity = { owner: {}, key: '' };
    const at = (n) => (reads++, n);
    for (let length = 100_000; length <= 1_000_000; length += 100_000) {
      const { y } = finish(thin({ name: '', length, first: 0, rate: 1, at, identity }, [0, 1e6], 100));
      expect(y.at(-1)).toBe(length - 1);
    }
    expect(reads).toBeLessThan(1_020_000);
  });

  it('breaks the line where there are no finite samples, and counts them', () => {
    const values = new Float64Array(5000).fill(NaN, 1000, 2000).fill(Infinity, 4999);
    const { y, notFinite } = finish(thin(arraySeries('', values, 0, 1), [0, 5000], 50));
    expect(notFinite).toBe(1001);
    expect(new Set(y)).toEqual(new Set([0, NaN]));
  });
});
