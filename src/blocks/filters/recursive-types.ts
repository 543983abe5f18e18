import { bestPrecision } from '../../numerics/cast.ts';
import { type DataType, fixed, isFloat, storedRange } from '../../numerics/data-type.ts';
import type { TransferFunction } from '../../numerics/filter-design/forms.ts';
import { worstCaseGains } from '../../numerics/filter-design/worst-case-gain.ts';
import { productType, sumType } from '../../numerics/full-precision.ts';
import { rowMatrix } from '../../numerics/matrix.ts';
import { choice, type ParamValues } from '../../engine/params.ts';
import {
  casting,
  coefficientType,
  dataType,
  resolveCoefficientType,
  resolveInternalType,
  resolveType,
  type TypeSetting,
} from '../../engine/type-params.ts';
import { asStored } from '../shared/coefficients.ts';
import { dotTypeParams } from '../shared/dot-product.ts';

export const STRUCTURES = [
  'direct-form-1',
  'direct-form-2',
  'direct-form-1-transposed',
  'direct-form-2-transposed',
] as const;
export type Structure = (typeof STRUCTURES)[number];

const EXTRA_BITS = 16;
const LEAST_WORD = 32;
/** Room for rounding noise above the worst case. */
const MARGIN = 1.0625;
const ROOMY = `auto is ${EXTRA_BITS} bits wider than the input, and scaled so that no input overflows it.`;

export const recursiveParams = {
  structure: choice(STRUCTURES, {
    label: 'Structure',
    help: 'The order of the delays and sums. It changes only the rounding errors and the speed.',
    // MATLAB's and SciPy's, and the quickest: a sample crosses a section in one product and one sum.
    initial: 'direct-form-2-transposed',
  }),
  numeratorType: coefficientType('Numerator type'),
  denominatorType: coefficientType('Denominator type'),
  productType: dotTypeParams.productType,
  accumulatorType: dataType('auto', {
    label: 'Accumulator type',
    help: 'The type that products are added in. auto loses nothing.',
    advanced: true,
  }),
  stateType: dataType('auto', {
    label: 'State type',
    help: `What the delays of the feedback hold. ${ROOMY} In the transposed forms it is the accumulator type.`,
    advanced: true,
  }),
  multiplicandType: dataType('auto', {
    label: 'Multiplicand type',
    help: `The signal between the poles and the zeros. ${ROOMY}`,
    advanced: true,
    visible: ({ structure }) => structure === 'direct-form-1-transposed',
  }),
  sectionType: dataType('auto', {
    label: 'Section type',
    help: `The output of each section. ${ROOMY}`,
    advanced: true,
  }),
  outputType: dataType('auto', {
    label: 'Output type',
    help: "The last section's output is cast to this. auto leaves it as it is.",
  }),
  ...casting,
};
export type RecursiveSettings = ParamValues<typeof recursiveParams>;

/** A section's coefficients as they are stored. Both sides are equally long, and `a` starts with 1. */
export interface StoredSection {
  readonly b: Float64Array;
  readonly a: Float64Array;
  readonly numerator: DataType;
  readonly denominator: DataType;
}

export interface TypedSection extends StoredSection {
  readonly input: DataType;
  /** What the denominator multiplies. */
  readonly fedBack: DataType;
  readonly numeratorProduct: DataType;
  readonly denominatorProduct: DataType;
  readonly accumulator: DataType;
  readonly state: DataType;
  readonly output: DataType;
}

/** Divided through by a0, and padded to one length of at least 2. */
export function normalized({ b, a }: TransferFunction): { b: Float64Array; a: Float64Array } {
  const length = Math.max(b.length, a.length, 2);
  const [top, bottom] = [b, a].map((side) => new Float64Array(length).map((_, i) => (side[i] ?? 0) / a[0]));
  return { b: top, a: bottom };
}

export function storedSection(
  section: TransferFunction,
  input: DataType,
  settings: RecursiveSettings,
): StoredSection {
  const { b, a } = normalized(section);
  const feedback = a.subarray(1);
  const numerator = resolveCoefficientType(settings.numeratorType, rowMatrix(b), input);
  const denominator = resolveCoefficientType(settings.denominatorType, rowMatrix(feedback), input);
  return {
    b: asStored(b, numerator),
    a: Float64Array.of(1, ...asStored(feedback, denominator)),
    numerator,
    denominator,
  };
}

/** A type with room for the input times a gain, and with no fewer fraction bits than the input. */
function roomFor(input: DataType, gain: number): DataType {
  if (isFloat(input)) return input;
  const { low, high } = storedRange(input);
  const peak = Number(input.signed ? -low : high) * gain * MARGIN;
  const best = bestPrecision([peak], true, Math.max(input.wordLength + EXTRA_BITS, LEAST_WORD));
  const more = Math.max(0, -best.fractionLength);
  return fixed(true, best.wordLength + more, input.fractionLength + best.fractionLength + more);
}

/** Every type in a cascade. Each section has its own, and the rule `input` always means the block's input. */
export function typedSections(
  ideal: readonly TransferFunction[],
  input: DataType,
  settings: RecursiveSettings,
): TypedSection[] {
  const { structure } = settings;
  const stored = ideal.map((section) => storedSection(section, input, settings));
  const gains = isFloat(input) ? stored.map(() => ({ inner: 1, output: 1 })) : worstCaseGains(stored);
  const resolve = (setting: TypeSetting, auto: DataType): DataType =>
    resolveInternalType(setting, { inputs: [input], auto });
  const polesFirst = structure === 'direct-form-2' || structure === 'direct-form-1-transposed';
  const transposed = structure.endsWith('transposed');
  const typed: TypedSection[] = [];
  for (const [i, section] of stored.entries()) {
    const entering = typed.at(-1)?.output ?? input;
    const output = resolve(settings.sectionType, roomFor(input, gains[i].output));
    const roomy = roomFor(input, polesFirst ? gains[i].inner : gains[i].output);
    const fedBack =
      structure === 'direct-form-2-transposed'
        ? output
        : resolve(transposed ? settings.multiplicandType : settings.stateType, roomy);
    const numeratorProduct = resolve(
      settings.productType,
      productType(section.numerator, polesFirst ? fedBack : entering),
    );
    const denominatorProduct = resolve(settings.productType, productType(section.denominator, fedBack));
    const accumulator = resolve(
      settings.accumulatorType,
      sumType([
        { type: numeratorProduct, count: section.b.length },
        { type: denominatorProduct, count: section.a.length - 1, negated: true },
        ...(polesFirst ? [{ type: entering }] : []),
      ]),
    );
    const state = transposed ? resolve(settings.stateType, accumulator) : fedBack;
    typed.push({
      ...section,
      input: entering,
      fedBack,
      numeratorProduct,
      denominatorProduct,
      accumulator,
      state,
      output,
    });
  }
  return typed;
}

export function outputTypeOf(sections: readonly TypedSection[], settings: RecursiveSettings): DataType {
  return resolveType(settings.outputType, {
    inputs: [sections[0].input],
    auto: sections[sections.length - 1].output,
  });
}
