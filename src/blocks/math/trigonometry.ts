import { defineBlock } from '../../engine/block.ts';
import { choice, type ParamValues } from '../../engine/params.ts';
import { type ElementFunction, fromPolar, functionBehaviour, functionParams } from './function-block.ts';

const NAMES = [
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'atan2',
  'sinh',
  'cosh',
  'tanh',
  'asinh',
  'acosh',
  'atanh',
  'phasor',
] as const;

const phasor: ElementFunction = {
  text: 'eⁱᵘ',
  complex: 'always',
  compute: (k, x) => fromPolar(k, x.im ? k.math('exp', k.neg(k.im(x))) : 1, k.re(x)),
};

const params = {
  function: choice(NAMES, {
    label: 'Function',
    help: 'atan2 takes y and then x. phasor is cos u + i·sin u.',
  }),
  ...functionParams,
};

export const trigonometry = defineBlock({
  type: 'Trigonometry',
  summary: 'Applies a trigonometric or hyperbolic function to each element.',
  help: 'Angles are in radians, and all but `phasor` take real numbers only. An input with no real result, as for `asin` of 2, gives NaN and a warning. An Integrator into `cos` or `phasor` is an FM modulator.\n\nFixed-point input is computed in double; CORDIC does it as hardware would. The last bit may differ between browsers.',
  aliases: [
    { tool: 'Simulink', name: 'Trigonometric Function' },
    { tool: 'Xcos', name: 'TrigFun' },
  ],
  keywords: [...NAMES, 'cosine', 'arctangent', 'complex exponential', 'soft clip'],
  params,
  ...functionBehaviour(({ function: name }: ParamValues<typeof params>): ElementFunction =>
    name === 'phasor'
      ? phasor
      : { text: name, binary: name === 'atan2', compute: (k, ...operands) => k.math(name, ...operands) },
  ),
});
