import { expect } from 'vitest';
import { blockModel, diagram, faultsOf, simulateBoth } from './models.ts';

export { default as stored } from '../fixtures/dsp-references.json';

export const range = (count) => Array.from({ length: count }, (_, i) => i);

export function matrixText(rows) {
  return `[${rows.map((row) => [row].flat().join(' ')).join('; ')}]`;
}

/** Compares nested arrays element by element. */
export function expectClose(actual, expected, tolerance = 1e-12) {
  const [got, wanted] = [actual, expected].map((values) => values.flat(2));
  expect(got).toHaveLength(wanted.length);
  expect(Math.max(...got.map((value, i) => Math.abs(value - wanted[i])))).toBeLessThanOrEqual(tolerance);
}

/** An Input `x`, then each `[type, params]` in turn, then an Output `y`. */
export function chain(stages, input = {}) {
  const ids = ['x', ...stages.map((_, i) => `stage${i}`), 'y'];
  const blocks = [['Input', input], ...stages, ['Output']];
  return diagram(
    Object.fromEntries(ids.map((id, i) => [id, blocks[i]])),
    ids.slice(1).map((id, i) => `${ids[i]} -> ${id}`),
  );
}

/** The output of a chain, for real scalar samples. */
export async function runChain(stages, re, dataType = 'double') {
  return (await simulateBoth(chain(stages, { dataType }), { inputs: { x: { re } }, steps: re.length }))
    .outputs.y;
}

/** The message of each fault in one block with these inputs. */
export function refusals(type, params, inputs = { in: [0] }) {
  return faultsOf(blockModel(type, params, inputs).model)
    .filter(({ block }) => block === 'dut')
    .map(({ message }) => message)
    .join('\n');
}

/** The defining sum of an FIR filter. */
export function convolved(taps, x) {
  return x.map((_, n) => taps.reduce((sum, tap, i) => sum + tap * (x[n - i] ?? 0), 0));
}
