import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DOUBLE, fixed } from '../../../numerics/data-type.ts';
import { rowsOf, valueText } from './rows.ts';
import { TimeWindow } from './time-window.ts';
import { Waveform } from './waveform.ts';

const LANE = { suffix: '', element: 0, part: 're' };
const waveformOf = (re, rest = {}) =>
  new Waveform({ spec: { type: DOUBLE, rows: 1, columns: 1 }, length: re.length, re, ...rest }, LANE);

test('a glitch of one sample shows among a million', () => {
  const re = new Float64Array(1e6).fill(NaN);
  re[700_123] = 1;
  const waveform = waveformOf(re);
  const expected = [
    { from: 0, to: 700_123, isBusy: false },
    { from: 700_123, to: 702_123, isBusy: true },
    { from: 702_123, to: 1e6, isBusy: false },
  ];
  expect([waveform.stretches(0, 1e6, 2000), waveform.stretches(0, 1e6, 2000)]).toEqual([expected, expected]);
});

test('stretches cover the range, and a steady one has one value, whatever was drawn before', () => {
  const place = fc.integer({ min: 0, max: 5000 });
  const looks = fc.array(fc.tuple(place, place, fc.constantFrom(0.1, 1, 7.5, 300)), { maxLength: 4 });
  const property = fc.property(fc.array(place), looks, (changes, ranges) => {
    const re = Float64Array.from({ length: 5000 }, (_, n) => changes.filter((change) => change <= n).length);
    const waveform = waveformOf(re);
    for (const [a, b, shortest] of ranges) {
      let end = Math.min(a, b);
      for (const { from, to, isBusy } of waveform.stretches(end, Math.max(a, b), shortest)) {
        expect([from, re[from] !== re[to - 1]]).toEqual([end, isBusy]);
        end = to;
      }
      expect(end).toBe(Math.max(a, b));
    }
  });
  fc.assert(property, { seed: 1 });
});

test('a wide word changes where its nearest double does not', () => {
  const stored = BigUint64Array.of(2n ** 63n, 2n ** 63n, 2n ** 63n + 1n);
  const spec = { type: fixed(false, 64), rows: 1, columns: 1 };
  const waveform = waveformOf(Float64Array.from(stored, Number), {
    spec,
    storedRe: new Uint8Array(stored.buffer),
  });
  expect(waveform.stretches(0, 3, 1).map(({ to }) => to)).toEqual([2, 3]);
});

test('the window stays within the run, zooms about a cycle, and has round ticks', () => {
  const view = new TimeWindow([90, 130], [0, 100], 400);
  expect([view.from, view.span, view.xOf(70)]).toEqual([60, 40, 100]);
  expect(view.zoomed(2, 70)).toEqual([65, 85]);
  expect(view.showing(10)).toEqual([10, 50]);
  expect(view.ticks(70)).toEqual([60, 70, 80, 90]);
});

test('a fraction is rounded to fit, and a whole number is marked as cut', () => {
  const spec = { type: fixed(true, 32, 8), rows: 1, columns: 1 };
  const [row] = rowsOf([
    { spec, name: 'x', port: 'in1', length: 2, re: Float64Array.of(-0.828125, 1234567) },
  ]);
  expect([5, 2].map((room) => valueText(row, 0, 'real', room))).toEqual(['-0.83', '']);
  expect([7, 6].map((room) => valueText(row, 1, 'real', room))).toEqual(['1234567', '12345…']);
});
