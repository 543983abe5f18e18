import { DOUBLE } from '../../numerics/data-type.ts';
import { Status } from '../../numerics/linear-algebra/status.ts';
import type { BlockDefinition } from '../../engine/block.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { type ParamSpec, toggle, type Written } from '../../engine/params.ts';
import { type ByPort, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';

export type Settings = Readonly<Record<string, Written>>;

/** Emits a block that has no state as a part of another, and gives its outputs. `settings` are written as in a file. */
export function embed(
  k: Builder,
  block: BlockDefinition,
  inputs: ByPort<Signal>,
  settings: Settings = {},
): ByPort<Signal> {
  const params = Object.fromEntries(
    Object.entries(block.params).map(([name, spec]) => [
      name,
      spec.parse(settings[name] ?? spec.default, new Map(), name),
    ]),
  );
  const specs = block.infer(inputs, params);
  const outputs = Object.fromEntries(
    block.ports(params).outputs.map((port) => [port, k.scratch(specs[port])]),
  );
  block.output?.(k, { inputs, outputs, params, sampleRate: 1 }, undefined);
  return outputs;
}

export function showStatus(codes: string): ParamSpec<boolean> {
  return toggle(false, {
    label: 'Show status port',
    help: `Adds the output \`status\`, and lets the run go on with NaN where it would stop. 0 is success, ${codes}.`,
    advanced: true,
  });
}

export function withStatusPort(params: { readonly showStatus: boolean }): string[] {
  return params.showStatus ? ['out', 'status'] : ['out'];
}

export function withStatusSpec(
  out: SignalSpec,
  params: { readonly showStatus: boolean },
): ByPort<SignalSpec> {
  return params.showStatus ? { out, status: signalSpec(DOUBLE) } : { out };
}

/** Runs the embedded blocks that can fail. A status port, if there is one, shows the first failure, or else the first warning. */
export class StatusKeeper {
  constructor(
    private readonly k: Builder,
    private readonly port: Signal | undefined,
  ) {
    port?.set(0);
  }

  embed(block: BlockDefinition, inputs: ByPort<Signal>, settings: Settings = {}): ByPort<Signal> {
    const outputs = embed(this.k, block, inputs, { ...settings, showStatus: this.port !== undefined });
    if (outputs.status) this.note(outputs.status.at());
    return outputs;
  }

  note(status: Scalar): void {
    const { k, port } = this;
    if (!port) return;
    const fails = (code: Scalar): Scalar => k.and(code, k.less(code, Status.illConditioned));
    const replaces = k.or(k.not(port.at()), k.and(fails(status), k.not(fails(port.at()))));
    port.set(k.select(replaces, k.narrow(status, DOUBLE), port.at()));
  }
}
