import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DOUBLE } from '../../numerics/data-type.ts';
import { createRecorders } from './recorded.ts';

it('keeps the latest samples in bounded memory, and never changes what it has handed out', () => {
  const channel = { spec: { type: DOUBLE, rows: 2, columns: 1, complex: false } };
  const counting = (from, to) => Float64Array.from({ length: 2 * (to - from) }, (_, i) => 2 * from + i);
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 20 }),
      fc.array(fc.nat(30), { minLength: 5 }),
      (capacity, lengths) => {
        const [recorder] = createRecorders([channel], [capacity]);
        let total = 0;
        const seen = lengths.map((length) => {
          recorder.append({ length, re: counting(total, (total += length)) });
          return [total, recorder.recorded];
        });
        for (const [end, { first, re }] of seen) {
          expect(first).toBe(Math.max(0, end - capacity));
          expect(re).toEqual(counting(first, end));
          expect(re.buffer.byteLength).toBeLessThanOrEqual(2 * capacity * 16);
        }
      },
    ),
    { seed: 1 },
  );
});
