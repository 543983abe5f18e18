import { DOUBLE, fixed } from '../../numerics/data-type.ts';
import { indexType, type Builder, type Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { logOfFraction, phasor } from './elementary.ts';

const WORD = fixed(true, 64);
const DOUBLE_BITS = 53;
const INCREMENT = 0x9e3779b97f4a7c15n;
const MIXING = [
  { shift: 30, factor: 0xbf58476d1ce4e5b9n },
  { shift: 27, factor: 0x94d049bb133111ebn },
];

/** Seeded random numbers, from the SplitMix64 generator of Steele, Lea and Flood. Make it in a block's `state`. */
export class RandomSource {
  private readonly state: Signal;

  constructor(
    private readonly k: Builder,
    seed: number,
  ) {
    this.state = k.allocate('random', signalSpec(WORD), 'state', [[BigInt(seed)]]);
  }

  private word(value: bigint): Scalar {
    return this.k.stored(BigInt.asIntN(64, value), WORD);
  }

  /** A word's upper bits, as an unsigned integer. */
  private top(x: Scalar, bits: number): Scalar {
    return this.k.narrow(this.k.scale(x, bits - 64), fixed(false, bits));
  }

  /** The next whole number of up to 63 random bits. */
  bits(count: number): Scalar {
    const { k, state } = this;
    const fold = (x: Scalar, shift: number): Scalar => k.bitwise('xor', x, this.top(x, 64 - shift));
    state.set(k.narrow(k.add(state.at(), this.word(INCREMENT)), WORD));
    const mixed = MIXING.reduce(
      (x, { shift, factor }) => k.narrow(k.mul(fold(x, shift), this.word(factor)), WORD),
      state.at(),
    );
    return this.top(fold(mixed, 31), count);
  }

  /** A whole number from 0 to count − 1, for a count of up to 2^22. */
  below(count: number): Scalar {
    const { k } = this;
    return k.narrow(k.mul(k.scale(this.bits(40), -40), count), indexType(count - 1));
  }

  /** A double from 0 up to but not including 1. */
  uniform(): Scalar {
    return this.k.narrow(this.k.scale(this.bits(DOUBLE_BITS), -DOUBLE_BITS), DOUBLE);
  }

  /** A complex double whose parts are independent, normal and of unit variance, by the Box–Muller transform. */
  normalPair(): Scalar {
    const { k } = this;
    const radius = k.math('sqrt', k.mul(logOfFraction(k, k.sub(1, this.uniform())), -2));
    return k.mul(phasor(k, this.uniform()), radius);
  }
}
