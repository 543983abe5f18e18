// The test bench's vectors come from an ordinary run, which shares nothing with the C but the blocks' IR.
import type { Stored } from '../../../numerics/cast.ts';
import { isFloat } from '../../../numerics/data-type.ts';
import { sizeOf } from '../../../numerics/matrix.ts';
import type { BlockDefinition } from '../../block.ts';
import { DEFAULT_STEPS } from '../../check/settings.ts';
import { type Diagnostic, ModelError, modelFault } from '../../diagnostic.ts';
import type { BackEnd, Host } from '../../ir/back-end.ts';
import { mathFunction } from '../../ir/evaluate.ts';
import type { Memory } from '../../ir/memory.ts';
import type { KernelCall, LibraryFunction, Monitor, Program } from '../../ir/program.ts';
import type { Model } from '../../model/index.ts';
import { readInputs } from '../../run/inputs.ts';
import { type Samples, storedAt } from '../../run/samples.ts';
import { type RunOptions, startRun } from '../../run/start.ts';
import { webAssembly } from '../../wasm/index.ts';
import type { Layout, Port } from '../layout.ts';
import { limbsOf, MOST_CONSTANTS } from '../storage.ts';
import { noiseFor, storedParts } from './stimulus.ts';

/** Unless the steps are asked for, the bench ends at about this many numbers, which compile in a second. */
const USUAL_NUMBERS = 200_000;
const MOST_STEPS = 2 ** 31 - 2;

export interface Vectors {
  /** The steps that were completed. If an error stopped the run, it came in the next. */
  readonly steps: number;
  /** Each part's elements. */
  readonly ports: ReadonlyMap<Port, readonly (readonly Stored[])[]>;
  readonly calls: CallRecorder;
  readonly diagnostics: readonly Diagnostic[];
}

/** Notes what the run gets from the math library and the kernels. */
export class CallRecorder {
  /** Two arguments and the result, for each different call. */
  readonly library = new Map<LibraryFunction, Map<string, readonly [number, number, number]>>();
  /** Call after call: the status, and then the outputs. */
  readonly kernelResults: number[] = [];
  numbers = 0;
  private running?: { program: Program; memory: Memory };

  readonly backEnd: BackEnd = (program, memory) => {
    this.running = { program, memory };
    const host: Host = {
      library: (name) => this.function(name),
      kernel: (call) => this.kernel(call, memory),
    };
    return webAssembly(program, memory, host);
  };

  /** How often a monitor was flagged, and the time when it first was. */
  tally({ id }: Monitor): number[] {
    const { running } = this;
    return [0, 1].map((entry) => Number(running?.memory.read(running.program.tally, 2 * id + entry)));
  }

  private function(name: LibraryFunction): (...args: number[]) => number {
    const [compute, results] = [mathFunction(name), new Map<string, [number, number, number]>()];
    this.library.set(name, results);
    return (...args) => {
      const [[x, y = 0], result] = [args, compute(...args)];
      const key = [x, y].map((arg) => (Object.is(arg, -0) ? '-0' : arg)).join();
      if (Number.isNaN(x) || Number.isNaN(y) || results.has(key)) return result;
      results.set(key, [x, y, result]);
      this.numbers += 3;
      return result;
    };
  }

  private kernel(call: KernelCall, memory: Memory): () => number {
    const compute = memory.bind(call);
    const parts = call.outputs.flatMap(({ re, im }) => (im ? [re, im] : [re]));
    return () => {
      const status = compute();
      this.kernelResults.push(status);
      for (const part of parts) {
        for (let i = 0; i < part.length; i++) this.kernelResults.push(Number(memory.read(part, i)));
        this.numbers += part.length;
      }
      return status;
    };
  }
}

function append(parts: Stored[][], { type, ...shape }: Port['spec'], samples: Samples): void {
  parts.forEach((elements, n) => {
    const part = n === 0 ? 're' : 'im';
    for (let i = 0; i < samples.length * sizeOf(shape); i++)
      elements.push(isFloat(type) ? (samples[part]?.[i] ?? 0) : storedAt(samples, type, i, part));
  });
}

export async function recordVectors(
  model: Model,
  blocks: readonly BlockDefinition[],
  options: Omit<RunOptions, 'backEnd'>,
  { inputs, outputs, stepPeriod, model: checked }: Layout,
): Promise<Vectors> {
  const numbersPerStep = [...inputs, ...outputs].reduce(
    (sum, { spec, parts, period }) =>
      sum + (sizeOf(spec) * limbsOf(spec.type) * parts.length * stepPeriod) / period,
    0,
  );
  const budget = options.steps === undefined ? USUAL_NUMBERS : MOST_CONSTANTS;
  const most = Math.min(Math.ceil(budget / Math.max(numbersPerStep, 1)), MOST_STEPS);
  const steps = Math.min(checked.steps || DEFAULT_STEPS, most);
  const samplesIn = ({ period }: Port, count: number): number => Math.ceil((count * stepPeriod) / period);

  const missing = inputs.filter(({ block }) => !Object.hasOwn(options.inputs ?? {}, block));
  const noise = missing.map((port) => [
    port.block,
    noiseFor(port.spec, samplesIn(port, steps), port.index + 1),
  ]);
  const given = { ...Object.fromEntries(noise), ...options.inputs };
  const calls = new CallRecorder();
  const run = await startRun(model, blocks, { ...options, steps, inputs: given, backEnd: calls.backEnd });

  const ports = new Map(outputs.map((port) => [port, port.parts.map((): Stored[] => [])]));
  while (!run.done && (run.step === 0 || calls.numbers <= budget)) {
    const next = run.step + (calls.numbers > 0 || run.step === 0 ? 1 : run.step);
    while (!run.done && run.step < next) {
      const chunk = run.advance(next);
      for (const [port, parts] of ports) append(parts, port.spec, chunk[port.index]);
    }
  }
  if (calls.numbers + run.step * numbersPerStep > 4 * MOST_CONSTANTS) {
    const message = 'One step has too many numbers for a test bench. Make the largest signals smaller.';
    throw new ModelError([modelFault('not-exportable', message)]);
  }
  const flat = readInputs(run.model, given, []);
  for (const port of inputs) {
    const input = flat.get(port.block);
    if (input) ports.set(port, storedParts(input, port.spec, samplesIn(port, run.step + Number(run.failed))));
  }
  return { steps: run.step, ports, calls, diagnostics: run.diagnostics() };
}
