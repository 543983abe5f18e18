import { quantize, type Stored } from '../../../numerics/cast.ts';
import { type DataType, isFloat, storedRange } from '../../../numerics/data-type.ts';
import { sizeOf } from '../../../numerics/matrix.ts';
import type { FlatInput, InputSignal } from '../../run/inputs.ts';
import type { SignalSpec } from '../../signal-spec.ts';

/** A linear congruential generator with Knuth's constants, of which only the upper bits are used. */
function randomBits(seed: number): (count: number) => bigint {
  let state = BigInt(seed);
  return (count) => {
    let bits = 0n;
    for (let have = 0; have < count; have += 32) {
      state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
      bits = (bits << 32n) | (state >> 32n);
    }
    return BigInt.asUintN(count, bits);
  };
}

/** Fixed point starts small, so that an overflow that stops the run comes late. Its second half is full scale, ends included. */
function element(type: DataType, progress: number, random: (count: number) => bigint): Stored {
  if (isFloat(type)) return Number(random(53)) / 2 ** 52 - 1;
  if (progress >= 0.5 && random(4) === 0n) return storedRange(type)[random(1) ? 'high' : 'low'];
  const bits = Math.min(type.wordLength, Math.max(1, Math.ceil(2 * progress * type.wordLength)));
  return type.signed ? BigInt.asIntN(bits, random(bits)) : random(bits);
}

/** Seeded noise, for an Input block that was given no samples. */
export function noiseFor(spec: SignalSpec, length: number, seed: number): InputSignal {
  const random = randomBits(seed);
  const [re, im] = Array.from({ length: spec.complex ? 2 : 1 }, () =>
    Array.from({ length }, (_, n) =>
      Array.from({ length: spec.rows }, () =>
        Array.from({ length: spec.columns }, () => element(spec.type, (n + 1) / length, random)),
      ),
    ),
  );
  return isFloat(spec.type) ? { re, im } : { storedRe: re, storedIm: im };
}

/** Each part of an input's first samples, as the model takes them in. */
export function storedParts({ stored, parts }: FlatInput, spec: SignalSpec, length: number): Stored[][] {
  return parts.map((part) =>
    Array.from({ length: length * sizeOf(spec) }, (_, i) =>
      stored ? part[i] : quantize(Number(part[i]), spec.type),
    ),
  );
}
