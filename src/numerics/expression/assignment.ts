import { resultsOf, subscriptsOf, type Environment } from './evaluator.ts';
import { locate } from './expression-error.ts';
import { deleteIndexed, writeIndexed } from './indexing.ts';
import type { Assignment, Target } from './syntax.ts';
import { EMPTY, toMatrix, toText, type Scope, type Value } from './values.ts';

function updated({ name, indices }: Target, value: Value, deletes: boolean, environment: Environment): Value {
  if (!indices) return value;
  const before = environment.scope.get(name) ?? EMPTY;
  const matrix = toMatrix(before);
  const subscripts = subscriptsOf(matrix, indices, environment);
  const after = deletes
    ? deleteIndexed(matrix, subscripts)
    : writeIndexed(matrix, subscripts, toMatrix(value));
  return typeof before === 'string' && after.rows <= 1 ? toText(after) : after;
}

/** Stores the assignment's results in the scope, or in their place the overrides of their names. */
export function evaluateAssignment(
  { targets, value }: Assignment,
  environment: Environment & { readonly scope: Map<string, Value> },
  overrides: Scope,
): void {
  const isNeeded = targets.some((target) => target && !overrides.has(target.name));
  const results = isNeeded ? resultsOf(value, environment, targets.length) : [];
  const deletes = value.kind === 'matrix' && value.rows.length === 0;
  targets.forEach((target, place) => {
    if (!target) return;
    const assign = (): Value => updated(target, results[place], deletes, environment);
    environment.scope.set(target.name, overrides.get(target.name) ?? locate(target.position, assign));
  });
}
