import { readFileSync } from 'node:fs';
import { standardBlocks } from '../../src/blocks/index.ts';
import { readModel } from '../../src/engine/model/index.ts';
import { applyChanges } from '../../src/engine/precision/changes.ts';
import { optimize } from '../../src/engine/precision/optimize.ts';
import { localLane, Pool } from '../../src/engine/precision/pool.ts';
import { simulate } from '../../src/index.ts';
import { diagram } from './models.ts';

export function example(name) {
  const file = new URL(`../../public/examples/fixed-point-${name}.sigloom.json`, import.meta.url);
  return JSON.parse(readFileSync(file, 'utf8'));
}

export function subjectOf(model, options = {}) {
  return { model: readModel(model), blocks: standardBlocks, options };
}

export function localPool(lanes = 1) {
  return new Pool(Array.from({ length: lanes }, () => localLane(standardBlocks)));
}

export function withProposals(model, proposals) {
  return applyChanges(
    model,
    proposals.flatMap(({ changes }) => changes),
  );
}

export async function optimized(model, settings, lanes = 1) {
  const optimum = await optimize(subjectOf(model), settings, localPool(lanes));
  return { ...optimum, model: withProposals(model, optimum.best.proposals) };
}

/** A run's exported form. */
export async function exported(model, options = {}) {
  return JSON.parse(JSON.stringify(await simulate(model, options)));
}

/** From two exported signals, by the definition and with none of the tools' code. */
export function accuracyOf(actual, reference) {
  const [ours, theirs] = [actual, reference].map(({ re, im = [] }) => [re.flat(2), im.flat(2)]);
  let [signal, noise, largestError] = [0, 0, 0];
  theirs[0].forEach((re, i) => {
    const im = theirs[1][i] ?? 0;
    const error = (ours[0][i] - re) ** 2 + ((ours[1][i] ?? 0) - im) ** 2;
    signal += re ** 2 + im ** 2;
    noise += error;
    largestError = Math.max(largestError, Math.sqrt(error));
  });
  return { sqnr: 10 * Math.log10(signal / noise), largestError };
}

/** Runs two models, and gives the first one's worst accuracy, its output types and its overflows. */
export async function against(model, inDouble) {
  const [actual, reference] = [await exported(model), await exported(inDouble)];
  const each = Object.keys(reference.outputs).map((id) =>
    accuracyOf(actual.outputs[id], reference.outputs[id]),
  );
  return {
    sqnr: Math.min(...each.map(({ sqnr }) => sqnr)),
    largestError: Math.max(...each.map(({ largestError }) => largestError)),
    types: Object.values<{ type: string }>(actual.outputs).map(({ type }) => type),
    overflowed: actual.diagnostics.filter(({ code }) => code === 'overflow').map(({ block }) => block),
  };
}

export const NOISE = ['Noise', { distribution: 'uniform', amplitude: 0.7 }];

/** Blocks in a row, ending in the Output y. */
export function chain(blocks, steps = 512, rest = {}) {
  const ids = [...Object.keys(blocks), 'y'];
  const wires = ids.slice(1).map((id, i) => `${ids[i]} -> ${id}`);
  return diagram({ ...blocks, y: ['Output'] }, wires, { simulation: { steps }, ...rest });
}
