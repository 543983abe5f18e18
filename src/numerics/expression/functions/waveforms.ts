import type { Matrix } from '../../matrix.ts';
import { cosPi } from '../../special-functions.ts';
import { mapReal } from '../elementwise.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';
import { modulo } from './elementary.ts';
import { applyToEach } from './per-element.ts';

/** A wave of period 2π, from its height at each fraction of a period. */
function periodic(given: Arguments, heightAt: (fraction: number) => number): Matrix {
  const real = (t: number): number =>
    Number.isFinite(t) ? heightAt(modulo(t, 2 * Math.PI) / (2 * Math.PI)) : NaN;
  return applyToEach(given.real(0), { real, work: 40 });
}

export const waveforms: readonly Builtin[] = [
  builtin(
    'square(t, duty?)',
    'A wave of period 2π that is 1 for duty [50] per cent of it, and then -1.',
    (given) => {
      const duty = given.number(1, 50) / 100;
      return periodic(given, (fraction) => (fraction < duty ? 1 : -1));
    },
  ),
  builtin(
    'sawtooth(t, peak?)',
    'A wave of period 2π that rises from -1 to 1 in a fraction peak [1] of it, and falls in the rest.',
    (given) => {
      const peak = given.number(1, 1);
      if (!(peak >= 0 && peak <= 1)) throw given.fault(1, 'from 0 to 1');
      return periodic(
        given,
        (fraction) => 2 * (fraction < peak || peak === 1 ? fraction / peak : (1 - fraction) / (1 - peak)) - 1,
      );
    },
  ),
  builtin(
    'chirp(t, f0, t1, f1)',
    'A cosine whose frequency moves evenly from f0 at time 0 to f1 at time t1.',
    (given) => {
      const start = given.number(1);
      const slope = (given.number(3) - start) / given.number(2);
      return mapReal(given.real(0), (t) => cosPi((2 * start + slope * t) * t));
    },
  ),
];
