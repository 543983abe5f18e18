import type { Matrix } from '../../matrix.ts';
import { makeWindow, type WindowName, type WindowOptions } from '../../windows.ts';
import { reserve, spend } from '../limits.ts';
import { columnMatrix } from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';

type Parameter = Exclude<keyof WindowOptions, 'sampling'>;

function samples(name: WindowName, length: number, options: WindowOptions): Float64Array {
  reserve(length, 1);
  spend(length * (name === 'chebyshev' ? 2000 : 200));
  return makeWindow(name, length, options);
}

function windowFunction(spelling: string, name: WindowName, summary: string, parameter?: Parameter): Builtin {
  return builtin(`${spelling}(n, ${parameter ? `${parameter}?, ` : ''}'sampling'?)`, summary, (given) => {
    const sampling = given.option('symmetric', 'periodic');
    given.expectAtMost(parameter ? 2 : 1);
    const shape = parameter && given.has(1) ? { [parameter]: given.number(1) } : {};
    return columnMatrix(samples(name, given.integer(0, 0), { sampling, ...shape }));
  });
}

function hanning(given: Arguments): Matrix {
  const isPeriodic = given.option('symmetric', 'periodic') === 'periodic';
  given.expectAtMost(1);
  const length = given.integer(0, 0);
  return columnMatrix(
    isPeriodic
      ? samples('hann', length, { sampling: 'periodic' })
      : samples('hann', length + 2, {}).slice(1, -1),
  );
}

export const windowFunctions: readonly Builtin[] = [
  windowFunction('rectwin', 'rectangular', 'The rectangular window.'),
  windowFunction('triang', 'triangular', 'A triangular window that stays above 0.'),
  windowFunction('bartlett', 'bartlett', 'A triangular window that is 0 at its ends.'),
  windowFunction('welchwin', 'welch', 'A parabola that is 0 at its ends.'),
  windowFunction(
    'hann',
    'hann',
    "The Hann window. Every window is a column, and its sampling is 'symmetric' or 'periodic'.",
  ),
  builtin("hanning(n, 'sampling'?)", 'The Hann window without its zero ends.', hanning),
  windowFunction('hamming', 'hamming', 'The Hamming window.'),
  windowFunction('blackman', 'blackman', 'The Blackman window.'),
  windowFunction('blackmanharris', 'blackman-harris', 'The four-term Blackman-Harris window.'),
  windowFunction('nuttallwin', 'nuttall', "Nuttall's four-term window."),
  windowFunction('flattopwin', 'flat-top', 'A flat-top window, for reading amplitudes.'),
  windowFunction('parzenwin', 'parzen', 'The Parzen window.'),
  windowFunction(
    'gausswin',
    'gaussian',
    'A Gaussian window that reaches alpha [2.5] standard deviations.',
    'alpha',
  ),
  windowFunction('tukeywin', 'tukey', 'A flat window with a fraction [0.5] tapered by a cosine.', 'taper'),
  windowFunction('kaiser', 'kaiser', 'The Kaiser window. A larger beta [0.5] lowers the side lobes.', 'beta'),
  windowFunction(
    'chebwin',
    'chebyshev',
    'The Dolph-Chebyshev window, with all side lobes at one level [100 dB].',
    'attenuation',
  ),
];
