import { expect, test } from 'vitest';
import { fitBasis } from './harmonic-fit.ts';
import { finish } from './work.ts';

test.each([64, 101, 9000, 16385])('finds the coefficients that %i samples were made from', (length) => {
  const frequency = 0.37;
  const coefficients = [0.25, 1, -2, 0.5, 0.125, -0.75, 3];
  const weights = Float64Array.from({ length }, (_, n) => Math.sin((Math.PI * n) / length) ** 2);
  const samples = weights.map((_, n) => {
    const time = n - length / 2;
    const turn = (multiple) => [Math.cos(multiple * frequency * time), Math.sin(multiple * frequency * time)];
    const columns = [1, ...turn(1), ...turn(2), ...turn(1).map((value) => (value * time) / length)];
    return columns.reduce((sum, value, i) => sum + value * coefficients[i], 0);
  });
  const [fit] = finish(fitBasis([samples], weights, { frequency, harmonics: 2, hasRamps: true }));
  expect([...fit]).toEqual(coefficients.map((value) => expect.closeTo(value, 9)));
});
