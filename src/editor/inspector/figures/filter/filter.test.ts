import { describe, expect, it } from 'vitest';
import { magnitude } from '../../../../numerics/complex.ts';
import { evaluate } from '../../../../numerics/expression/index.ts';
import { impulseLength, impulseOf, responseAt, rootsOf } from './analysis.ts';
import { designFault, FAMILIES, KINDS, readDesign, startingDesign, writeDesign } from './design.ts';

function sectionsOf(written) {
  const { coefficients, numerator, denominator, sections } = Object.fromEntries(
    Object.entries(written).map(([name, text]) => [name, evaluate(text, new Map())]),
  );
  if (!sections) return [{ b: (coefficients ?? numerator).re, a: denominator?.re ?? [1] }];
  return Array.from({ length: sections.rows }, (_, row) => {
    const values = sections.re.filter((_, i) => i % sections.rows === row);
    return { b: values.subarray(0, 3), a: values.subarray(3) };
  });
}

describe('the design form', () => {
  const cases = Object.keys(KINDS).flatMap((kind) => [
    ['coefficients', 'butter', kind, -6.02],
    ...Object.keys(FAMILIES).flatMap((family) =>
      ['sections', 'numerator and denominator'].map((form) => [
        form,
        family,
        kind,
        { butter: -3.01, cheby2: -60 }[family] ?? -1,
      ]),
    ),
  ]);

  it.each(cases)(
    'writes %s (%s, %s) that are %f dB at the cut-off, and reads them back',
    (form, family, kind, level) => {
      const target = { form, rate: 44100, gain: 1 };
      const design = {
        ...startingDesign(target),
        family,
        kind,
        order: form === 'coefficients' ? 100 : 3,
        cutOff: 4000.5,
        upperCutOff: 8001,
      };
      const written = writeDesign(design, target);
      expect(20 * Math.log10(magnitude(responseAt(sectionsOf(written), 4000.5 / 44100)))).toBeCloseTo(
        level,
        1,
      );
      const passesZero = magnitude(responseAt(sectionsOf(written), 0)) > 0.5;
      expect(passesZero).toBe(kind === 'low' || kind === 'stop');
      expect(readDesign(written, target)).toEqual(design);
    },
  );

  it('does not claim an expression that it did not write', () => {
    const target = { form: 'coefficients', rate: 8000, gain: 1 };
    for (const coefficients of [
      'fir1(20, 0.25)',
      'fir1(20, 100/(8000/2), hann(21))',
      'fir1(20, 100/(4000/2))',
      'toString(2, 1/(8000/2))',
    ])
      expect(readDesign({ coefficients }, target)).toBeUndefined();
  });

  it('names the field that is wrong', () => {
    const target = { form: 'sections', rate: 8000, gain: 1 };
    const fault = (changes) => designFault({ ...startingDesign(target), ...changes }, target)?.field;
    expect(fault({})).toBeUndefined();
    expect(fault({ order: 2.5 })).toBe('order');
    expect(fault({ cutOff: NaN })).toBe('cutOff');
    expect(fault({ kind: 'stop', upperCutOff: 500 })).toBe('upperCutOff');
    expect(fault({ family: 'ellip', attenuation: 0.5 })).toBe('attenuation');
  });
});

describe('the plots', () => {
  it('take complex coefficients', () => {
    const sections = [{ b: [1, 0], bImaginary: [0, 1], a: [1] }];
    expect([0.25, -0.25].map((frequency) => magnitude(responseAt(sections, frequency)))).toEqual([2, 0]);
    expect(rootsOf(sections)).toBeUndefined();
  });

  it('show an impulse response until it has died away', () => {
    const decaying = (pole) => [{ b: [1], a: [1, -pole] }];
    expect([...impulseOf(decaying(0.5), 3)]).toEqual([1, 0.5, 0.25]);
    expect(impulseLength(decaying(0.9))).toEqual({ length: 59, isCut: false });
    expect(impulseLength(decaying(2))).toEqual({ length: 64, isCut: true });
  });

  it('leave out the pole and zero that only pad a first-order section', () => {
    const { zeros, poles } = rootsOf([{ b: [1, 1, 0], a: [1, -0.5, 0] }]);
    expect([zeros, poles].map((roots) => roots.map(({ re }) => re))).toEqual([[-1], [0.5]]);
  });
});
