import {
  add,
  complex,
  cosine,
  divide,
  logarithm,
  multiply,
  negate,
  ONE,
  phase,
  scale,
  sine,
  squareRoot,
  subtract,
  type Complex,
} from '../../complex.ts';
import { scalarMatrix } from '../../matrix.ts';
import { cosPi, sinPi } from '../../special-functions.ts';
import { zipReal } from '../elementwise.ts';
import { dividedBy, times } from '../operators.ts';
import { builtin, type Builtin } from './builtin.ts';
import { applyToEach, perElement, perPair, type Definition } from './per-element.ts';

const RADIANS_PER_DEGREE = Math.PI / 180;
const DEGREES_PER_RADIAN = 180 / Math.PI;
const UNIT = [-1, 1] as const;

type Full = Definition & Required<Pick<Definition, 'complex'>>;

/** -i f(iz), which turns a circular function into its hyperbolic one, and back. */
function rotated(f: (z: Complex) => Complex): (z: Complex) => Complex {
  return (z) => {
    const { re, im } = f(complex(-z.im, z.re));
    return complex(im, -re);
  };
}

function tangent(z: Complex): Complex {
  return Math.abs(z.im) > 300 ? complex(0, Math.sign(z.im)) : divide(sine(z), cosine(z));
}

// Kahan's formulas, which keep their accuracy near the branch points.
function arcSine(z: Complex): Complex {
  const [below, above] = [squareRoot(subtract(ONE, z)), squareRoot(add(ONE, z))];
  return complex(
    Math.atan2(z.re, multiply(below, above).re),
    Math.asinh(below.re * above.im - below.im * above.re),
  );
}

function arcCosine(z: Complex): Complex {
  const [below, above] = [squareRoot(subtract(ONE, z)), squareRoot(add(ONE, z))];
  return complex(
    2 * phase(complex(above.re, below.re)),
    Math.asinh(above.re * below.im - above.im * below.re),
  );
}

function areaCosine(z: Complex): Complex {
  return logarithm(add(z, multiply(squareRoot(add(z, ONE)), squareRoot(subtract(z, ONE)))));
}

function areaTangent(z: Complex): Complex {
  if (z.re > 0) return negate(areaTangent(negate(z)));
  const value = scale(subtract(logarithm(add(ONE, z)), logarithm(subtract(ONE, z))), 0.5);
  return z.im === 0 ? complex(value.re, -value.im) : value;
}

/** The sine of x + 90 · quarters degrees, exact at the multiples of 30. */
function sineOfDegrees(x: number, quarters: number): number {
  const turn = x % 360;
  const nearest = Math.round(turn / 90);
  const rest = turn - 90 * nearest;
  const quadrant = (nearest + quarters + 8) % 4;
  const restSine = Math.abs(rest) === 30 ? rest / 60 : Math.sin(rest * RADIANS_PER_DEGREE);
  const value =
    Math.abs(rest) === 45
      ? Math.SQRT1_2 * (quadrant % 2 === 0 ? rest / 45 : 1)
      : quadrant % 2 === 0
        ? restSine
        : Math.cos(rest * RADIANS_PER_DEGREE);
  return (quadrant < 2 ? value : -value) + 0;
}

function ofDegrees({ complex: general }: Full, real: (x: number) => number): Full {
  return { real, complex: (z) => general(scale(z, RADIANS_PER_DEGREE)) };
}

function inDegrees({ real, complex: general, domain }: Full): Full {
  return {
    real: (x) => real(x) * DEGREES_PER_RADIAN,
    complex: (z) => scale(general(z), DEGREES_PER_RADIAN),
    domain,
  };
}

const sin: Full = { real: Math.sin, complex: sine };
const cos: Full = { real: Math.cos, complex: cosine };
const tan: Full = { real: Math.tan, complex: tangent };

/** Each function with its reciprocal, in every variant. */
const FAMILIES = [
  {
    names: ['sin', 'csc'],
    nouns: ['sine', 'cosecant'],
    circular: sin,
    degrees: ofDegrees(sin, (x) => sineOfDegrees(x, 0)),
    hyperbolic: { real: Math.sinh, complex: rotated(sine) },
    inverse: { real: Math.asin, complex: arcSine, domain: UNIT },
    inverseHyperbolic: { real: Math.asinh, complex: rotated(arcSine) },
  },
  {
    names: ['cos', 'sec'],
    nouns: ['cosine', 'secant'],
    circular: cos,
    degrees: ofDegrees(cos, (x) => sineOfDegrees(x, 1)),
    hyperbolic: { real: Math.cosh, complex: (z: Complex) => cosine(complex(-z.im, z.re)) },
    inverse: { real: Math.acos, complex: arcCosine, domain: UNIT },
    inverseHyperbolic: { real: Math.acosh, complex: areaCosine, domain: [1, Infinity] },
  },
  {
    names: ['tan', 'cot'],
    nouns: ['tangent', 'cotangent'],
    circular: tan,
    degrees: ofDegrees(tan, (x) => sineOfDegrees(x, 0) / sineOfDegrees(x, 1) + 0),
    hyperbolic: { real: Math.tanh, complex: rotated(tangent) },
    inverse: { real: Math.atan, complex: rotated(areaTangent) },
    inverseHyperbolic: { real: Math.atanh, complex: areaTangent, domain: UNIT },
  },
] as const;

function familyBuiltins(family: (typeof FAMILIES)[number]): Builtin[] {
  const variants: [name: string, summary: string, definition: Full][] = [
    ['*', 'The * of radians.', family.circular],
    ['*d', 'The * of degrees.', family.degrees],
    ['*h', 'The hyperbolic *.', family.hyperbolic],
    ['a*', 'The inverse *, in radians.', family.inverse],
    ['a*d', 'The inverse *, in degrees.', inDegrees(family.inverse)],
    ['a*h', 'The inverse hyperbolic *.', family.inverseHyperbolic],
  ];
  return variants.flatMap(([name, summary, definition]) => [
    perElement(name.replace('*', family.names[0]), summary.replace('*', family.nouns[0]), definition),
    builtin(`${name.replace('*', family.names[1])}(x)`, summary.replace('*', family.nouns[1]), (given) =>
      name.startsWith('a')
        ? applyToEach(dividedBy(scalarMatrix(1), given.matrix(0)), definition)
        : dividedBy(scalarMatrix(1), applyToEach(given.matrix(0), definition)),
    ),
  ]);
}

export const trigonometry: readonly Builtin[] = [
  ...FAMILIES.flatMap(familyBuiltins),
  perPair('atan2(y, x)', 'The angle of the point (x, y), in radians.', Math.atan2),
  perPair(
    'atan2d(y, x)',
    'The angle of the point (x, y), in degrees.',
    (y, x) => Math.atan2(y, x) * DEGREES_PER_RADIAN,
  ),
  perElement('sinpi', 'sin(πx), exactly 0 at the integers.', { real: sinPi }),
  perElement('cospi', 'cos(πx), exactly 0 halfway between the integers.', { real: cosPi }),
  builtin('deg2rad(x)', 'Degrees as radians.', (given) =>
    times(given.matrix(0), scalarMatrix(RADIANS_PER_DEGREE)),
  ),
  builtin('rad2deg(x)', 'Radians as degrees.', (given) =>
    times(given.matrix(0), scalarMatrix(DEGREES_PER_RADIAN)),
  ),
  builtin('[theta, rho] = cart2pol(x, y)', 'Cartesian coordinates as polar ones.', (given) =>
    [Math.atan2, Math.hypot].map((part) => zipReal(given.real(1), given.real(0), part)),
  ),
  builtin('[x, y] = pol2cart(theta, rho)', 'Polar coordinates as Cartesian ones.', (given) =>
    [Math.cos, Math.sin].map((part) =>
      zipReal(given.real(0), given.real(1), (theta, rho) => rho * part(theta)),
    ),
  ),
];
