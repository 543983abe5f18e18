import type { DataType } from '../../numerics/data-type.ts';
import { rowMatrix } from '../../numerics/matrix.ts';
import type { Builder, Operand, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { SCALAR, signalSpec } from '../../engine/signal-spec.ts';
import type { Casting } from '../../engine/type-params.ts';
import { shiftIn } from '../shared/history.ts';
import type { Structure, TypedSection } from './recursive-types.ts';

/**
 * One step of one channel is `enter`, `respond`, `advance`. A section with no direct path can also
 * respond to nothing, before its input is known.
 */
export interface RunningSection {
  /** The signal that the numerator multiplies. */
  enter(x: Scalar, channel: Operand): Scalar;
  respond(entered: Scalar | undefined, channel: Operand): Scalar;
  advance(entered: Scalar, y: Scalar, channel: Operand): void;
}

export interface Channels {
  readonly count: number;
  readonly complex: boolean;
}

/** Without a total, it starts one. */
type Operation = (total: Scalar | undefined, tap: Operand, value: Scalar) => Scalar;

/** The pieces that the four structures are made of. Tap i is the coefficient of z^−(i+1). */
class Parts {
  private readonly order: number;
  private readonly b: Signal;
  private readonly a: Signal;

  constructor(
    readonly k: Builder,
    readonly types: TypedSection,
    private readonly channels: Channels,
    private readonly casting: Casting,
  ) {
    this.order = types.a.length - 1;
    this.b = k.table(rowMatrix(types.b.subarray(1)), types.numerator);
    this.a = k.table(rowMatrix(types.a.subarray(1)), types.denominator);
  }

  /** A column for each channel. */
  delays(type: DataType): Signal {
    return this.k.state(
      signalSpec(type, { rows: this.order, columns: this.channels.count }, this.channels.complex),
    );
  }

  cast(x: Operand, type: DataType): Scalar {
    return this.k.cast(x, type, this.casting);
  }

  held(x: Operand): Scalar {
    return this.cast(x, this.types.accumulator);
  }

  private term(coefficient: Scalar, value: Scalar, product: DataType): Scalar {
    return this.held(this.cast(this.k.mul(coefficient, value), product));
  }

  /** b0 times a value, or 0 without one. */
  direct(value: Scalar | undefined): Scalar {
    const { b, numerator, numeratorProduct } = this.types;
    return value ? this.term(this.k.constant(b[0], numerator), value, numeratorProduct) : this.held(0);
  }

  plus(total: Scalar, value: Scalar): Scalar {
    return this.held(this.k.add(total, this.held(value)));
  }

  readonly forward: Operation = (total, tap, value) => {
    const term = this.term(this.b.at(tap), value, this.types.numeratorProduct);
    return total ? this.plus(total, term) : term;
  };

  readonly back: Operation = (total = this.held(0), tap, value) =>
    this.held(this.k.sub(total, this.term(this.a.at(tap), value, this.types.denominatorProduct)));

  /** Takes in each delayed value, newest first. */
  gather(start: Scalar, operation: Operation, delayed: Signal): Scalar {
    const total = this.k.scratch(signalSpec(this.types.accumulator, SCALAR, this.channels.complex));
    total.set(start);
    this.k.loop(this.order, (tap) => total.set(operation(total.at(), tap, delayed.at(tap))));
    return total.at();
  }

  /** Moves partial sums one place towards the output, adding to each on the way. */
  scatter(sums: Signal, addTo: (total: Scalar | undefined, tap: Operand) => Scalar): void {
    const last = this.order - 1;
    if (last > 0) {
      const later = sums.slice(1, { rows: last, columns: 1 });
      this.k.loop(last, (tap) => sums.set(this.cast(addTo(this.held(later.at(tap)), tap), sums.type), tap));
    }
    sums.set(this.cast(addTo(undefined, last), sums.type), last);
  }
}

function directForm1(parts: Parts): RunningSection {
  const { k, types } = parts;
  const [inputs, outputs] = [parts.delays(types.input), parts.delays(types.state)];
  return {
    enter: (x) => x,
    respond(x, channel) {
      const zeros = parts.gather(parts.direct(x), parts.forward, inputs.column(channel));
      const total = parts.gather(zeros, parts.back, outputs.column(channel));
      shiftIn(k, outputs.column(channel), parts.cast(total, types.state));
      return parts.cast(total, types.output);
    },
    advance: (x, _, channel) => shiftIn(k, inputs.column(channel), x),
  };
}

function directForm2(parts: Parts): RunningSection {
  const { k, types } = parts;
  const line = parts.delays(types.state);
  return {
    enter: (x, channel) =>
      parts.cast(parts.gather(parts.held(x), parts.back, line.column(channel)), types.state),
    respond: (w, channel) =>
      parts.cast(parts.gather(parts.direct(w), parts.forward, line.column(channel)), types.output),
    advance: (w, _, channel) => shiftIn(k, line.column(channel), w),
  };
}

function directForm1Transposed(parts: Parts): RunningSection {
  const { types } = parts;
  const [poles, zeros] = [parts.delays(types.state), parts.delays(types.state)];
  return {
    enter: (x, channel) => parts.cast(parts.plus(parts.held(x), poles.at(0, channel)), types.fedBack),
    respond: (w, channel) => parts.cast(parts.plus(parts.direct(w), zeros.at(0, channel)), types.output),
    advance(w, _, channel) {
      parts.scatter(poles.column(channel), (total, tap) => parts.back(total, tap, w));
      parts.scatter(zeros.column(channel), (total, tap) => parts.forward(total, tap, w));
    },
  };
}

function directForm2Transposed(parts: Parts): RunningSection {
  const sums = parts.delays(parts.types.state);
  return {
    enter: (x) => x,
    respond: (x, channel) => parts.cast(parts.plus(parts.direct(x), sums.at(0, channel)), parts.types.output),
    advance: (x, y, channel) =>
      parts.scatter(sums.column(channel), (total, tap) => parts.back(parts.forward(total, tap, x), tap, y)),
  };
}

const BUILDERS: Record<Structure, (parts: Parts) => RunningSection> = {
  'direct-form-1': directForm1,
  'direct-form-2': directForm2,
  'direct-form-1-transposed': directForm1Transposed,
  'direct-form-2-transposed': directForm2Transposed,
};

/** Make it in a block's `state`. */
export function runningSection(
  k: Builder,
  types: TypedSection,
  channels: Channels,
  settings: Casting & { readonly structure: Structure },
): RunningSection {
  return BUILDERS[settings.structure](new Parts(k, types, channels, settings));
}
