import type { RoundingMode } from '../../numerics/cast.ts';
import { type DataType, fixed, isFloat } from '../../numerics/data-type.ts';
import type { Builder, Operand, Scalar } from '../../engine/ir/builder.ts';
import type { ByPort } from '../../engine/signal-spec.ts';
import { gainReciprocal, rotationAngles } from './cordic-constants.ts';
import type { CordicPlan, CordicSettings } from './cordic-plan.ts';

/** Enough that a constant rounds to the nearest double. */
const FLOAT_CONSTANT_BITS = 80;

interface Registers {
  readonly x: Scalar;
  readonly y: Scalar;
  readonly angle: Scalar;
}

/** Writes out the shifts and additions of one CORDIC. */
export class CordicIterations {
  constructor(
    private readonly k: Builder,
    private readonly plan: CordicPlan,
    private readonly settings: CordicSettings & { readonly rounding: RoundingMode },
  ) {}

  /** The outputs for one element of the inputs. */
  results(inputs: ByPort<Scalar>): ByPort<Scalar> {
    const { k, plan, settings } = this;
    // A result can pass the limit of its type only by its own error, so saturating brings it closer.
    const output = (port: string, value: Scalar): ByPort<Scalar> => ({
      [port]: k.narrow(value, plan.outputs[port], settings.rounding, 'saturate'),
    });
    if (settings.mode === 'rectToPolar') {
      const { x, angle } = this.vectored(inputs.x, inputs.y);
      return { ...output('magnitude', this.compensated(x)), ...output('phase', angle) };
    }
    const isUnit = settings.mode === 'sinCos';
    const { x, y } = this.rotated(isUnit ? k.constant(1, fixed(false, 1)) : inputs.magnitude, inputs.phase);
    return { ...output(isUnit ? 'cos' : 'x', x), ...output(isUnit ? 'sin' : 'y', y) };
  }

  private held(value: Operand, type: DataType): Scalar {
    return this.k.narrow(value, type, 'floor', this.plan.cramped ? 'saturate' : 'wrap');
  }

  private compensated(x: Scalar): Scalar {
    const { k, plan } = this;
    if (!this.settings.gainCompensation) return x;
    const bits = isFloat(plan.vector) ? FLOAT_CONSTANT_BITS : plan.vector.wordLength;
    const reciprocal = k.stored(gainReciprocal(plan.iterations, bits), fixed(false, bits, bits));
    return k.mul(isFloat(plan.vector) ? k.narrow(x, plan.vector) : x, reciprocal);
  }

  private iterate(start: Registers, turnsLeft: (registers: Registers) => Scalar): Registers {
    const { k, plan } = this;
    const bits = isFloat(plan.angle) ? FLOAT_CONSTANT_BITS + plan.iterations : plan.angle.fractionLength;
    return rotationAngles(plan.iterations, bits).reduce((registers, stored, i) => {
      const { x, y, angle } = registers;
      const left = turnsLeft(registers);
      const moved = (value: Scalar, step: Scalar, sign: 1 | -1): Scalar => {
        const [more, less] = [k.add(value, step), k.sub(value, step)].map((sum) =>
          this.held(sum, value.type),
        );
        return sign > 0 ? k.select(left, more, less) : k.select(left, less, more);
      };
      const shifted = (value: Scalar): Scalar => k.narrow(k.scale(value, -i), value.type);
      const turn = k.narrow(k.stored(stored, fixed(false, bits, bits)), plan.angle);
      return { x: moved(x, shifted(y), -1), y: moved(y, shifted(x), 1), angle: moved(angle, turn, -1) };
    }, start);
  }

  /** The iterations only compare one register, and would hide a NaN there from the others. */
  private withNaNOf(source: Scalar, value: Scalar): Scalar {
    return isFloat(source.type) ? this.k.add(value, this.k.sub(source, source)) : value;
  }

  /** Turns a vector on to the x axis, and adds up the angle. */
  private vectored(x: Scalar, y: Scalar): Pick<Registers, 'x' | 'angle'> {
    const { k, plan } = this;
    const isLeft = k.less(x, 0);
    const folded = (part: Scalar): Scalar => this.held(k.select(isLeft, k.neg(part), part), plan.vector);
    const halfTurn = k.select(isLeft, k.select(k.less(y, 0), -1, 1), 0);
    const start = { x: folded(x), y: folded(y), angle: this.held(halfTurn, plan.angle) };
    const end = this.iterate(start, (registers) => k.less(registers.y, 0));
    return { x: end.x, angle: k.select(k.or(x, y), this.withNaNOf(end.x, end.angle), 0) };
  }

  /** The same angle, from −1 to 1. */
  private withinOneTurn(phase: Scalar): Scalar {
    const { k, plan } = this;
    if (isFloat(phase.type)) return k.sub(phase, k.scale(k.math('rint', k.scale(phase, -1)), 1));
    const bits = Math.max((isFloat(plan.angle) ? phase.type : plan.angle).fractionLength, 0);
    return k.narrow(phase, fixed(true, bits + 1, bits));
  }

  /** Turns a vector from the x axis through an angle. */
  private rotated(magnitude: Scalar, phase: Scalar): Pick<Registers, 'x' | 'y'> {
    const { k, plan } = this;
    const angle = this.withinOneTurn(phase);
    const halfTurns = k.sub(k.less(0.5, angle), k.less(angle, -0.5));
    const length = this.held(this.compensated(magnitude), plan.vector);
    const start = {
      x: this.held(k.select(halfTurns, k.neg(length), length), plan.vector),
      y: k.constant(0, plan.vector),
      angle: this.held(k.sub(angle, halfTurns), plan.angle),
    };
    const end = this.iterate(start, (registers) => k.lessOrEqual(0, registers.angle));
    return { x: this.withNaNOf(end.angle, end.x), y: this.withNaNOf(end.angle, end.y) };
  }
}
