import { isFloat, typeName } from '../../numerics/data-type.ts';
import type { Shape } from '../../numerics/matrix.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { SignalSpec } from '../../engine/signal-spec.ts';

/** `work` is what needs floating point, as the subject of a sentence. */
export function requireFloat(port: string, { type }: SignalSpec, work: string): void {
  if (isFloat(type)) return;
  const message = `Input ${port} is ${typeName(type)}, and ${work} works in floating point only. Put a Convert to double or single before it.`;
  throw new BlockError(message, { code: 'type-mismatch', port });
}

/** A vector result is a column, unless the input was a row. */
export function vectorLike(input: Shape, length: number): Shape {
  return input.rows === 1 && input.columns > 1 ? { rows: 1, columns: length } : { rows: length, columns: 1 };
}
