import { type DataType, floatTypeOf, isFloat, sameType, typeName } from '../../numerics/data-type.ts';
import { commonType } from '../../numerics/full-precision.ts';
import { type Shape, sizeOf } from '../../numerics/matrix.ts';
import type { SignalSpec } from '../signal-spec.ts';
import { Arithmetic, type Operand, realValue, type Scalar } from './arithmetic.ts';
import { type Emitter, fixedTypeOf } from './emitter.ts';
import type { Value, Variable } from './program.ts';

/** Where a matrix's elements are: element (r, c) is at start + r · rowStride + c · columnStride. */
export interface Placement {
  readonly re: Variable;
  readonly im?: Variable;
  readonly start: Operand;
  readonly rowStride: number;
  readonly columnStride: number;
}

/** Whether a type has every value of another. */
export function holds(type: DataType, other: DataType): boolean {
  if (floatTypeOf([type, other])) return sameType(type, other);
  return sameType(type, other) || sameType(commonType([type, other]), type);
}

/** A matrix in the generated code: a port, a table, some state, or a view of part of one. Indices start at 0. */
export class Signal implements SignalSpec {
  readonly type: DataType;
  readonly rows: number;
  readonly columns: number;
  readonly size: number;
  readonly complex: boolean;
  private readonly k: Arithmetic;

  constructor(
    private readonly emitter: Emitter,
    shape: Shape,
    public placement: Placement,
  ) {
    this.type = placement.re.type;
    this.rows = shape.rows;
    this.columns = shape.columns;
    this.size = sizeOf(shape);
    this.complex = placement.im !== undefined;
    this.k = new Arithmetic(emitter, placement.re.block);
  }

  get variables(): Variable[] {
    const { re, im } = this.placement;
    return im ? [re, im] : [re];
  }

  /** The distance between elements in column-major order, if it is always the same. */
  get stride(): number | undefined {
    const { rowStride, columnStride } = this.placement;
    if (this.rows === 1) return columnStride;
    return this.columns === 1 || columnStride === this.rows * rowStride ? rowStride : undefined;
  }

  private moved(start: Operand, index: Operand, stride: number): Operand {
    if (typeof start === 'number' && typeof index === 'number') return start + index * stride;
    if (index === 0) return start;
    if (typeof index !== 'number' && fixedTypeOf(index).fractionLength !== 0)
      throw new TypeError('An index is an integer.');
    const offset =
      typeof index === 'number' ? index * stride : stride === 1 ? index : this.k.mul(index, stride);
    return start === 0 ? offset : this.k.add(start, offset);
  }

  private address(index: Operand, column?: Operand): Operand {
    const { start, rowStride, columnStride } = this.placement;
    if (this.size === 1) return start;
    if (column !== undefined) return this.moved(this.moved(start, index, rowStride), column, columnStride);
    if (this.stride === undefined) throw new TypeError('This view is indexed by row and column.');
    return this.moved(start, index, this.stride);
  }

  /** An element, by its place in column-major order or by row and column. A 1×1 signal gives its one element for any index. */
  at(index: Operand = 0, column?: Operand): Scalar {
    const address = realValue(this.address(index, column));
    const { re, im } = this.placement;
    return { type: this.type, re: this.emitter.load(re, address), im: im && this.emitter.load(im, address) };
  }

  /** Stores a value that the type holds exactly; cast anything else first. A plain number is quantized. */
  set(value: Operand, index: Operand = 0, column?: Operand): void {
    const scalar = typeof value === 'number' ? this.k.constant(value, this.type) : value;
    if (!holds(this.type, scalar.type) && !(isFloat(this.type) && scalar.type.kind === 'boolean')) {
      throw new TypeError(
        `A ${typeName(scalar.type)} value needs a cast to be stored as ${typeName(this.type)}.`,
      );
    }
    if (scalar.im && !this.complex) throw new TypeError('A complex value cannot be stored in a real signal.');
    const address = realValue(this.address(index, column));
    const store = (variable: Variable, part: Value): void =>
      this.emitter.append({
        kind: 'store',
        variable,
        index: address,
        value: this.emitter.cast(part, this.type),
      });
    store(this.placement.re, scalar.re);
    if (this.placement.im) store(this.placement.im, this.k.im(scalar).re);
  }

  private view(shape: Shape, changes: Partial<Placement>): Signal {
    return new Signal(this.emitter, shape, { ...this.placement, ...changes });
  }

  /** The elements from `first` on, in column-major order and `step` apart, seen in another shape. */
  slice(first: Operand, shape: Shape, step = 1): Signal {
    if (this.stride === undefined) throw new TypeError('This view cannot be sliced.');
    const rowStride = this.stride * step;
    return this.view(shape, { start: this.address(first), rowStride, columnStride: rowStride * shape.rows });
  }

  /** The part of this shape whose top left element is at (row, column). */
  part(row: Operand, column: Operand, shape: Shape): Signal {
    return this.view(shape, { start: this.address(row, column) });
  }

  row(index: Operand): Signal {
    return this.part(index, 0, { rows: 1, columns: this.columns });
  }

  column(index: Operand): Signal {
    return this.part(0, index, { rows: this.rows, columns: 1 });
  }

  /** The real part and, if it is complex, the imaginary part, each as a real signal. */
  parts(): Signal[] {
    return this.variables.map((re) => this.view(this, { re, im: undefined }));
  }

  transposed(): Signal {
    const { rowStride, columnStride } = this.placement;
    return this.view(
      { rows: this.columns, columns: this.rows },
      { rowStride: columnStride, columnStride: rowStride },
    );
  }

  /** Whether it is the whole of its variables, in column-major order. */
  get isWhole(): boolean {
    return (
      this.placement.start === 0 &&
      this.placement.re.length === this.size &&
      (this.size === 1 || this.stride === 1)
    );
  }
}
