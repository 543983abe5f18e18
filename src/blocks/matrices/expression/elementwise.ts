import { DOUBLE, fixed, isFloat, SINGLE } from '../../../numerics/data-type.ts';
import type { RoundingMode } from '../../../numerics/cast.ts';
import type { Builder, Scalar } from '../../../engine/ir/builder.ts';
import type { MathFunction } from '../../../engine/ir/program.ts';
import { angle } from '../../math/function-block.ts';
import {
  absolute,
  exponential,
  modulo,
  remainder,
  roundHalfAway,
  sign,
  squareRoot,
} from '../../shared/scalar-functions.ts';
import { type Functions, type Implementation, isComplex, requireRealTerms } from './terms.ts';

type OfElements = (k: Builder, ...elements: Scalar[]) => Scalar;

/** In any data type. */
function exact(operation: OfElements): Implementation {
  return (bench, ...terms) =>
    bench.map(bench.numbers(terms), (...elements) => operation(bench.k, ...elements));
}

function ofRealFloats(operation: OfElements): Implementation {
  return (bench, ...terms) => {
    requireRealTerms(terms);
    return bench.map(bench.floats(terms), (...elements) => operation(bench.k, ...elements));
  };
}

type ComplexForm = string | OfElements;

/**
 * A function of the math library. A complex operand takes `general`: code, or a formula over z and its parts x and y.
 * Real numbers outside `domain` have complex results.
 */
function library(
  name: MathFunction,
  general: ComplexForm,
  domain?: readonly [number, number],
): Implementation {
  return (bench, term) => {
    const { k } = bench;
    const [z] = bench.floats([term]);
    if (!z.complex) {
      return bench.map([z], (x) => {
        if (domain) bench.warnIfComplex(k.or(k.less(x, domain[0]), k.less(domain[1], x)), name);
        return k.math(name, x);
      });
    }
    if (typeof general !== 'string') return bench.map([z], (element) => general(k, element));
    return bench.formula(general, {
      z,
      x: bench.formula('real(z)', { z }),
      y: bench.formula('imag(z)', { z }),
    });
  };
}

/** To a whole number. In fixed point it is exact, with a bit more for rounding up. */
function rounding(mode: RoundingMode, ofFloat: (k: Builder, x: Scalar) => Scalar): Implementation {
  return exact((k, z) => {
    const { type } = z;
    if (isFloat(type)) return k.eachPart(z, (x) => ofFloat(k, x));
    if (type.fractionLength <= 0) return z;
    return k.narrow(z, fixed(type.signed, Math.max(type.wordLength - type.fractionLength, 1) + 1), mode);
  });
}

function anyPart(k: Builder, z: Scalar, test: (part: Scalar) => Scalar): Scalar {
  return isFloat(z.type) ? k.or(test(k.re(z)), test(k.im(z))) : k.truth(0);
}

const POSITIVE = [0, Infinity] as const;
const UNIT = [-1, 1] as const;

export const elementwiseFunctions: Functions = {
  'real(z)': exact((k, z) => k.re(z)),
  'imag(z)': exact((k, z) => k.im(z)),
  'conj(z)': exact((k, z) => k.conj(z)),
  'complex(z)': exact((k, z) => k.complex(k.re(z), k.im(z))),
  'complex(re, im)': (bench, ...parts) => {
    requireRealTerms(parts);
    return exact((k, re, im) => k.complex(re, im))(bench, ...parts);
  },
  'abs(z)': (bench, z) =>
    bench.map(isComplex(z) ? bench.floats([z]) : bench.numbers([z]), (x) => absolute(bench.k, x)),
  'angle(z)': (bench, z) => bench.map(bench.floats([z]), (x) => angle(bench.k, x)),
  'sign(z)': (bench, z) =>
    isComplex(z) ? bench.formula('z ./ (abs(z) + (z == 0))', { z }) : exact(sign)(bench, z),
  'double(x)': (bench, x) => bench.signal(x, DOUBLE),
  'single(x)': (bench, x) => bench.signal(x, SINGLE),
  'logical(x)': 'x ~= 0',
  'isnan(x)': exact((k, z) => anyPart(k, z, (x) => k.not(k.equal(x, x)))),
  'isinf(x)': exact((k, z) => anyPart(k, z, (x) => k.equal(k.abs(x), Infinity))),
  'isfinite(x)': '~(isnan(x) | isinf(x))',

  'floor(x)': rounding('floor', (k, x) => k.math('floor', x)),
  'ceil(x)': rounding('ceiling', (k, x) => k.math('ceil', x)),
  'fix(x)': rounding('zero', (k, x) => k.math('trunc', x)),
  'round(x)': rounding('round', roundHalfAway),
  'convergent(x)': rounding('convergent', (k, x) => k.math('rint', x)),
  'rem(x, y)': ofRealFloats(remainder),
  'mod(x, y)': ofRealFloats(modulo),
  'clip(x, least, most)': (bench, ...terms) => {
    requireRealTerms(terms);
    return exact((k, x, least, most) => {
      const raised = k.select(k.less(x, least), least, x);
      return k.select(k.less(most, raised), most, raised);
    })(bench, ...terms);
  },

  'sqrt(z)': library('sqrt', squareRoot, POSITIVE),
  'hypot(x, y)': 'abs(complex(abs(x), abs(y)))',
  'exp(z)': library('exp', exponential),
  'expm1(z)': library('expm1', 'complex(expm1(x) .* cos(y) - 2 * sin(y / 2) .^ 2, exp(x) .* sin(y))'),
  'log(z)': library('log', 'complex(log(abs(z)), angle(z))', POSITIVE),
  'log2(z)': library('log2', 'log(z) / log(2)', POSITIVE),
  'log10(z)': library('log10', 'log(z) / log(10)', POSITIVE),
  'log1p(z)': library('log1p', 'log(1 + z)', [-1, Infinity]),
  'pow2(x)': '2 .^ x',
  'db(x)': '20 * log10(abs(x))',
  'mag2db(x)': '20 * log10(x)',
  'pow2db(x)': '10 * log10(x)',
  'db2mag(x)': '10 .^ (x / 20)',
  'db2pow(x)': '10 .^ (x / 10)',
  'sinc(x)': '(sin(pi * x) .* (x ~= round(real(x))) + (x == 0)) ./ (pi * x + (x == 0))',

  'sin(z)': library('sin', 'complex(sin(x) .* cosh(y), cos(x) .* sinh(y))'),
  'cos(z)': library('cos', 'complex(cos(x) .* cosh(y), -sin(x) .* sinh(y))'),
  'tan(z)': library('tan', 'complex(tan(x), tanh(y)) ./ complex(1, -tan(x) .* tanh(y))'),
  'sinh(z)': library('sinh', '-1i * sin(1i * z)'),
  'cosh(z)': library('cosh', 'cos(1i * z)'),
  'tanh(z)': library('tanh', '-1i * tan(1i * z)'),
  // Kahan's formulas, which keep their accuracy near the branch points.
  'asin(z)': library(
    'asin',
    'complex(atan2(x, real(sqrt(1 - z) .* sqrt(1 + z))), asinh(imag(conj(sqrt(1 - z)) .* sqrt(1 + z))))',
    UNIT,
  ),
  'acos(z)': library(
    'acos',
    'complex(2 * atan2(real(sqrt(1 - z)), real(sqrt(1 + z))), asinh(imag(conj(sqrt(1 + z)) .* sqrt(1 - z))))',
    UNIT,
  ),
  'atan(z)': library('atan', '-1i * atanh(1i * z)'),
  'asinh(z)': library('asinh', '-1i * asin(1i * z)'),
  'acosh(z)': library('acosh', 'log(z + sqrt(z + 1) .* sqrt(z - 1))', [1, Infinity]),
  'atanh(z)': library(
    'atanh',
    'complex(log(abs(1 + z) ./ abs(1 - z)), angle(complex((1 - x) .* (1 + x) - y .^ 2, 2 * y)) .* (1 - 2 * (y == 0 & x < 0))) / 2',
    UNIT,
  ),
  'atan2(y, x)': ofRealFloats((k, y, x) => k.math('atan2', y, x)),
  'sec(z)': '1 ./ cos(z)',
  'csc(z)': '1 ./ sin(z)',
  'cot(z)': '1 ./ tan(z)',
  'deg2rad(x)': 'x * (pi / 180)',
  'rad2deg(x)': 'x * (180 / pi)',
  'sind(x)': 'sin(deg2rad(rem(x, 360))) .* (rem(x, 180) ~= 0)',
  'cosd(x)': 'cos(deg2rad(rem(x, 360))) .* (abs(rem(x, 180)) ~= 90)',
  'tand(x)': 'sind(x) ./ (cosd(x) + 0)',
  'asind(x)': 'rad2deg(asin(x))',
  'acosd(x)': 'rad2deg(acos(x))',
  'atand(x)': 'rad2deg(atan(x))',
  'atan2d(y, x)': 'rad2deg(atan2(y, x))',
};
