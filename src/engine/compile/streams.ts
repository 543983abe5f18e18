import { type DataType, DOUBLE, fitsInDouble } from '../../numerics/data-type.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import type { Builder } from '../ir/builder.ts';
import { COUNT_TYPE } from '../ir/emitter.ts';
import type { Signal } from '../ir/signal.ts';
import { type SignalSpec, signalSpec } from '../signal-spec.ts';

/** A chunk of samples on its way between the host and the generated code, one sample to a column. */
export class Stream {
  /** The sample that this tick reads or writes. The host sets it back to 0 before each chunk. */
  readonly cursor: Signal;

  constructor(
    protected readonly k: Builder,
    readonly spec: SignalSpec,
    readonly period: number,
    readonly capacity: number,
  ) {
    this.cursor = k.allocate('cursor', signalSpec(COUNT_TYPE), 'host');
  }

  protected buffer(name: string, type: DataType): Signal {
    return this.k.allocate(
      name,
      signalSpec(type, { rows: sizeOf(this.spec), columns: this.capacity }, this.spec.complex),
      'host',
    );
  }

  moveOn(): void {
    this.cursor.set(this.k.narrow(this.k.add(this.cursor.at(), 1), COUNT_TYPE));
  }
}

/** Brings in the caller's samples: doubles, which are quantized here, or else stored integers. */
export class Feed extends Stream {
  readonly samples: Signal;

  constructor(k: Builder, spec: SignalSpec, period: number, capacity: number, stored: boolean) {
    super(k, spec, period, capacity);
    this.samples = this.buffer('feed', stored ? spec.type : DOUBLE);
  }

  read(target: Signal): void {
    const sample = this.samples.column(this.cursor.at());
    this.k.fill(target, (i) => this.k.narrow(sample.at(i), target.type, 'nearest', 'saturate'));
  }
}

/** Takes a signal's samples out as doubles, and as stored integers too where a double would lose bits. */
export class Log extends Stream {
  readonly values: Signal;
  readonly stored?: Signal;

  /** With `ownType`, `values` has the signal's type, and is all that is needed. */
  constructor(k: Builder, spec: SignalSpec, period: number, capacity: number, ownType = false) {
    super(k, spec, period, capacity);
    this.values = this.buffer('log', ownType ? spec.type : DOUBLE);
    if (!ownType && !fitsInDouble(spec.type)) this.stored = this.buffer('log_stored', spec.type);
  }

  write(source: Signal): void {
    const { k } = this;
    const column = this.cursor.at();
    k.fill(this.values.column(column), (i) => k.narrow(source.at(i), this.values.type));
    if (this.stored) k.copy(this.stored.column(column), source);
    this.moveOn();
  }
}
