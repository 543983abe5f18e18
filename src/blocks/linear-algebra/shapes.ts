import { BlockError } from '../../engine/diagnostic.ts';
import type { ByPort } from '../../engine/signal-spec.ts';
import { type Shape, shapeText, sizeOf } from '../../numerics/matrix.ts';

type Dimension = keyof Shape;

export function shapeFault(port: string, message: string): BlockError {
  return new BlockError(message, { code: 'shape-mismatch', port });
}

/** The order of a square input. `otherwise` names a block that takes other shapes. */
export function squareOrder(inputs: ByPort<Shape>, port: string, otherwise?: string): number {
  const shape = inputs[port];
  if (shape.rows === shape.columns) return shape.rows;
  const fix = `Wire a square matrix to it${otherwise ? `, or use ${otherwise}` : ''}.`;
  throw shapeFault(port, `Input ${port} is ${shapeText(shape)}, which is not square. ${fix}`);
}

function counted(count: number, plural: string): string {
  return `${count} ${count === 1 ? plural.slice(0, -1) : plural}`;
}

/** Requires a dimension of `port` to equal one of `other`. */
export function requireMatch(
  inputs: ByPort<Shape>,
  port: string,
  dimension: Dimension,
  other: string,
  otherDimension = dimension,
): void {
  const wanted = inputs[other][otherDimension];
  if (inputs[port][dimension] === wanted) return;
  throw shapeFault(
    port,
    `Input ${port} is ${shapeText(inputs[port])} and ${other} is ${shapeText(inputs[other])}. ` +
      `Give ${port} ${counted(wanted, dimension)}, as many as ${other} has ${otherDimension}.`,
  );
}

/** Requires a row or a column, of one of `lengths` if any are given. `reason` follows the first of them. */
export function requireVector(
  inputs: ByPort<Shape>,
  port: string,
  lengths: readonly number[] = [],
  reason = '',
): void {
  const shape = inputs[port];
  const isVector = shape.rows === 1 || shape.columns === 1;
  if (isVector && (lengths.length === 0 || lengths.includes(sizeOf(shape)))) return;
  const wanted = lengths.length === 0 ? '' : ` of ${counted(lengths[0], 'elements')}`;
  throw shapeFault(
    port,
    `Input ${port} is ${shapeText(shape)}. Wire a vector${wanted} to it${reason && `, ${reason}`}.`,
  );
}
