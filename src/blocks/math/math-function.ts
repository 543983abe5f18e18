import { type DataType, fixed, isFloat } from '../../numerics/data-type.ts';
import { commonType, complexSumType, productType, sumType } from '../../numerics/full-precision.ts';
import { defineBlock } from '../../engine/block.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import { choice, type ParamValues } from '../../engine/params.ts';
import type { SignalSpec } from '../../engine/signal-spec.ts';
import {
  absolute,
  exponential,
  modulo,
  remainder,
  roundHalfAway,
  sign,
  squareRoot,
} from '../shared/scalar-functions.ts';
import { angle, type ElementFunction, functionBehaviour, functionParams } from './function-block.ts';

function logarithm(name: 'log' | 'log2' | 'log10', perNeper: number): ElementFunction {
  return {
    text: name === 'log' ? 'ln' : name,
    complex: 'keeps',
    compute: (k, x) =>
      x.im ? k.complex(k.math(name, absolute(k, x)), k.mul(angle(k, x), perNeper)) : k.math(name, x),
  };
}

function decibels(factor: number): ElementFunction {
  return {
    text: `${factor} log|u|`,
    complex: 'gives-real',
    compute: (k, x) => k.mul(k.math('log10', absolute(k, x)), factor),
  };
}

function wholeType(type: DataType): DataType {
  if (isFloat(type) || type.fractionLength <= 0) return type;
  return fixed(type.signed, Math.max(type.wordLength - type.fractionLength, 1) + 1);
}

function toWhole(
  text: string,
  rounding: 'floor' | 'ceiling' | 'zero' | 'round',
  float: (k: Builder, x: Scalar) => Scalar,
): ElementFunction {
  return {
    text,
    complex: 'keeps',
    exactType: ({ type }) => wholeType(type),
    compute: (k, x) =>
      isFloat(x.type) ? k.eachPart(x, (part) => float(k, part)) : k.narrow(x, wholeType(x.type), rounding),
  };
}

/** NaN is passed over. */
function extreme(text: 'min' | 'max'): ElementFunction {
  return {
    text,
    binary: true,
    exactType: (a, b) => commonType([a.type, b.type]),
    compute: (k, a, b) =>
      k.select(k.or(text === 'min' ? k.less(b, a) : k.less(a, b), k.not(k.equal(a, a))), b, a),
  };
}

const squared = ({ type }: SignalSpec): DataType => productType(type, type);

const FUNCTIONS = {
  exp: {
    text: 'eᵘ',
    complex: 'keeps',
    compute: (k, x) => (x.im ? exponential(k, x) : k.math('exp', x)),
  },
  log: logarithm('log', 1),
  log2: logarithm('log2', Math.LOG2E),
  log10: logarithm('log10', Math.LOG10E),
  pow10: { text: '10ᵘ', compute: (k, x) => k.math('pow', 10, x) },
  'amplitude-db': decibels(20),
  'power-db': decibels(10),
  sqrt: { text: '√u', complex: 'keeps', compute: (k, x) => (x.im ? squareRoot(k, x) : k.math('sqrt', x)) },
  square: {
    text: 'u²',
    complex: 'keeps',
    exactType: (x) => (x.complex ? complexSumType(squared(x)) : squared(x)),
    compute: (k, x) => k.mul(x, x),
  },
  'magnitude-squared': {
    text: '|u|²',
    complex: 'gives-real',
    exactType: (x) => sumType([{ type: squared(x), count: x.complex ? 2 : 1 }]),
    compute: (k, x) => k.squaredMagnitude(x),
  },
  reciprocal: { text: '1/u', complex: 'keeps', compute: (k, x) => k.div(1, x) },
  conj: {
    text: 'conj',
    complex: 'keeps',
    exactType: ({ type, complex }) =>
      complex ? commonType([type, sumType([{ type, negated: true }])]) : type,
    compute: (k, x) => k.conj(x),
  },
  sign: {
    text: 'sign',
    exactType: () => fixed(true, 2),
    compute: sign,
  },
  floor: toWhole('floor', 'floor', (k, x) => k.math('floor', x)),
  ceil: toWhole('ceil', 'ceiling', (k, x) => k.math('ceil', x)),
  fix: toWhole('fix', 'zero', (k, x) => k.math('trunc', x)),
  round: toWhole('round', 'round', roundHalfAway),
  pow: { text: 'uᵛ', binary: true, compute: (k, x, y) => k.math('pow', x, y) },
  hypot: { text: 'hypot', binary: true, compute: (k, x, y) => k.math('hypot', x, y) },
  mod: { text: 'mod', binary: true, compute: modulo },
  rem: { text: 'rem', binary: true, compute: remainder },
  min: extreme('min'),
  max: extreme('max'),
} satisfies Record<string, ElementFunction>;

const params = {
  function: choice(Object.keys(FUNCTIONS) as (keyof typeof FUNCTIONS)[], {
    label: 'Function',
    help: 'Those from pow on take two inputs.',
  }),
  ...functionParams,
};

export const mathFunction = defineBlock({
  type: 'MathFunction',
  summary: 'Applies a function, such as exp, log, sqrt or mod, to each element.',
  help: '`amplitude-db` is `20·log10|u|` and `power-db` is `10·log10|u|`. `mod` takes the sign of the second input and `rem` that of the first; `round` takes halves away from 0. `pow10`, `sign` and the functions of two inputs take real numbers only. A real input gives a real result: where there is none, as for `sqrt` of −1, it is NaN, with a warning.\n\nIn fixed point, `square`, `magnitude-squared`, `conj`, `sign`, `min`, `max` and the four roundings are exact. The others are computed in double. Logarithms and powers may differ between browsers in the last bit.',
  aliases: [
    { tool: 'Simulink', name: 'Math Function' },
    { tool: 'Simulink', name: 'Sqrt', how: 'sqrt' },
    { tool: 'Simulink', name: 'Sign', how: 'sign' },
    { tool: 'Simulink', name: 'MinMax', how: 'min or max' },
    { tool: 'Simulink', name: 'Rounding Function', how: 'floor, ceil, fix or round' },
    { tool: 'Simulink', name: 'dB Conversion', how: 'amplitude-db or power-db' },
  ],
  keywords: [...Object.keys(FUNCTIONS), 'decibel', 'square root', 'conjugate', 'power', 'slicer'],
  params,
  ...functionBehaviour((settings: ParamValues<typeof params>) => FUNCTIONS[settings.function]),
});
