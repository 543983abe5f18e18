import { type DataType, isFloat } from '../../numerics/data-type.ts';
import { complexSumType, productType, sumType } from '../../numerics/full-precision.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import { holds, type Signal } from '../../engine/ir/signal.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import {
  type Casting,
  dataType,
  resolveInternalType,
  resolveType,
  type TypeSetting,
} from '../../engine/type-params.ts';

export const dotTypeParams = {
  productType: dataType('auto', {
    label: 'Product type',
    help: 'The type of each real product.',
    advanced: true,
  }),
  accumulatorType: dataType('auto', {
    label: 'Accumulator type',
    help: 'The type that products are added in.',
    rules: ['auto', 'input', 'product'],
    advanced: true,
  }),
  outputType: dataType('accumulator', {
    label: 'Output type',
    help: 'The result is cast to this.',
    rules: ['auto', 'input', 'product', 'accumulator'],
  }),
};

export type DotSettings = Readonly<Record<keyof typeof dotTypeParams, TypeSetting>>;

export interface MultiplyTypes {
  readonly product: DataType;
  readonly accumulator: DataType;
}

export interface DotTypes extends MultiplyTypes {
  readonly output: DataType;
}

type Factor = Pick<SignalSpec, 'type' | 'complex'>;

/** The types in a sum of `length` products. The rule `input` stands for `first`. */
export function dotTypes(
  a: Factor,
  b: Factor,
  length: number,
  settings: DotSettings,
  first = a.type,
): DotTypes {
  const inputs = [first, a.type, b.type];
  const product = resolveInternalType(settings.productType, { inputs, auto: productType(a.type, b.type) });
  const auto =
    a.complex && b.complex ? complexSumType(product, length) : sumType([{ type: product, count: length }]);
  const accumulator = resolveInternalType(settings.accumulatorType, { inputs, auto, product });
  return {
    product,
    accumulator,
    output: resolveType(settings.outputType, { inputs, auto: accumulator, product, accumulator }),
  };
}

/** With a real factor, each part is cast to the product type. Two complex factors also pass through the accumulator type. */
export function multiply(k: Builder, a: Scalar, b: Scalar, types: MultiplyTypes, casting: Casting): Scalar {
  const product = (x: Scalar, y: Scalar): Scalar => k.cast(k.mul(x, y), types.product, casting);
  if (!a.im || !b.im) return product(a, b);
  const wide = (x: Scalar): Scalar => k.cast(x, types.accumulator, casting);
  const term = (x: Scalar, y: Scalar): Scalar => wide(product(x, y));
  const [p, q, r, s] = [k.re(a), k.im(a), k.re(b), k.im(b)];
  return k.complex(wide(k.sub(term(p, r), term(q, s))), wide(k.add(term(p, s), term(q, r))));
}

export interface DotOptions {
  readonly conjugateA?: boolean;
  readonly conjugateB?: boolean;
  /** The first so many elements have only just been stored. A SIMD load of those would stall, so they go one by one. */
  readonly fresh?: number;
}

/** Whether every cast in a dot product is exact, so that its terms can be added in any order. */
function losesNothing(a: Signal, b: Signal, { product, accumulator }: MultiplyTypes): boolean {
  const exact = productType(a.type, b.type);
  const total =
    a.complex && b.complex ? complexSumType(exact, a.size) : sumType([{ type: exact, count: a.size }]);
  const changesSign = (a.complex || b.complex) && !isFloat(total) && !total.signed;
  return holds(product, exact) && holds(accumulator, total) && !changesSign;
}

/** A complex product from the real ones, where `products[i][j]` is that of part i of the first factor and part j of the second. */
export function fromParts(
  k: Builder,
  products: Scalar[][],
  { conjugateA = false, conjugateB = false }: DotOptions,
): Scalar {
  const [[reRe, reIm], [imRe, imIm] = []] = products;
  const signed = (x: Scalar | undefined, negated: boolean): Scalar[] => (x ? [negated ? k.neg(x) : x] : []);
  const total = (terms: Scalar[]): Scalar => terms.reduce((x, y) => k.add(x, y));
  const im = [...signed(reIm, conjugateB), ...signed(imRe, conjugateA)];
  return im.length > 0
    ? k.complex(total([reRe, ...signed(imIm, conjugateA === conjugateB)]), total(im))
    : reRe;
}

/** The sum of the products of two vectors' elements, from 0 and in index order, in the accumulator type. */
export function dotProduct(
  k: Builder,
  a: Signal,
  b: Signal,
  types: MultiplyTypes,
  casting: Casting,
  options: DotOptions = {},
): Scalar {
  const { accumulator } = types;
  const { fresh = 0 } = options;
  if (k.canDot(a, b) && losesNothing(a, b, types)) {
    const rest = (vector: Signal): Signal => vector.slice(fresh, { rows: vector.size - fresh, columns: 1 });
    const realDot = (x: Signal, y: Signal): Scalar =>
      [...Array.from({ length: fresh }, (_, i) => k.mul(x.at(i), y.at(i))), k.dot(rest(x), rest(y))].reduce(
        (p, q) => k.add(p, q),
      );
    return k.narrow(
      fromParts(
        k,
        a.parts().map((x) => b.parts().map((y) => realDot(x, y))),
        options,
      ),
      accumulator,
    );
  }
  const sum = k.scratch(signalSpec(accumulator, undefined, a.complex || b.complex));
  sum.set(0);
  k.loop(a.size, (i) => {
    const [x, y] = [a.at(i), b.at(i)];
    const term = multiply(
      k,
      options.conjugateA ? k.conj(x) : x,
      options.conjugateB ? k.conj(y) : y,
      types,
      casting,
    );
    sum.set(k.cast(k.add(sum.at(), k.cast(term, accumulator, casting)), accumulator, casting));
  });
  return sum.at();
}
