import { type DataType, typeName } from '../../numerics/data-type.ts';
import type { TransferFunction } from '../../numerics/filter-design/forms.ts';
import type { LinearFilter } from '../../numerics/filter-design/linear-filter.ts';
import { polesWithin } from '../../numerics/filter-design/stability.ts';
import { rowMatrix } from '../../numerics/matrix.ts';
import type { BlockDefinition, Fact } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Operand, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { CHANNELS_HELP } from '../shared/history.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';
import { type RunningSection, runningSection } from './recursive-section.ts';
import {
  normalized,
  outputTypeOf,
  type RecursiveSettings,
  type StoredSection,
  storedSection,
  type TypedSection,
  typedSections,
} from './recursive-types.ts';

export const RECURSIVE_HELP = `The coefficients are divided by a0, and then quantized. In fixed point, each product is cast to \`productType\` and added or subtracted in \`accumulatorType\`; the delays hold \`stateType\`, and a section gives \`sectionType\`. The defaults leave room for any input. For an output like the input, set \`outputType\` to \`input\`.\n\n${CHANNELS_HELP} With b0 = 0, the filter can close a feedback loop.`;

/** A pole this far out is not one on the unit circle, as an integrator or an oscillator has on purpose. */
const CLEARLY_OUTSIDE = 1 + 1e-5;
/** Testing stability takes time with the square of the order. */
const HIGHEST_TESTED_ORDER = 128;

interface Cascade {
  readonly sections: readonly RunningSection[];
  /** What the section with no direct path gave in this step, if there is one. */
  readonly early?: Signal;
}

/** The first section with no direct path, or −1. */
function firstDelayed(sections: readonly TransferFunction[]): number {
  return sections.findIndex(({ b }) => b[0] === 0);
}

function through(sections: readonly RunningSection[], input: Scalar, channel: Operand): Scalar {
  return sections.reduce((x, section) => {
    const entered = section.enter(x, channel);
    const y = section.respond(entered, channel);
    section.advance(entered, y, channel);
    return y;
  }, input);
}

function sectionWarnings(section: TransferFunction, stored: StoredSection, name: string): string[] {
  const { b, a } = normalized(section);
  const orSections = a.length > 3 ? ', or use second-order sections in a Biquad' : '';
  const warnings = [
    ...saturationWarning(`${name}'s numerator`, rowMatrix(b), stored.numerator),
    ...saturationWarning(`${name}'s denominator`, rowMatrix(a.subarray(1)), stored.denominator),
  ];
  if (b.some(Boolean) && !stored.b.some(Boolean))
    warnings.push(
      `${name}'s numerator rounds to 0 in ${typeName(stored.numerator)}. Give it more fraction bits.`,
    );
  if (a.findLastIndex(Boolean) > HIGHEST_TESTED_ORDER || polesWithin(stored.a)) return warnings;
  if (!polesWithin(a, CLEARLY_OUTSIDE))
    return [
      ...warnings,
      `${name} is unstable: a pole is outside the unit circle. Check the denominator${orSections}.`,
    ];
  if (polesWithin(a) || !polesWithin(stored.a, CLEARLY_OUTSIDE)) {
    const remedy = stored.denominator.kind === 'single' ? 'Give it a double input' : 'Widen denominatorType';
    warnings.push(
      `${name} is unstable once its denominator is quantized to ${typeName(stored.denominator)}: a pole reaches the unit circle. ${remedy}${orSections}.`,
    );
  }
  return warnings;
}

function facts(sections: readonly TypedSection[]): Fact[] {
  const each = (label: string, pick: (section: TypedSection) => DataType): Fact => {
    const names = sections.map((section) => typeName(pick(section)));
    return { label, value: new Set(names).size === 1 ? names[0] : names.join(', ') };
  };
  return [
    each('Numerator', ({ numerator }) => numerator),
    each('Denominator', ({ denominator }) => denominator),
    each('Accumulator', ({ accumulator }) => accumulator),
    each('State', ({ state }) => state),
    each('Section output', ({ output }) => output),
  ];
}

type Behaviour<Params> = Pick<
  BlockDefinition<Params, Cascade>,
  | 'figure'
  | 'filter'
  | 'ports'
  | 'infer'
  | 'warnings'
  | 'report'
  | 'feedthrough'
  | 'state'
  | 'output'
  | 'update'
>;

/** All that IIR and Biquad have in common, from what sections their parameters stand for. */
export function recursiveBehaviour<Params extends RecursiveSettings>(
  sectionsOf: (params: Params) => TransferFunction[],
  form: LinearFilter['form'],
): Behaviour<Params> {
  return {
    figure: 'filter',
    filter(params, input) {
      const sections = sectionsOf(params);
      const isRounded = input && input.type.kind !== 'double';
      return {
        ideal: sections.map(normalized),
        quantized: isRounded
          ? sections.map((section) => storedSection(section, input.type, params))
          : undefined,
        form,
      };
    },
    ports: () => ({ inputs: ['in'], outputs: ['out'] }),
    infer({ in: x }, params) {
      const sections = sectionsOf(params);
      if (!sections.map(normalized).every(({ b, a }) => b.every(Number.isFinite) && a.every(Number.isFinite)))
        throw new BlockError('Dividing by a0 overflows. Scale the coefficients so that a0 is near 1.', {
          code: 'bad-parameter',
        });
      return { out: signalSpec(outputTypeOf(typedSections(sections, x.type, params), params), x, x.complex) };
    },
    warnings: ({ inputs, params }) =>
      sectionsOf(params).flatMap((section, i, all) =>
        sectionWarnings(
          section,
          storedSection(section, inputs.in.type, params),
          all.length > 1 ? `Section ${i + 1}` : 'The filter',
        ),
      ),
    report: ({ inputs, params }) => facts(typedSections(sectionsOf(params), inputs.in.type, params)),
    feedthrough: (params) => (firstDelayed(sectionsOf(params)) < 0 ? ['in'] : []),
    state(k, { inputs: { in: x }, params }) {
      const typed = typedSections(sectionsOf(params), x.type, params);
      const delayed = firstDelayed(sectionsOf(params));
      return {
        sections: typed.map((types) =>
          runningSection(k, types, { count: x.size, complex: x.complex }, params),
        ),
        early: delayed < 0 ? undefined : k.scratch(signalSpec(typed[delayed].output, x, x.complex)),
      };
    },
    output(k, { inputs, outputs: { out }, params }, { sections, early }) {
      const delayed = firstDelayed(sectionsOf(params));
      k.fill(out, (channel) => {
        early?.set(sections[delayed].respond(undefined, channel), channel);
        return k.cast(
          through(sections.slice(delayed + 1), (early ?? inputs.in).at(channel), channel),
          out.type,
          params,
        );
      });
    },
    update(k, { inputs, params }, { sections, early }) {
      if (!early) return;
      const delayed = firstDelayed(sectionsOf(params));
      k.loop(early.size, (channel) => {
        const x = through(sections.slice(0, delayed), inputs.in.at(channel), channel);
        sections[delayed].advance(sections[delayed].enter(x, channel), early.at(channel), channel);
      });
    },
  };
}
