import { magnitude } from '../../complex.ts';
import {
  cascade,
  factorPolynomials,
  splitConjugates,
  toSections,
  toTransferFunction,
  toZerosPolesGain,
  type TransferFunction,
  type ZerosPolesGain,
} from '../../filter-design/forms.ts';
import type { Coefficients } from '../../filter-design/polynomial.ts';
import { MAX_ROOTS } from '../../filter-design/roots.ts';
import { rowMatrix, scalarMatrix, type Matrix } from '../../matrix.ts';
import { spend } from '../limits.ts';
import { complexColumn, complexElements, generate, truth } from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';

export function spendOnRoots(length: number): void {
  spend(length * 200 + 5 * Math.min(length, MAX_ROOTS) ** 3);
}

export function factorResults({ zeros, poles, gain }: ZerosPolesGain): Matrix[] {
  return [complexColumn(zeros), complexColumn(poles), scalarMatrix(gain)];
}

export function sectionsAt(given: Arguments, place: number): TransferFunction[] {
  const { rows, columns, re } = given.real(place);
  if (columns !== 6 || rows === 0) throw given.fault(place, 'rows of b0 b1 b2 a0 a1 a2');
  spend(rows * 2000);
  const three = (row: number, first: number): number[] => [0, 1, 2].map((k) => re[row + (first + k) * rows]);
  return Array.from({ length: rows }, (_, row) => ({ b: three(row, 0), a: three(row, 3) }));
}

function givenPolynomials(given: Arguments): TransferFunction {
  const [b, a] = [given.realVector(0), given.realVector(1)];
  if (!a[0]) throw given.fault(1, 'a vector whose first element is not 0');
  spendOnRoots(b.length);
  spendOnRoots(a.length);
  return { b, a };
}

function givenFactors(given: Arguments): ZerosPolesGain {
  const [zeros, poles] = [0, 1].map((place) => complexElements(given.vector(place)));
  spend(100 * (zeros.length + poles.length) ** 2);
  for (const roots of [zeros, poles]) splitConjugates(roots);
  return { zeros, poles, gain: given.number(2, 1) };
}

/** A row b0 b1 b2 a0 a1 a2 for each section, with a gain in the first. */
export function sectionMatrix(sections: readonly TransferFunction[], firstGain: number): Matrix {
  const rows = sections.length;
  return generate({ rows, columns: 6 }, (index) => {
    const [row, column] = [index % rows, Math.floor(index / rows)];
    return column < 3
      ? sections[row].b[column] * (row === 0 ? firstGain : 1) + 0
      : sections[row].a[column - 3];
  });
}

function sectionResults(
  given: Arguments,
  most: number,
  factorsOf: (given: Arguments) => ZerosPolesGain,
): Matrix[] {
  const isReversed = given.option('up', 'down') === 'down';
  given.option('none');
  given.expectAtMost(most);
  const factors = factorsOf(given);
  const sections = toSections(factors);
  if (isReversed) sections.reverse();
  return [sectionMatrix(sections, given.results === 1 ? factors.gain : 1), scalarMatrix(factors.gain)];
}

/** Drops the last coefficients of a first-order section, which stand for no zero or pole. */
function trimmed({ b, a }: TransferFunction): TransferFunction {
  const shortened = (side: Coefficients): number[] => [side[0], side[1]];
  return b[2] === 0 && a[2] === 0 ? { b: shortened(b), a: shortened(a) } : { b, a };
}

function cascadeResults(given: Arguments): Matrix[] {
  const sections = sectionsAt(given, 0);
  spend(40 * sections.length ** 2);
  const { b, a } = cascade([
    { b: [given.number(1, 1)], a: [1] },
    ...(sections.length > 1 ? sections.map(trimmed) : sections),
  ]);
  return [rowMatrix(b), rowMatrix(a)];
}

function sectionFactors(given: Arguments): ZerosPolesGain {
  const all = sectionsAt(given, 0).map(trimmed).map(factorPolynomials);
  return {
    zeros: all.flatMap(({ zeros }) => zeros),
    poles: all.flatMap(({ poles }) => poles),
    gain: all.reduce((product, { gain }) => product * gain, given.number(1, 1)),
  };
}

export const filterForms: readonly Builtin[] = [
  builtin(
    "[sos, g] = zp2sos(z, p, k?, 'order'?)",
    "Second-order sections, with the poles nearest the unit circle last, or for 'down' first. With one result, the gain is in the first row.",
    (given) => sectionResults(given, 3, givenFactors),
  ),
  builtin("[sos, g] = tf2sos(b, a, 'order'?)", 'Second-order sections, as in zp2sos.', (given) =>
    sectionResults(given, 2, () => toZerosPolesGain(givenPolynomials(given))),
  ),
  builtin(
    '[b, a] = sos2tf(sos, g?)',
    'The numerator and denominator of sections in cascade.',
    cascadeResults,
  ),
  builtin('[z, p, k] = sos2zp(sos, g?)', 'The zeros, poles and gain of sections in cascade.', (given) =>
    factorResults(sectionFactors(given)),
  ),
  builtin(
    '[b, a] = zp2tf(z, p, k)',
    'The numerator and denominator with these zeros, poles and gain.',
    (given) => {
      const { b, a } = toTransferFunction(givenFactors(given));
      return [rowMatrix(b), rowMatrix(a)];
    },
  ),
  builtin(
    '[z, p, k] = tf2zp(b, a)',
    'The zeros, poles and gain of polynomials in falling powers of s or z.',
    (given) => factorResults(factorPolynomials(givenPolynomials(given))),
  ),
  builtin(
    '[z, p, k] = tf2zpk(b, a)',
    'The zeros, poles and gain of polynomials in rising powers of 1/z.',
    (given) => factorResults(toZerosPolesGain(givenPolynomials(given))),
  ),
  builtin(
    'isstable(b, a?)',
    'True if every pole is inside the unit circle. A lone argument is sections, or FIR taps.',
    (given) => {
      if (given.count === 1 && (given.matrix(0).rows === 1 || given.matrix(0).columns === 1))
        return truth(true);
      const { poles } =
        given.count === 1 ? sectionFactors(given) : factorPolynomials({ ...givenPolynomials(given), b: [1] });
      return truth(poles.every((pole) => magnitude(pole) < 1));
    },
  ),
];
