import { type DataType, sameType, typeName } from '../numerics/data-type.ts';
import { type Shape, shapeText, sizeOf } from '../numerics/matrix.ts';
import { BlockError } from './diagnostic.ts';

/** What a wire carries at each sample. */
export interface SignalSpec extends Shape {
  readonly type: DataType;
  readonly complex: boolean;
}

/** Something for each port, by name and in port order. An optional input that is not wired has no entry. */
export type ByPort<Value> = Readonly<Record<string, Value>>;

export const SCALAR: Shape = { rows: 1, columns: 1 };

/** A boolean is never complex: a complex number casts to whether it is zero. */
export function signalSpec(type: DataType, { rows, columns }: Shape = SCALAR, complex = false): SignalSpec {
  return { type, rows, columns, complex: complex && type.kind !== 'boolean' };
}

export function sameShape(a: Shape, b: Shape): boolean {
  return a.rows === b.rows && a.columns === b.columns;
}

export function sameSpec(a: SignalSpec, b: SignalSpec): boolean {
  return sameShape(a, b) && a.complex === b.complex && sameType(a.type, b.type);
}

/** A wire's label, such as `sfix16_En15 [3×3] c`. */
export function specText(spec: SignalSpec): string {
  return `${typeName(spec.type)}${sizeOf(spec) > 1 ? ` [${shapeText(spec)}]` : ''}${spec.complex ? ' c' : ''}`;
}

/** The shape of an element-wise result, where a 1×1 operand expands. Operands are named for the error. */
export function expandedShape(operands: ByPort<Shape>): Shape {
  const [first, ...rest] = Object.entries(operands).filter(([, shape]) => sizeOf(shape) !== 1);
  if (!first) return SCALAR;
  const other = rest.find(([, shape]) => !sameShape(shape, first[1]));
  if (!other) return { rows: first[1].rows, columns: first[1].columns };
  throw new BlockError(
    `${first[0]} is ${shapeText(first[1])} but ${other[0]} is ${shapeText(other[1])}. Give them the same shape, or make one of them 1×1.`,
    { code: 'shape-mismatch' },
  );
}

/** The result of working on the operands element by element. */
export function elementwiseSpec(type: DataType, operands: ByPort<SignalSpec>): SignalSpec {
  const complex = Object.values(operands).some((operand) => operand.complex);
  return signalSpec(type, expandedShape(operands), complex);
}

export function requireReal(inputs: ByPort<SignalSpec>): void {
  for (const [port, spec] of Object.entries(inputs)) {
    if (spec.complex) {
      throw new BlockError(`${port} is complex. Wire a real signal to it.`, { code: 'type-mismatch', port });
    }
  }
}

/** Refuses any of the inputs that is not one real number. Inputs that are not wired pass. */
export function requireRealScalar(inputs: ByPort<SignalSpec>, ports = Object.keys(inputs)): void {
  for (const port of ports.filter((name) => name in inputs)) {
    requireReal({ [port]: inputs[port] });
    if (sizeOf(inputs[port]) !== 1) {
      throw new BlockError(`${port} is ${shapeText(inputs[port])}. Wire a 1×1 signal to it.`, {
        code: 'shape-mismatch',
        port,
      });
    }
  }
}
