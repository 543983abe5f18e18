import type { Builtin, FunctionHelp } from './builtin.ts';
import { constructors } from './constructors.ts';
import { elementary } from './elementary.ts';
import { filterDesign } from './filter-design.ts';
import { filterForms } from './filter-forms.ts';
import { filtering } from './filtering.ts';
import { integers } from './integers.ts';
import { linearAlgebra } from './linear-algebra.ts';
import { operatorNames } from './operator-names.ts';
import { ordering } from './ordering.ts';
import { polynomials } from './polynomials.ts';
import { reductions } from './reductions.ts';
import { shapes } from './shapes.ts';
import { specialMatrices } from './special-matrices.ts';
import { transforms } from './transforms.ts';
import { trigonometry } from './trigonometry.ts';
import { waveforms } from './waveforms.ts';
import { windowFunctions } from './window-functions.ts';

/** Every function of the language, under the heading that it has in the reference. */
export const functionGroups: Readonly<Record<string, readonly Builtin[]>> = {
  'Constants and constructors': constructors,
  'Elementary functions': elementary,
  Trigonometry: trigonometry,
  'Integers and bits': integers,
  'Size and arrangement': shapes,
  'Sums and statistics': reductions,
  'Order and search': ordering,
  'Linear algebra': linearAlgebra,
  'Special matrices': specialMatrices,
  'Polynomials and interpolation': polynomials,
  'Fourier transforms': transforms,
  'Filter design': filterDesign,
  'Forms of a filter': filterForms,
  'Filtering and responses': filtering,
  Waveforms: waveforms,
  Windows: windowFunctions,
  'Operators by name': operatorNames,
};

const all = Object.values(functionGroups).flat();

export const builtins: ReadonlyMap<string, Builtin> = new Map(all.map((each) => [each.name, each]));

export const functionHelp: readonly FunctionHelp[] = all.map(({ name, signature, summary }) => ({
  name,
  signature,
  summary,
}));
