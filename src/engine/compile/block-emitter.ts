import { ONE, type Rational, scaled } from '../../numerics/rational.ts';
import { ACTIVATION_PORT, type BlockContext, type Phase } from '../block.ts';
import type { CheckedBlock, Params, Source } from '../check/checked-model.ts';
import { designRangeOf, rangedPorts, warnOutside } from '../design-range.ts';
import { faultFrom, ModelError } from '../diagnostic.ts';
import { Builder } from '../ir/builder.ts';
import type { Emitter } from '../ir/emitter.ts';
import type { Signal } from '../ir/signal.ts';
import type { ByPort } from '../signal-spec.ts';
import type { Timeline } from './timeline.ts';

/** Emits one block's code at its rates. External activation is built here, once for every block. */
export class BlockEmitter {
  readonly k: Builder;
  readonly outputs: ByPort<Signal>;
  private inputs: ByPort<Signal> = {};
  /** Its own activation input, and those of the enabled subsystems round it. */
  private gates: Signal[] = [];
  private prepared?: { context: BlockContext<Params>; state: unknown };

  constructor(
    readonly block: CheckedBlock,
    emitter: Emitter,
    private readonly timeline: Timeline,
    private readonly modelRate: number,
  ) {
    const activated = block.sources.has(ACTIVATION_PORT) || block.gates.length > 0;
    const k = (this.k = new Builder(emitter, block.id));
    k.pauses = activated;
    k.gated = activated || block.definition?.rateRatio !== undefined;
    const specs = block.outputs ?? {};
    const allocate = (port: string): Signal => k.allocate(port, specs[port], activated ? 'state' : 'scratch');
    this.outputs = Object.fromEntries(block.ports.outputs.map((port) => [port, allocate(port)]));
  }

  get inputRate(): Rational {
    return this.block.inputRate ?? ONE;
  }

  get outputRate(): Rational {
    return this.block.outputRate ?? ONE;
  }

  connect(emitters: ReadonlyMap<CheckedBlock, BlockEmitter>): void {
    const signalOf = ({ block, port }: Source): Signal[] => {
      const signal = emitters.get(block)?.outputs[port];
      return signal ? [signal] : [];
    };
    const wired = [...this.block.sources].flatMap(([port, source]) =>
      signalOf(source).map((signal) => [port, signal] as const),
    );
    const { [ACTIVATION_PORT]: own, ...inputs } = Object.fromEntries(wired);
    this.inputs = inputs;
    this.gates = [...this.block.gates.flatMap(signalOf), ...(own ? [own] : [])];
  }

  /** Emits code that runs at a rate, while the block is active or else always. */
  whileActive(
    rate: Rational,
    emit: (context: BlockContext<Params>, state: unknown) => void,
    always = false,
  ): void {
    const { k, block } = this;
    const gates = always ? [] : this.gates;
    this.timeline.at(rate, block.id, () => {
      try {
        const { context, state } = (this.prepared ??= this.prepare());
        const active = gates.length > 0 ? k.and(...gates.map((gate) => gate.at())) : 1;
        k.when(active, () => emit(context, state));
      } catch (error) {
        throw new ModelError([faultFrom(error, block.id, 'bad-input')]);
      }
    });
  }

  private prepare(): { context: BlockContext<Params>; state: unknown } {
    const { inputs, outputs, block } = this;
    const context = {
      inputs,
      outputs,
      params: block.params,
      sampleRate: scaled(this.modelRate, this.inputRate),
    };
    return { context, state: block.definition?.state?.(this.k, context) };
  }

  phase(phase: Phase<Params, unknown>): void {
    const rate = phase.writes.length > 0 ? this.outputRate : this.inputRate;
    this.whileActive(rate, (context, state) => phase.run(this.k, context, state), phase.keepsTime);
  }

  watchDesignRange(): void {
    const { params } = this.block;
    const range = designRangeOf(params);
    if (!range) return;
    this.whileActive(this.outputRate, () => {
      for (const port of rangedPorts(this.outputs, params)) warnOutside(this.k, this.outputs[port], range);
    });
  }

  update(): void {
    const { definition } = this.block;
    if (definition?.update)
      this.whileActive(this.inputRate, (context, state) => definition.update?.(this.k, context, state));
  }

  /** What a sink shows of each input: the input itself, or what it last took in while active. */
  observed(): ByPort<Signal> {
    if (this.gates.length === 0) return this.inputs;
    const latch = ([port, input]: [string, Signal]): [string, Signal] => {
      const held = this.k.state(input);
      this.whileActive(this.inputRate, () => this.k.copy(held, input));
      return [port, held];
    };
    return Object.fromEntries(Object.entries(this.inputs).map(latch));
  }

  /** The signals that are read at ticks when their writers do not run. */
  heldSignals(): Signal[] {
    const { anyRate, definition } = this.block;
    return [
      ...this.gates,
      ...Object.values(anyRate ? this.outputs : definition?.rateRatio ? this.inputs : {}),
    ];
  }
}
