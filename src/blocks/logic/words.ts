import { fixed, type FixedType, isFloat } from '../../numerics/data-type.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import { fixedTypeOf } from '../../engine/ir/emitter.ts';
import type { ByPort, SignalSpec } from '../../engine/signal-spec.ts';

/** The type of an input whose bits a block works on. It refuses floating point. */
export function wordOf(inputs: ByPort<SignalSpec>, port: string): FixedType {
  const { type } = inputs[port];
  if (!isFloat(type)) return type;
  throw new BlockError(
    `${port} is ${type.kind}, which has no stored integer. Convert it to an integer or fixed-point type first.`,
    { code: 'type-mismatch', port },
  );
}

/** The word as an unsigned integer. */
export function bitsOf(k: Builder, x: Scalar): Scalar {
  return k.reinterpret(x, fixed(false, fixedTypeOf(x).wordLength));
}

/** The lowest bits of a number's whole part, as a word of some type. */
export function wordFrom(k: Builder, x: Scalar, type: FixedType): Scalar {
  return k.reinterpret(k.narrow(x, fixed(false, type.wordLength)), type);
}
