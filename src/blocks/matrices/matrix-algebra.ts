import { fixed, floatTypeOf, isFloat, typeName } from '../../numerics/data-type.ts';
import { type Shape, sizeOf } from '../../numerics/matrix.ts';
import type { Builder, Operand, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { SCALAR, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import type { Casting } from '../../engine/type-params.ts';
import {
  type DotOptions,
  dotProduct,
  type DotTypes,
  fromParts,
  type MultiplyTypes,
} from '../shared/dot-product.ts';
import type { Fact } from '../../engine/block.ts';

/** Smaller products are quicker in registers. */
const LEAST_TERMS_FOR_SIMD = 32;

function scales(a: Shape, b: Shape): boolean {
  return sizeOf(a) === 1 || sizeOf(b) === 1;
}

/** The shape of a × b, if they fit. A 1×1 factor scales the other. */
export function productShape(a: Shape, b: Shape): Shape | undefined {
  if (scales(a, b)) return { rows: a.rows * b.rows, columns: a.columns * b.columns };
  return a.columns === b.rows ? { rows: a.rows, columns: b.columns } : undefined;
}

/** How many products each element of a × b adds. */
export function termCount(a: Shape, b: Shape): number {
  return scales(a, b) ? 1 : a.columns;
}

/** A conjugate's imaginary part changes sign, which a product of two unsigned factors has no bit for. */
export function asConjugated(factor: SignalSpec, other: SignalSpec): SignalSpec {
  const { type, complex } = factor;
  if (!complex || isFloat(type) || isFloat(other.type) || type.signed || other.type.signed) return factor;
  return { ...factor, type: fixed(true, type.wordLength + 1, type.fractionLength) };
}

export interface ProductOptions extends DotOptions {
  readonly elementwise?: boolean;
}

/** Sets `out` to a × b, each element a dot product cast to the type of `out`. */
export function multiplyInto(
  k: Builder,
  out: Signal,
  a: Signal,
  b: Signal,
  types: MultiplyTypes,
  casting: Casting,
  options: ProductOptions = {},
): void {
  const elementwise = options.elementwise || scales(a, b);
  const large = !elementwise && !k.logsCasts && out.size * a.columns >= LEAST_TERMS_FOR_SIMD;
  if (large && isFloat(types.accumulator) && floatTypeOf([a.type, b.type])) {
    const [left, right] = [a, b].map((factor) => k.packed(factor, types.accumulator).parts());
    const products = left.map((x) =>
      right.map((y) => {
        const product = k.scratch(signalSpec(types.accumulator, out));
        k.matrixProduct(product, x, y);
        return product;
      }),
    );
    const element = (row: Operand, column: Operand): Scalar =>
      fromParts(
        k,
        products.map((pair) => pair.map((part) => part.at(row, column))),
        options,
      );
    return k.each(out, (row, column) =>
      out.set(k.cast(element(row, column), out.type, casting), row, column),
    );
  }
  // Side by side in memory, the elements of a row and of a column can go by SIMD.
  const [left, right] = large ? [k.packed(a.transposed()).transposed(), k.packed(b)] : [a, b];
  k.each(out, (row, column) => {
    const [x, y] = elementwise
      ? [a.part(row, column, SCALAR), b.part(row, column, SCALAR)]
      : [left.row(row), right.column(column)];
    out.set(k.cast(dotProduct(k, x, y, types, casting, options), out.type, casting), row, column);
  });
}

export function dotFacts({ product, accumulator }: DotTypes): Fact[] {
  return [
    { label: 'Product', value: typeName(product) },
    { label: 'Accumulator', value: typeName(accumulator) },
  ];
}
