import type { CheckedBlock } from '../../../engine/check/index.ts';
import type { TypeSetting } from '../../../engine/type-params.ts';
import { sameType, type DataType } from '../../../numerics/data-type.ts';
import { InputError } from '../../../numerics/input-error.ts';

export interface ResolvedType {
  /** Missing while it is not known, or where it differs from one part of the block to another. */
  readonly type?: DataType;
  /** It holds constants, so its fraction length may be left to best precision. */
  readonly isConstant: boolean;
}

/** What each type parameter of a block comes to, for the inputs that it has. */
export function resolvedTypes({
  definition,
  params,
  inputs,
  sound,
}: CheckedBlock): Map<string, ResolvedType> {
  const found = new Map<string, ResolvedType>();
  if (!definition || !inputs || !sound) return found;
  const listening = { ...params };
  for (const [name] of Object.entries(definition.params).filter(([, { kind }]) => kind === 'type')) {
    const onResolve: TypeSetting['onResolve'] = (type, constants) => {
      const earlier = found.get(name);
      const agrees = !earlier || (earlier.type && sameType(earlier.type, type));
      found.set(name, { type: agrees ? type : undefined, isConstant: constants !== undefined });
    };
    listening[name] = { ...(params[name] as TypeSetting), onResolve };
  }
  try {
    definition.infer(inputs, listening);
  } catch (error) {
    // Checking reports the fault, and the types that were reached before it stand.
    if (!(error instanceof InputError)) throw error;
  }
  return found;
}
