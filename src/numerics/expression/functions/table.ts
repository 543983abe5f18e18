import type { Builtin, FunctionHelp } from './builtin.ts';
import { constructors } from './constructors.ts';

/** Every function of the language, under the heading that it has in the reference. */
export const functionGroups: Readonly<Record<string, readonly Builtin[]>> = {
  'Constants and constructors': constructors,
};

const all = Object.values(functionGroups).flat();

export const builtins: ReadonlyMap<string, Builtin> = new Map(all.map((each) => [each.name, each]));

export const functionHelp: readonly FunctionHelp[] = all.map(({ name, signature, summary }) => ({
  name,
  signature,
  summary,
}));
