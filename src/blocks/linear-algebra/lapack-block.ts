import { type Alias, type BlockDefinition, defineBlock, type Ports } from '../../engine/block.ts';
import type { Kernel } from '../../engine/ir/program.ts';
import { type ParamSpecs, type ParamValues, toggle } from '../../engine/params.ts';
import { type ByPort, SCALAR, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { BOOLEAN, DOUBLE, floatTypeOf } from '../../numerics/data-type.ts';
import { requireLapack } from '../../numerics/lapack/index.ts';
import { type Operand, Status } from '../../numerics/linear-algebra/status.ts';
import { requireFloat } from '../matrices/requirements.ts';
import { reportStatus, type Rewording } from './status-report.ts';

/** Makes the spec of an output in the inputs' precision. It is complex if any input is, unless `kind` decides. */
export type OutputMaker = (rows: number, columns: number, kind?: 'real' | 'complex') => SignalSpec;

interface LapackBlock<Specs extends ParamSpecs, Params = ParamValues<Specs>> extends Pick<
  BlockDefinition<Params>,
  'type' | 'summary' | 'help' | 'aliases' | 'keywords' | 'symbol'
> {
  readonly params: Specs;
  /** `false` stands for a port that the settings leave out. */
  ports(params: Params): { readonly [Side in 'inputs' | 'outputs']: readonly (string | false)[] };
  /** It may describe outputs that the settings leave out. */
  infer(inputs: ByPort<SignalSpec>, output: OutputMaker, params: Params): ByPort<SignalSpec>;
  /** Runs at each step. A port that is left out is undefined. */
  compute(inputs: ByPort<Operand>, outputs: ByPort<Operand>, params: Params): Status;
  readonly rewording?: Rewording;
  /** A boolean port of this name, true when the outputs are NaN, takes the place of the numbered `status`. */
  readonly failurePort?: string;
}

const STATUS_HELP =
  'Adds the output `status`, and lets the run go on with NaN outputs where it would stop. 0 is success. ' +
  'With NaN outputs: 1 input not finite, 2 singular, 3 not positive definite, 4 not converged, 5 not LU factors. ' +
  'With a warning: 6 ill-conditioned, 7 rank-deficient, 8 overflow, 9 not Hermitian.';

/** Declares a floating-point block whose work is one routine of the linear algebra. */
export function lapackBlock<Specs extends ParamSpecs>(block: LapackBlock<Specs>): BlockDefinition {
  const { type, summary, help, aliases, keywords, symbol, rewording, failurePort } = block;
  const statusPort = failurePort ?? 'status';
  const showStatus = toggle(false, {
    label: 'Show status port',
    help: failurePort
      ? `Adds the output \`${failurePort}\`, true when the input was not finite or the iteration did not converge. The run then goes on with NaN outputs.`
      : STATUS_HELP,
    advanced: true,
  });
  const own = (params: object): ParamValues<Specs> => params as ParamValues<Specs>;

  function dataPorts(params: object): Ports {
    const { inputs, outputs } = block.ports(own(params));
    return {
      inputs: inputs.filter((port) => port !== false),
      outputs: outputs.filter((port) => port !== false),
    };
  }

  return defineBlock<ParamSpecs>({
    ...{ type, summary, help, aliases, keywords },
    category: 'Linear algebra',
    params: { ...block.params, showStatus },
    symbol: (params, written) => symbol(own(params), written),
    ports(params) {
      const { inputs, outputs } = dataPorts(params);
      return { inputs, outputs: params.showStatus ? [...outputs, statusPort] : outputs };
    },
    infer(inputs, params) {
      const specs = block.infer(inputs, outputMaker(type, inputs), own(params));
      const outputs = Object.fromEntries(dataPorts(params).outputs.map((port) => [port, specs[port]]));
      if (params.showStatus) outputs[statusPort] = signalSpec(failurePort ? BOOLEAN : DOUBLE, SCALAR);
      return outputs;
    },
    output(k, { inputs, outputs, params }) {
      const ports = dataPorts(params);
      const status = k.call(
        kernelOf(block, ports, own(params)),
        ports.inputs.map((port) => inputs[port]),
        ports.outputs.map((port) => outputs[port]),
      );
      reportStatus(k, status, rewording, params.showStatus ? 'shown' : 'hidden');
      if (!params.showStatus) return;
      const failed = k.and(k.truth(status), k.less(status, Status.illConditioned));
      outputs[statusPort].set(failurePort ? failed : k.narrow(status, DOUBLE));
    },
  });
}

function outputMaker(blockType: string, inputs: ByPort<SignalSpec>): OutputMaker {
  for (const [port, spec] of Object.entries(inputs)) requireFloat(port, spec, blockType);
  const specs = Object.values(inputs);
  const type = floatTypeOf(specs.map((spec) => spec.type)) ?? DOUBLE;
  const anyComplex = specs.some((spec) => spec.complex);
  return (rows, columns, kind) => signalSpec(type, { rows, columns }, kind ? kind === 'complex' : anyComplex);
}

function kernelOf<Specs extends ParamSpecs>(
  block: LapackBlock<Specs>,
  ports: Ports,
  params: ParamValues<Specs>,
): Kernel {
  const byPort = (names: readonly string[], operands: Operand[]): ByPort<Operand> =>
    Object.fromEntries(names.map((name, i) => [name, operands[i]]));
  const settings = Object.fromEntries(
    Object.keys(block.params).map((name) => [name, params[name] ?? 'auto']),
  );
  return {
    name: block.type,
    settings: settings as Kernel['settings'],
    bind(inputOperands, outputOperands) {
      requireLapack();
      const inputs = byPort(ports.inputs, inputOperands);
      const outputs = byPort(ports.outputs, outputOperands);
      return () => block.compute(inputs, outputs, params);
    },
  };
}

/** Aliases, by tool. Each is a name, or a name and the settings that make the block match it. */
export function knownAs(names: {
  readonly [Tool in Alias['tool']]?: readonly (string | [string, string])[];
}): Alias[] {
  return (Object.keys(names) as Alias['tool'][]).flatMap((tool) =>
    (names[tool] ?? []).map((entry) =>
      typeof entry === 'string' ? { tool, name: entry } : { tool, name: entry[0], how: entry[1] },
    ),
  );
}
