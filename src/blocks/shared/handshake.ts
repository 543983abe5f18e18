import { BOOLEAN } from '../../numerics/data-type.ts';
import { scalarMatrix, sizeOf } from '../../numerics/matrix.ts';
import type { BlockContext } from '../../engine/block.ts';
import { type Builder, type Counter, indexType, type Operand, type Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { type ByPort, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { isOn } from './controls.ts';
import { ElapsedSteps } from './elapsed-steps.ts';
import { mapPorts, Queue } from './handshake-queue.ts';

// The two halves of the four-wire handshake. An item (a sample, or a whole matrix) passes in one or more beats, a cycle each.

export const FLAG = signalSpec(BOOLEAN);

type Wires = Pick<BlockContext<unknown>, 'inputs' | 'outputs'>;

/** Counts down the cycles until something may happen again. Make it in a block's `state`. */
export class Cooldown {
  private readonly left: Signal;

  constructor(
    private readonly k: Builder,
    private readonly cycles: number,
  ) {
    this.left = k.state(signalSpec(indexType(cycles - 1)));
  }

  isOver(): Scalar {
    return this.k.equal(this.left.at(), 0);
  }

  /** Ends a cycle, after which `isOver` speaks of the next one. */
  advance(happened: Scalar): void {
    const { k, left } = this;
    left.set(k.narrow(k.select(happened, this.cycles - 1, k.sub(left.at(), k.truth(left.at()))), left.type));
  }
}

export interface InletOptions {
  readonly valid: string;
  readonly ready: string;
  /** The least number of cycles from the first beat of one item to that of the next. */
  readonly throughput: number;
  readonly beats: number;
}

/** The receiving half. Each cycle calls `listen`, and then `announce` and `take` in either order. Make it in a block's `state`. */
export class Inlet {
  private readonly wasReady: Signal;
  private readonly accepted: Signal;
  private readonly beat: Signal;
  private readonly nextBeat: Counter;
  private readonly cooldown: Cooldown;

  constructor(
    private readonly k: Builder,
    private readonly options: InletOptions,
  ) {
    this.wasReady = k.state(FLAG, scalarMatrix(1));
    this.accepted = k.scratch(FLAG);
    this.beat = k.scratch(signalSpec(indexType(options.beats - 1)));
    this.nextBeat = k.counter(options.beats);
    this.cooldown = new Cooldown(k, options.throughput);
  }

  /** Decides whether this cycle accepts a beat. It reads the valid wire alone. */
  listen({ inputs }: Wires): void {
    const { k, accepted, beat, nextBeat, options } = this;
    const offered = isOn(k, inputs[options.valid], true);
    k.warnIf(k.and(offered, k.not(this.wasReady.at())), {
      code: 'discarded',
      event: `Data was discarded because ${options.valid} was true while the block was not ready`,
      advice: `Send data only in a cycle after one in which ${options.ready} was true: wire it through a Delay to the sender's readyForOutput.`,
    });
    accepted.set(k.and(offered, this.wasReady.at()));
    beat.set(nextBeat.at());
    this.cooldown.advance(k.and(accepted.at(), k.equal(beat.at(), 0)));
    k.when(accepted.at(), () => nextBeat.advance());
  }

  /** Whether this cycle accepts the last beat of an item. */
  completes(): Scalar {
    return this.k.and(this.accepted.at(), this.k.equal(this.beat.at(), this.options.beats - 1));
  }

  /** Sets the ready wire, which promises to accept a beat in the next cycle. */
  announce({ outputs }: Wires, hasRoom: Scalar): void {
    const { k } = this;
    const ready = k.and(hasRoom, k.or(this.nextBeat.at(), this.cooldown.isOver()));
    outputs[this.options.ready].set(ready);
    this.wasReady.set(ready);
  }

  /** Has `store` keep the beat, if one was accepted, and `finish` the item after its last. */
  take(store: (beat: Operand) => void, finish: () => void): void {
    this.k.when(this.accepted.at(), () => {
      store(this.beat.at());
      this.k.when(this.completes(), finish);
    });
  }
}

export interface OutletOptions {
  /** The data outputs. An item has a column for each of their beats. */
  readonly outputs: ByPort<SignalSpec>;
  /** The cycles from `push` until the item may leave. */
  readonly latency: number;
  /** How many items it holds, those still on their way included. */
  readonly capacity: number;
  readonly beats: number;
}

const DUE = 'due';
const TIME = signalSpec(indexType(1n << 54n));

/** The sending half. Each cycle calls `show`, `deliver` and, last of all, `advance`. Make it in a block's `state`. */
export class Outlet {
  readonly queue: Queue;
  private readonly clock: ElapsedSteps;
  private readonly beat: Counter;
  private readonly shown: ByPort<Signal>;

  constructor(
    private readonly k: Builder,
    private readonly options: OutletOptions,
  ) {
    const item = mapPorts(options.outputs, (spec) =>
      signalSpec(spec.type, { rows: sizeOf(spec), columns: options.beats }, spec.complex),
    );
    this.queue = new Queue(k, { ...item, [DUE]: TIME }, options.capacity);
    this.clock = new ElapsedSteps(k);
    this.beat = k.counter(options.beats);
    this.shown = mapPorts(options.outputs, (spec) => k.state(spec));
  }

  /** Sends off the item that was written to the queue's tail. */
  push(): void {
    const { k } = this;
    this.queue.tail()[DUE].set(k.narrow(k.add(this.clock.at(), this.options.latency), TIME.type));
    this.queue.push();
  }

  private isDue(): Scalar {
    const { k, queue } = this;
    return k.and(queue.count(), k.lessOrEqual(queue.head()[DUE].at(), this.clock.at()));
  }

  /** Sets the data outputs to the beat that is waiting, or else to the last one. */
  show({ outputs }: Wires): void {
    const { k } = this;
    const shown = Object.entries(this.shown);
    k.when(this.isDue(), () => {
      const head = this.queue.head();
      for (const [port, held] of shown) k.copy(held, head[port].column(this.beat.at()));
    });
    for (const [port, held] of shown) k.copy(outputs[port], held);
  }

  /** Sets outputValid, and lets go of the beat if the receiver is ready. */
  deliver({ inputs, outputs }: Wires): void {
    const { k, beat } = this;
    const valid = k.and(this.isDue(), isOn(k, inputs.readyForOutput, true));
    outputs.outputValid.set(valid);
    k.when(valid, () => {
      beat.advance();
      k.when(k.not(beat.at()), () => this.queue.pop());
    });
  }

  advance(): void {
    this.clock.advance();
  }
}
