import { expect } from 'vitest';
import { standardBlocks } from '../../src/blocks/index.ts';
import { checkModel } from '../../src/engine/check/index.ts';
import { isError, ModelError } from '../../src/engine/diagnostic.ts';
import { interpreter } from '../../src/engine/ir/interpreter.ts';
import { readModel } from '../../src/engine/model/index.ts';
import { runToEnd } from '../../src/engine/run/result.ts';
import { startRun } from '../../src/engine/run/start.ts';

/**
 * A model from `{ id: [type, params] }` and wires written "a -> b.in2".
 * A subsystem has its own diagram third. A source's port is `out` and a target's is `in`, unless the wire names one.
 */
export function diagram(blocks, wires = [], rest = {}) {
  const end = (text, port) => (text.includes('.') ? text : `${text}.${port}`);
  return {
    format: 'sigloom',
    version: 1,
    blocks: Object.entries(blocks).map(([id, [type, params, inner]]) => ({
      id,
      type,
      ...(params && { params }),
      ...(inner && { diagram: { blocks: inner.blocks, wires: inner.wires } }),
    })),
    wires: wires
      .map((wire) => wire.split(' -> '))
      .map(([from, to]) => ({ from: end(from, 'out'), to: end(to, 'in') })),
    ...rest,
  };
}

async function outcome(model, options, blocks) {
  try {
    return { result: runToEnd(await startRun(readModel(model), blocks, options)).toJSON() };
  } catch (error) {
    if (error instanceof ModelError) return { error };
    throw error;
  }
}

/** Runs a model in WebAssembly and in the interpreter, holds them to the same bits and diagnostics, and gives the result's JSON form. */
export async function simulateBoth(model, options = {}, blocks = standardBlocks) {
  const compiled = await outcome(model, options, blocks);
  const interpreted = await outcome(model, { ...options, backEnd: interpreter }, blocks);
  expect(compiled.error?.diagnostics).toEqual(interpreted.error?.diagnostics);
  expect(compiled.result).toEqual(interpreted.result);
  if (compiled.error) throw compiled.error;
  return compiled.result;
}

/** The errors that the editor would show, without running. */
export function faultsOf(model, blocks = standardBlocks) {
  return checkModel(readModel(model), blocks).diagnostics.filter(isError);
}

/** The errors that a run is refused or stopped with. */
export async function errorsOf(running) {
  const error = await running.then(
    () => expect.unreachable('The model ran, and should not have.'),
    (thrown) => thrown,
  );
  if (!(error instanceof ModelError)) throw error;
  return error.diagnostics.filter(isError);
}

function shapeOf(sample) {
  return Array.isArray(sample) ? `[${sample.length} ${sample[0].length ?? 1}]` : '[1 1]';
}

/**
 * A model of one block named `dut`, with an Input on each given port and an Output, named after its port, on each output.
 * An input is `{ type?, re, im? }` or `{ type, storedRe, storedIm? }`, or just the array `re`.
 */
export function blockModel(type, params = {}, given = {}, blocks = standardBlocks) {
  const signals = Object.entries(given).map(([port, input]) => [
    port,
    Array.isArray(input) ? { re: input } : input,
  ]);
  const model = diagram({ dut: [type, params] });
  const { outputs } = checkModel(model, blocks).blocks.get('dut').ports;
  for (const [port, input] of signals) {
    const [first] = input.re ?? input.storedRe;
    const settings = {
      dataType: input.type ?? 'double',
      shape: shapeOf(first),
      complex: Boolean(input.im ?? input.storedIm),
    };
    model.blocks.push({ id: `to ${port}`, type: 'Input', params: settings });
    model.wires.push({ from: `to ${port}.out`, to: `dut.${port}` });
  }
  for (const port of outputs) {
    model.blocks.push({ id: port, type: 'Output' });
    model.wires.push({ from: `dut.${port}`, to: `${port}.in` });
  }
  const steps = signals.length > 0 ? (signals[0][1].re ?? signals[0][1].storedRe).length : 1;
  return {
    model,
    options: { steps, inputs: Object.fromEntries(signals.map(([port, input]) => [`to ${port}`, input])) },
  };
}

/** The one error that a single block shows with these inputs. */
export function faultOf(type, params, inputs) {
  const faults = faultsOf(blockModel(type, params, inputs).model);
  expect(faults).toHaveLength(1);
  return faults[0];
}

/** Runs one block on both back ends. It gives each output by its port's name, and `diagnostics`. */
export async function runBlock(type, params = {}, inputs = {}, simulation = {}) {
  const { model, options } = blockModel(type, params, inputs);
  const { outputs, diagnostics } = await simulateBoth(
    { ...model, simulation },
    { ...options, steps: simulation.steps ?? options.steps },
  );
  return { ...outputs, diagnostics };
}
