import { spawnSync } from 'node:child_process';
import { simulate } from '../../dist/lib/index.js';

export const range = (count) => Array.from({ length: count }, (_, i) => i);

export const installed = (command, args) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;

/** Checking and compiling are included, and with `simulate` so is keeping every sample. */
export async function secondsPerStep(model, steps, run = simulate) {
  const start = performance.now();
  await run(model, { steps });
  return (performance.now() - start) / 1e3 / steps;
}

/** A model from `{ id: [type, params] }` and `[from, to]` pairs. */
export function modelOf(blocks, wires) {
  return {
    format: 'sigloom',
    version: 1,
    blocks: Object.entries(blocks).map(([id, [type, params]]) => ({ id, type, params })),
    wires: wires.map(([from, to]) => ({ from, to })),
  };
}

/** Blocks in a row, ending in an Output. */
export function chain(blocks) {
  const all = [...blocks, ['Output']];
  return modelOf(
    Object.fromEntries(all.map((block, i) => [`b${i}`, block])),
    blocks.map((_, i) => [`b${i}.out`, `b${i + 1}.in`]),
  );
}
