import { DOUBLE, isFloat } from '../../numerics/data-type.ts';
import { productType, sumType } from '../../numerics/full-precision.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { magnitude } from '../shared/scalar-functions.ts';

/** Real numbers that are in the same order as the elements: for complex ones, in the order of their magnitudes. */
export function orderKeys(k: Builder, x: Signal): Signal {
  if (!x.complex) return x;
  const float = isFloat(x.type);
  const keys = k.scratch(
    signalSpec(float ? DOUBLE : sumType([{ type: productType(x.type, x.type), count: 2 }]), x),
  );
  k.fill(keys, (i) => (float ? magnitude(k, x.at(i)) : k.squaredMagnitude(x.at(i))));
  return keys;
}

export type Order = 'ascending' | 'descending';

/** Whether key `a` comes strictly before key `b`. NaN comes last in either order. */
export function precedes(k: Builder, a: Scalar, b: Scalar, order: Order): Scalar {
  const [low, high] = order === 'ascending' ? [a, b] : [b, a];
  return isFloat(a.type) ? k.and(k.equal(a, a), k.not(k.lessOrEqual(high, low))) : k.less(low, high);
}
