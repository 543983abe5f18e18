import type { BlockContext, Fact, Phase, Ports } from '../../engine/block.ts';
import type { Builder, Operand } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { integer, type ParamValues, toggle } from '../../engine/params.ts';
import { type ByPort, requireRealScalar, type SignalSpec } from '../../engine/signal-spec.ts';
import { DelayLine } from './delay-line.ts';
import { mapPorts } from './handshake-queue.ts';
import { FLAG, Inlet, Outlet, type OutletOptions } from './handshake.ts';

const CONTROL_INPUTS = ['inputValid', 'readyForOutput'];
const CONTROL_OUTPUTS = { outputValid: FLAG, readyForInput: FLAG };
export const MOST_CYCLES = 65536;

export const HANDSHAKE_HELP =
  'A cycle accepts its input when `inputValid` is true and `readyForInput` was true in the cycle before; other data is discarded, with a warning. Results come out once each and in order, marked by `outputValid`, and wait while `readyForOutput` is false. In a chain, wire `readyForInput` through a Delay to the `readyForOutput` of the block before. Both inputs are true when unwired.';

export const registerParams = {
  registerInputs: toggle(false, { label: 'Register inputs', help: 'Adds a cycle of latency.' }),
  registerOutputs: toggle(false, { label: 'Register outputs', help: 'Adds a cycle of latency.' }),
};

export const timingParams = {
  ...registerParams,
  handshake: toggle(false, {
    label: 'Handshake',
    help: 'Adds inputValid, readyForOutput, outputValid and readyForInput.',
  }),
  throughput: integer(1, {
    label: 'Throughput',
    help: 'The least number of cycles from one accepted input to the next.',
    least: 1,
    visible: (params) => params.handshake === true,
  }),
};

export const stagesParam = integer(0, {
  label: 'Pipeline stages',
  help: 'Each adds a cycle of latency.',
  least: 0,
  most: MOST_CYCLES,
});

export type Timing = ParamValues<typeof timingParams>;

export function registerCount(params: ParamValues<typeof registerParams>): number {
  return Number(params.registerInputs) + Number(params.registerOutputs);
}

export function cyclesText(count: number): string {
  return `${count} ${count === 1 ? 'cycle' : 'cycles'}`;
}

export function timingFacts(latency: number, throughput: number, item = 'sample'): Fact[] {
  return [
    { label: 'Latency', value: cyclesText(latency) },
    { label: 'Throughput', value: `${cyclesText(throughput)} per ${item}` },
  ];
}

/** A block's data ports and, with a handshake, its four wires. */
export function pipelinePorts(data: Ports, handshake = true): Ports {
  if (!handshake) return data;
  return {
    inputs: [...data.inputs, ...CONTROL_INPUTS],
    outputs: [...data.outputs, ...Object.keys(CONTROL_OUTPUTS)],
    optional: CONTROL_INPUTS,
    controls: CONTROL_INPUTS,
  };
}

/** The ports other than the handshake's. */
export function dataOf<Port>(ports: ByPort<Port>): ByPort<Port> {
  const isData = (port: string): boolean => !CONTROL_INPUTS.includes(port) && !(port in CONTROL_OUTPUTS);
  return Object.fromEntries(Object.entries(ports).filter(([port]) => isData(port)));
}

/** Checks the handshake's inputs, and gives its outputs. */
export function handshakeSpecs(inputs: ByPort<SignalSpec>, handshake = true): ByPort<SignalSpec> {
  requireRealScalar(inputs, CONTROL_INPUTS);
  return handshake ? CONTROL_OUTPUTS : {};
}

/** The steps of one cycle, in order. Only `show` and `update` may read the data inputs. */
export interface Pipeline {
  show(): void;
  deliver?(): void;
  announce?(): void;
  update(): void;
}

/** Each output waits only for the inputs that it depends on, so a loop through a pipeline's registers is not algebraic. */
export function pipelinePhases<Params, State extends Pipeline>(
  data: Ports,
  immediate: boolean,
  handshake = true,
): Phase<Params, State>[] {
  const reads = immediate ? [...data.inputs, ...(handshake ? ['inputValid'] : [])] : [];
  const phases: Phase<Params, State>[] = [
    { reads, writes: data.outputs, run: (_k, _block, pipeline) => pipeline.show() },
    {
      reads: ['readyForOutput'],
      writes: ['outputValid'],
      run: (_k, _block, pipeline) => pipeline.deliver?.(),
    },
    {
      reads: ['inputValid'],
      writes: ['readyForInput'],
      run: (_k, _block, pipeline) => pipeline.announce?.(),
    },
  ];
  return handshake ? phases : phases.slice(0, 1);
}

export function updatePipeline(_k: Builder, _block: unknown, pipeline: Pipeline): void {
  pipeline.update();
}

/** Writes the results for the present inputs, or the share of them that one beat brings. */
export type Compute = (results: ByPort<Signal>, beat: Operand) => void;

export interface StreamOptions extends Partial<OutletOptions> {
  readonly latency: number;
  readonly throughput?: number;
  readonly inputBeats?: number;
}

/** One stream in and one out. A result is computed when its input is accepted, and queues until its latency has passed. */
export class HandshakePipeline implements Pipeline {
  readonly outlet: Outlet;
  private readonly inlet: Inlet;
  private readonly immediate: boolean;

  constructor(
    k: Builder,
    private readonly block: BlockContext<unknown>,
    { throughput = 1, inputBeats = 1, ...sending }: StreamOptions,
    private readonly compute: Compute,
  ) {
    this.immediate = sending.latency === 0;
    this.inlet = new Inlet(k, { valid: 'inputValid', ready: 'readyForInput', throughput, beats: inputBeats });
    // A full pipeline, the input already promised, and one more so that a cycle's stall does not stop the sender.
    const capacity = sending.latency + 2;
    this.outlet = new Outlet(k, { outputs: dataOf(block.outputs), capacity, beats: 1, ...sending });
  }

  private take(): void {
    const { outlet } = this;
    this.inlet.take(
      (beat) => this.compute(outlet.queue.tail(), beat),
      () => outlet.push(),
    );
  }

  show(): void {
    if (this.immediate) {
      this.inlet.listen(this.block);
      this.take();
    }
    this.outlet.show(this.block);
  }

  deliver(): void {
    this.outlet.deliver(this.block);
  }

  announce(): void {
    const { inlet, immediate, block } = this;
    if (!immediate) inlet.listen(block);
    inlet.announce(block, this.outlet.queue.hasRoom(immediate ? undefined : inlet.completes()));
  }

  update(): void {
    if (!this.immediate) this.take();
    this.outlet.advance();
  }
}

/** A result in every cycle, through a chain of registers that start at 0. */
function freeRunning(k: Builder, outputs: ByPort<Signal>, latency: number, compute: Compute): Pipeline {
  if (latency === 0) return { show: () => compute(outputs, 0), update: () => undefined };
  const lines = Object.entries(mapPorts(outputs, (output) => new DelayLine(k, output, latency)));
  return {
    show: () => lines.forEach(([port, line]) => k.copy(outputs[port], line.oldest())),
    update() {
      const results = mapPorts(outputs, (output) => k.scratch(output));
      compute(results, 0);
      for (const [port, line] of lines) line.push(results[port]);
    },
  };
}

/** The state of a block that has `timingParams`. */
export function timedPipeline(
  k: Builder,
  block: BlockContext<Timing>,
  latency: number,
  compute: Compute,
): Pipeline {
  const { handshake, throughput } = block.params;
  return handshake
    ? new HandshakePipeline(k, block, { latency, throughput }, compute)
    : freeRunning(k, block.outputs, latency, compute);
}
