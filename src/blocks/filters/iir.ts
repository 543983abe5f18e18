import { InputError } from '../../numerics/input-error.ts';
import type { Matrix } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import type { ParamValues } from '../../engine/params.ts';
import { finiteMatrix, requireRealValues, requireVector } from '../shared/coefficients.ts';
import { RECURSIVE_HELP, recursiveBehaviour } from './recursive-filter.ts';
import { recursiveParams } from './recursive-types.ts';

const MOST_COEFFICIENTS = 2 ** 14;
/** Choosing the types runs the filter, at each edit. */
const MOST_IN_USE = 1024;

function requireSide(values: Matrix): void {
  requireVector(values, MOST_COEFFICIENTS);
  requireRealValues(values);
  if (values.re.filter(Boolean).length > MOST_IN_USE)
    throw new InputError(
      `More than ${MOST_IN_USE} of these are not zero. Use FIR or Biquad for so long a filter.`,
    );
}

const params = {
  numerator: finiteMatrix(
    '0.1',
    { label: 'Numerator', help: '[b0 b1 …], in rising powers of z⁻¹.' },
    requireSide,
  ),
  denominator: finiteMatrix(
    '[1 -0.9]',
    { label: 'Denominator', help: '[a0 a1 …], in rising powers of z⁻¹.' },
    (values) => {
      requireSide(values);
      if (values.re[0] === 0)
        throw new InputError('This starts with 0. The output is divided by a0, so start with 1.');
    },
  ),
  ...recursiveParams,
};

export const iir = defineBlock({
  type: 'IIR',
  category: 'Filters',
  summary: 'Filters with feedback, from a transfer function.',
  help: `It solves \`a0·y[n] + a1·y[n−1] + … = b0·x[n] + b1·x[n−1] + …\` as one section. Above order 4 or so, rounding the coefficients moves the poles far: use Biquad.\n\n${RECURSIVE_HELP}`,
  aliases: [
    { tool: 'Simulink', name: 'Discrete Filter' },
    {
      tool: 'Simulink',
      name: 'Discrete Transfer Fcn',
      how: 'pad the numerator in front to the length of the denominator',
    },
    { tool: 'MATLAB', name: 'filter' },
    { tool: 'Xcos', name: 'DLR' },
  ],
  keywords: [
    'recursive',
    'transfer function',
    'difference equation',
    'low-pass',
    'lowpass',
    'all-pass',
    'comb',
    'dc blocker',
  ],
  params,
  symbol: () => ({ text: 'IIR' }),
  ...recursiveBehaviour(
    ({ numerator, denominator }: ParamValues<typeof params>) => [{ b: numerator.re, a: denominator.re }],
    'numerator and denominator',
  ),
});
