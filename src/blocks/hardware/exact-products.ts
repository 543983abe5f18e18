import { type DataType, fixed } from '../../numerics/data-type.ts';
import { complexSumType, productType, sumType } from '../../numerics/full-precision.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import type { SignalSpec } from '../../engine/signal-spec.ts';
import { type Casting, casting, dataType } from '../../engine/type-params.ts';

export const productOutputParams = {
  outputType: dataType('auto', {
    label: 'Output type',
    help: 'The exact result is cast to this, once. auto loses nothing.',
  }),
  ...casting,
};

/** The type that holds a sum of `count` products. `negated` allows for a conjugated factor. */
export function exactSumType(a: SignalSpec, b: SignalSpec, count = 1, negated = false): DataType {
  const product = productType(a.type, b.type);
  if (a.complex && b.complex) return complexSumType(product, count);
  const total = sumType([{ type: product, count }]);
  // A signed product never reaches the most negative value of its type, so only an unsigned one needs another bit.
  return negated && total.kind === 'fixed' && !total.signed
    ? fixed(true, total.wordLength + 1, total.fractionLength)
    : total;
}

/** Whether casting to the type overflows, in either part. */
export function overflows(k: Builder, x: Scalar, type: DataType, { rounding }: Casting): Scalar {
  if (type.kind !== 'fixed') return k.truth(0);
  const roomy = k.narrow(x, fixed(true, type.wordLength + 2, type.fractionLength), rounding, 'saturate');
  return k.not(k.and(k.equal(roomy, k.narrow(roomy, type)), k.equal(x, x)));
}
