import { expect, test } from 'vitest';
import { fft, FftPlan } from './fft.ts';
import { rowMatrix } from './matrix.ts';

function definingSum({ re, im }, k) {
  let sum = [0, 0];
  re.forEach((_, n) => {
    const angle = (-2 * Math.PI * ((k * n) % re.length)) / re.length;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    sum = [sum[0] + re[n] * cos - im[n] * sin, sum[1] + re[n] * sin + im[n] * cos];
  });
  return sum;
}

test.each([1, 2, 3, 4, 6, 8, 15, 16, 17, 100, 257, 512])(
  'length %i matches the defining sum and inverts',
  (n) => {
    const input = {
      re: Float64Array.from({ length: n }, (_, i) => Math.sin(i * i + 1)),
      im: Float64Array.from({ length: n }, (_, i) => Math.cos(i * i * i)),
    };
    const output = { re: new Float64Array(n), im: new Float64Array(n) };
    const plan = new FftPlan(n);
    plan.transform(input, output);
    for (let k = 0; k < n; k++) {
      const [re, im] = definingSum(input, k);
      expect(Math.hypot(output.re[k] - re, output.im[k] - im)).toBeLessThan(n * 2e-15);
    }
    plan.transform(output, output, true);
    for (let k = 0; k < n; k++) {
      expect(Math.hypot(output.re[k] - input.re[k], output.im[k] - input.im[k])).toBeLessThan(1e-14);
    }
  },
);

test('a row is one transform, and a matrix one for each column', () => {
  expect([...fft(rowMatrix([1, 2, 3, 4])).re]).toEqual([10, -2, -2, -2]);
  expect([...fft({ rows: 2, columns: 2, re: Float64Array.of(1, 2, 3, 4) }).re]).toEqual([3, -1, 7, -1]);
});
