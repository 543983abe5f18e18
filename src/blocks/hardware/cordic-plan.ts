import { floatFormat } from '../../numerics/cast.ts';
import {
  bitLength,
  type DataType,
  fixed,
  type FixedType,
  floatTypeOf,
  storedRange,
  typeHolding,
} from '../../numerics/data-type.ts';
import { fixedTypeOf } from '../../engine/ir/emitter.ts';
import type { ByPort, SignalSpec } from '../../engine/signal-spec.ts';
import { squareRoot, timesSquaredGain } from './cordic-constants.ts';

export const CORDIC_PORTS = {
  rectToPolar: { inputs: ['x', 'y'], outputs: ['magnitude', 'phase'] },
  polarToRect: { inputs: ['magnitude', 'phase'], outputs: ['x', 'y'] },
  sinCos: { inputs: ['phase'], outputs: ['sin', 'cos'] },
} as const;

export interface CordicSettings {
  readonly mode: keyof typeof CORDIC_PORTS;
  readonly phaseWordLength: number;
  readonly iterations: number | undefined;
  readonly internalWordLength: number | undefined;
  readonly gainCompensation: boolean;
}

/** What the settings come to for some inputs. */
export interface CordicPlan {
  readonly iterations: number;
  readonly outputs: ByPort<DataType>;
  /** The type of the x and y registers. */
  readonly vector: DataType;
  readonly angle: DataType;
  /** Whether the registers are so short that rounding errors could carry them out of range. */
  readonly cramped: boolean;
}

/** What one mode needs in fixed point. */
interface Needs {
  readonly fractionLength: number;
  /** The square of the longest input vector, in units of the last bit. */
  readonly squaredRadius: bigint;
  /** The bits of the angle that must be right. */
  angleBits(radiusBits: number): number;
  iterations(radiusBits: number): number;
  /** `reach` bounds the results' stored integers. */
  outputs(reach: bigint): ByPort<DataType>;
}

/** More than any gain, which tends to 1.647. */
const GAIN_BOUND = { numerator: 27n, denominator: 16n };

function squaredReach(type: FixedType, fractionLength: number): bigint {
  const { low, high } = storedRange(type);
  return ((type.signed ? -low : high) << BigInt(fractionLength - type.fractionLength)) ** 2n;
}

// After n iterations the angle is off by at most 2^(1−n) radians. The counts below keep the effect under half a last bit.

function vectoringNeeds(x: FixedType, y: FixedType, phaseWordLength: number): Needs {
  const fractionLength = Math.max(x.fractionLength, y.fractionLength);
  return {
    fractionLength,
    squaredRadius: squaredReach(x, fractionLength) + squaredReach(y, fractionLength),
    angleBits: () => phaseWordLength,
    // The magnitude is off only by the cosine of that angle, so it gains two bits an iteration.
    iterations: (radiusBits) => Math.max(phaseWordLength - 1, Math.ceil((radiusBits + 3) / 2)),
    outputs: (reach) => ({
      magnitude: typeHolding({ low: 0n, high: reach }, fractionLength),
      phase: fixed(true, phaseWordLength, phaseWordLength - 2),
    }),
  };
}

function rotationNeeds(fractionLength: number, squaredRadius: bigint, outputs: Needs['outputs']): Needs {
  const twoMore = (radiusBits: number): number => radiusBits + 2;
  return { fractionLength, squaredRadius, angleBits: twoMore, iterations: twoMore, outputs };
}

function needsOf([first, second]: FixedType[], { mode, phaseWordLength }: CordicSettings): Needs {
  if (mode === 'rectToPolar') return vectoringNeeds(first, second, phaseWordLength);
  if (mode === 'polarToRect') {
    return rotationNeeds(first.fractionLength, squaredReach(first, first.fractionLength), (reach) => {
      const type = typeHolding({ low: -reach, high: reach }, first.fractionLength);
      return { x: type, y: type };
    });
  }
  const type = fixed(true, first.wordLength, first.wordLength - 2);
  const fractionLength = Math.max(type.fractionLength, 0);
  return rotationNeeds(fractionLength, 1n << BigInt(2 * fractionLength), () => ({ sin: type, cos: type }));
}

function rootRoundedUp(square: bigint): bigint {
  return squareRoot(square - 1n) + 1n;
}

export function planCordic(inputs: ByPort<SignalSpec>, settings: CordicSettings): CordicPlan {
  const ports = CORDIC_PORTS[settings.mode];
  const specs = ports.inputs.map((port) => inputs[port]);
  const float = floatTypeOf(specs.map((spec) => spec.type));
  if (float) {
    return {
      iterations: settings.iterations ?? floatFormat(float).precision + 1,
      outputs: Object.fromEntries(ports.outputs.map((port) => [port, float])),
      vector: float,
      angle: float,
      cramped: false,
    };
  }
  const needs = needsOf(specs.map(fixedTypeOf), settings);
  const radius = rootRoundedUp(needs.squaredRadius);
  const grown = (radius * GAIN_BOUND.numerator) / GAIN_BOUND.denominator + 1n;
  const radiusBits = bitLength((settings.gainCompensation ? radius : grown) - 1n);
  const iterations = settings.iterations ?? needs.iterations(radiusBits);
  // Each iteration drops up to a bit of each register. With these guard bits that adds up to under a quarter of a last bit.
  const guardBits = Math.ceil(Math.log2(iterations)) + 3;
  const vectorBits = bitLength(grown) + 1;
  const wordLength =
    settings.internalWordLength ?? Math.max(vectorBits, needs.angleBits(radiusBits)) + guardBits;
  const reach = settings.gainCompensation
    ? radius
    : rootRoundedUp(timesSquaredGain(needs.squaredRadius, iterations));
  return {
    iterations,
    outputs: needs.outputs(reach),
    vector: fixed(true, wordLength, needs.fractionLength + wordLength - vectorBits),
    angle: fixed(true, wordLength, wordLength - 2),
    // GAIN_BOUND leaves over 2^−6 of the range free.
    cramped: wordLength < guardBits + 6,
  };
}
