import { describe, expect, it } from 'vitest';
import { measureTone } from './tone.ts';
import { finish } from './work.ts';

const measure = (length, re, im) => finish(measureTone({ length, re, im }));
const sine =
  (frequency, phase = 0.3) =>
  (n) =>
    Math.sin(2 * Math.PI * frequency * n + phase);

describe('measureTone', () => {
  it.each([6, 8, 10, 12, 16, 20, 24])('reads 6.02 B + 1.76 dB for a full-scale sine of %i bits', (bits) => {
    const top = 2 ** (bits - 1);
    for (const [length, frequency] of [
      [16384, 997 / 48000],
      [8000, 0.3217],
      [4096, 127 / 4096],
      [2000, 0.01234],
    ]) {
      const wave = sine(frequency);
      const tone = measure(length, (n) => Math.round((top - 0.5001) * wave(n)) / top);
      expect(Math.abs(tone.snr - (6.02 * bits + 1.76))).toBeLessThan(0.5);
      expect(Math.abs(tone.enob - bits)).toBeLessThan(0.1);
    }
  });

  it.each([0.0031, 0.01, 0.125, 0.25, 0.33333, 0.49])(
    'finds the frequency %f and the power between bins',
    (frequency) => {
      const tone = measure(1000, (n) => 3 + 0.5 * sine(frequency)(n));
      expect(tone.frequency).toBeCloseTo(frequency, 9);
      expect(tone.power).toBeCloseTo(0.125, 3);
      expect(tone.snr).toBeGreaterThan(200);
    },
  );

  it('tells harmonics, aliased ones too, from other spurs', () => {
    const [first, second, third, spur] = [0.2113, 0.4226, 0.6339, 0.0871].map((frequency) => sine(frequency));
    const tone = measure(8192, (n) => first(n) + 0.003 * second(n) + 0.004 * third(n) + 0.001 * spur(n));
    expect(tone.thd).toBeCloseTo(20 * Math.log10(0.005), 1);
    expect(tone.sfdr).toBeCloseTo(-20 * Math.log10(0.004), 1);
    expect(tone.snr).toBeCloseTo(60, 1);
    expect(tone.sinad).toBeCloseTo(-10 * Math.log10(26e-6), 1);
  });

  it('gives a complex tone its sign, and counts its image as a spur', () => {
    const angle = (n) => -2 * Math.PI * 0.1234 * n + 1;
    const tone = measure(
      4096,
      (n) => 1.01 * Math.cos(angle(n)),
      (n) => 0.99 * Math.sin(angle(n)),
    );
    expect(tone.frequency).toBeCloseTo(-0.1234, 9);
    expect(tone.power).toBeCloseTo(1, 6);
    expect(tone.sfdr).toBeCloseTo(40, 1);
  });

  it('finds no tone in silence, a constant, NaN or a few samples', () => {
    for (const value of [0, 0.1, NaN, Infinity]) expect(measure(500, () => value)).toBeUndefined();
    expect(measure(10, sine(0.3))).toBeUndefined();
  });
});
