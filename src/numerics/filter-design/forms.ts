import { complex, conjugate, magnitude, subtract, type Complex } from '../complex.ts';
import { InputError } from '../input-error.ts';
import { convolve, polynomialWithRoots, type Coefficients } from './polynomial.ts';
import { polynomialRoots } from './roots.ts';

/** Numerator and denominator, in rising powers of 1/z. */
export interface TransferFunction {
  readonly b: Coefficients;
  readonly a: Coefficients;
}

export interface ZerosPolesGain {
  readonly zeros: readonly Complex[];
  readonly poles: readonly Complex[];
  readonly gain: number;
}

function realPolynomial(roots: readonly Complex[], length: number): number[] {
  const coefficients = polynomialWithRoots(roots).map(({ re }) => re);
  return [...Array<number>(Math.max(0, length - coefficients.length)).fill(0), ...coefficients];
}

/** For roots that are real or in conjugate pairs. */
export function toTransferFunction({ zeros, poles, gain }: ZerosPolesGain): TransferFunction {
  return { b: realPolynomial(zeros, poles.length + 1).map((c) => c * gain + 0), a: realPolynomial(poles, 0) };
}

/** The roots of b and a as they stand, highest power first. */
export function factorPolynomials({ b, a }: TransferFunction): ZerosPolesGain {
  const [top, bottom] = [b, a].map((side) => Array.from(side).find((c) => c !== 0));
  if (bottom === undefined) throw new InputError('The denominator is zero. Give 1 for an FIR filter.');
  return { zeros: polynomialRoots(b), poles: polynomialRoots(a), gain: (top ?? 0) / bottom };
}

/** A digital filter's zeros and poles, with those at the origin that unequal lengths imply. */
export function toZerosPolesGain({ b, a }: TransferFunction): ZerosPolesGain {
  const padded = (side: Coefficients): number[] =>
    Array.from({ length: Math.max(b.length, a.length) }, (_, k) => side[k] ?? 0);
  return factorPolynomials({ b: padded(b), a: padded(a) });
}

export function cascade(sections: readonly TransferFunction[]): TransferFunction {
  return sections.reduce((whole, { b, a }) => ({ b: convolve(whole.b, b), a: convolve(whole.a, a) }), {
    b: [1],
    a: [1],
  });
}

const PAIR_TOLERANCE = 1e-10;

function takeNearest(roots: Complex[], target: Complex): Complex {
  const distances = roots.map((root) => magnitude(subtract(root, target)));
  return roots.splice(distances.indexOf(Math.min(...distances)), 1)[0];
}

/** The upper root of each conjugate pair, and the real roots, each from left to right. */
export function splitConjugates(roots: readonly Complex[]): { pairs: Complex[]; reals: Complex[] } {
  const isReal = (root: Complex): boolean => Math.abs(root.im) <= PAIR_TOLERANCE * magnitude(root);
  const sorted = roots.toSorted((p, q) => p.re - q.re);
  const [pairs, lower] = [1, -1].map((side) => sorted.filter((root) => !isReal(root) && side * root.im > 0));
  const reals = sorted.filter(isReal).map(({ re }) => complex(re));
  const hasMate = (root: Complex): boolean =>
    magnitude(subtract(takeNearest(lower, conjugate(root)), conjugate(root))) <=
    PAIR_TOLERANCE * magnitude(root);
  if (
    !roots.every((root) => Number.isFinite(magnitude(root))) ||
    lower.length !== pairs.length ||
    !pairs.every(hasMate)
  ) {
    throw new InputError('Zeros and poles must be finite, and real or in conjugate pairs.');
  }
  return { pairs, reals };
}

/**
 * Second-order sections without the gain, as MATLAB orders them: each pair of poles takes the nearest
 * zeros, starting with the pair closest to the unit circle, which comes last.
 */
export function toSections({ zeros, poles }: ZerosPolesGain): TransferFunction[] {
  if (zeros.length > poles.length) throw new InputError('There are more zeros than poles. Add poles at 0.');
  const byCloseness = (p: Complex, q: Complex): number =>
    Math.abs(magnitude(p) - 1) - Math.abs(magnitude(q) - 1);
  const [pole, zero] = [splitConjugates(poles), splitConjugates(zeros)];
  const orderedPoles = [
    ...pole.pairs.sort(byCloseness).flatMap((p) => [p, conjugate(p)]),
    ...pole.reals.sort(byCloseness),
  ];
  const orderedZeros: Complex[] = [];
  while (zero.pairs.length > 0) {
    const nearest = takeNearest(zero.pairs, orderedPoles[orderedZeros.length]);
    orderedZeros.push(nearest, conjugate(nearest));
  }
  while (zero.reals.length > 0) orderedZeros.push(takeNearest(zero.reals, orderedPoles[orderedZeros.length]));
  const sections: TransferFunction[] = [];
  for (let k = 0; k === 0 || k < poles.length; k += 2) {
    const { b, a } = toTransferFunction({
      zeros: orderedZeros.slice(k, k + 2),
      poles: orderedPoles.slice(k, k + 2),
      gain: 1,
    });
    sections.unshift({ b: [b[0], b[1] ?? 0, b[2] ?? 0], a: [a[0], a[1] ?? 0, a[2] ?? 0] });
  }
  return sections;
}
