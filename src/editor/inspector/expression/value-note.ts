import { evaluate, formatValue, type Scope, type Value } from '../../../numerics/expression/index.ts';
import { InputError } from '../../../numerics/input-error.ts';
import { LapackNotLoaded } from '../../../numerics/lapack/index.ts';

/** Undefined where the text has no value yet. Saying why is left to checking. */
export function valueOf(text: string, scope: Scope): Value | undefined {
  try {
    return evaluate(text, scope);
  } catch (error) {
    if (error instanceof InputError || error instanceof LapackNotLoaded) return undefined;
    throw error;
  }
}

/** A large matrix has its shape first, where a narrow panel does not cut it off. */
export function briefValue(value: Value): string {
  return formatValue(value).replace(/^(\[.*\]) \((.*)\)$/, '$2 $1');
}

/** What an expression comes to, unless it says just that. */
export function valueNote(text: string, scope: Scope): string | undefined {
  const value = valueOf(text, scope);
  const brief = value === undefined ? undefined : briefValue(value);
  return brief === undefined ||
    brief === text.trim() ||
    (Number.isFinite(Number(text)) && /^[-+\d.e\s]*$/.test(text))
    ? undefined
    : `= ${brief}`;
}
