import type { TransferFunction } from '../../numerics/filter-design/forms.ts';
import { InputError } from '../../numerics/input-error.ts';
import { type Matrix, shapeText } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import type { ParamValues } from '../../engine/params.ts';
import { finiteMatrix, requireRealValues } from '../shared/coefficients.ts';
import { RECURSIVE_HELP, recursiveBehaviour } from './recursive-filter.ts';
import { recursiveParams } from './recursive-types.ts';

const MOST_SECTIONS = 128;

function sectionsIn({ rows, re }: Matrix): TransferFunction[] {
  return Array.from({ length: rows }, (_, row) => {
    const values = re.filter((_, i) => i % rows === row);
    return { b: values.subarray(0, 3), a: values.subarray(3) };
  });
}

function requireSections(values: Matrix): void {
  requireRealValues(values);
  if (values.columns !== 6)
    throw new InputError(
      `This is ${shapeText(values)}. Write a row b0 b1 b2 a0 a1 a2 for each section; zp2sos and tf2sos make them.`,
    );
  if (values.rows > MOST_SECTIONS)
    throw new InputError(`This has ${values.rows} sections, and the most allowed is ${MOST_SECTIONS}.`);
  const bad = sectionsIn(values).findIndex(({ a }) => a[0] === 0);
  if (bad >= 0) throw new InputError(`Row ${bad + 1} has a0 = 0. The output is divided by it, so make it 1.`);
}

const params = {
  sections: finiteMatrix(
    '[0.0625 0.125 0.0625 1 -1.25 0.5]',
    { label: 'Sections', help: 'A row b0 b1 b2 a0 a1 a2 for each section. The first row comes first.' },
    requireSections,
  ),
  ...recursiveParams,
};

export const biquad = defineBlock({
  type: 'Biquad',
  category: 'Filters',
  summary: 'Filters with a cascade of second-order sections.',
  help: `Each section is \`(b0 + b1·z⁻¹ + b2·z⁻²) / (a0 + a1·z⁻¹ + a2·z⁻²)\`. Sections stand rounding far better than one long transfer function. A type left at \`auto\` is chosen for each section apart.\n\n${RECURSIVE_HELP}`,
  aliases: [
    { tool: 'Simulink', name: 'Biquad Filter' },
    { tool: 'Simulink', name: 'Second-Order Section Filter' },
    { tool: 'MATLAB', name: 'sosfilt' },
  ],
  keywords: [
    'sos',
    'iir',
    'butterworth',
    'chebyshev',
    'elliptic',
    'low-pass',
    'lowpass',
    'high-pass',
    'band-pass',
    'notch',
    'equalizer',
  ],
  params,
  symbol: ({ sections }) => ({ text: sections.rows > 1 ? `SOS ×${sections.rows}` : 'SOS' }),
  ...recursiveBehaviour(({ sections }: ParamValues<typeof params>) => sectionsIn(sections), 'sections'),
});
