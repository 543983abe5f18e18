import { sizeOf } from '../../numerics/matrix.ts';
import { type Builder, type Counter, indexType, type Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { type ByPort, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';

export function mapPorts<From, To>(ports: ByPort<From>, map: (value: From, port: string) => To): ByPort<To> {
  return Object.fromEntries(Object.entries(ports).map(([port, value]) => [port, map(value, port)]));
}

/** First in, first out. An item has a matrix under each name. Make it in a block's `state`. */
export class Queue {
  private readonly storage: ByPort<Signal>;
  private readonly length: Signal;
  private readonly first: Counter;
  private readonly free: Counter;

  constructor(
    private readonly k: Builder,
    private readonly specs: ByPort<SignalSpec>,
    readonly capacity: number,
  ) {
    this.storage = mapPorts(specs, (spec) =>
      k.state(signalSpec(spec.type, { rows: sizeOf(spec), columns: capacity }, spec.complex)),
    );
    this.length = k.state(signalSpec(indexType(capacity)));
    this.first = k.counter(capacity);
    this.free = k.counter(capacity);
  }

  count(): Scalar {
    return this.length.at();
  }

  /** Whether another item fits after `coming` more have been pushed. */
  hasRoom(coming?: Scalar): Scalar {
    return this.k.less(coming ? this.k.add(this.count(), coming) : this.count(), this.capacity);
  }

  private item(place: Counter): ByPort<Signal> {
    return mapPorts(this.specs, (spec, name) => this.storage[name].column(place.at()).slice(0, spec));
  }

  /** The oldest item. */
  head(): ByPort<Signal> {
    return this.item(this.first);
  }

  /** Where the next item is written before `push`. */
  tail(): ByPort<Signal> {
    return this.item(this.free);
  }

  push(): void {
    this.free.advance();
    this.length.set(this.k.narrow(this.k.add(this.count(), 1), this.length.type));
  }

  pop(): void {
    this.first.advance();
    this.length.set(this.k.narrow(this.k.sub(this.count(), 1), this.length.type));
  }
}
