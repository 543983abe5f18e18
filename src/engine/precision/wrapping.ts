import { isFloat } from '../../numerics/data-type.ts';
import { components } from '../check/components.ts';
import type { CheckedBlock, CheckedModel } from '../check/index.ts';
import { designRangeOf } from '../design-range.ts';
import {
  activeBlocks,
  dataPorts,
  drain,
  feeders,
  forMeasuring,
  reach,
  start,
  type Subject,
} from './subject.ts';

/** Adders and delays in a loop with nothing else, or a block that keeps a total by itself. */
export type RunningSum = readonly CheckedBlock[];

/** Whether a running sum would grow without bound if it did not wrap. */
export type GrowthTest = (sum: RunningSum) => Promise<boolean>;

export function runningSums(checked: CheckedModel): RunningSum[] {
  const modular = new Set(activeBlocks(checked).filter(({ definition }) => definition?.modular));
  const loops = components(modular, (block) => feeders(block).filter((feeder) => modular.has(feeder)));
  return loops.filter((loop) =>
    loop.some(({ definition }) => definition?.modular === (loop.length > 1 ? 'adds' : 'accumulates')),
  );
}

/** The power of two at which a block's output comes round, if it is in fixed point and free to. */
function modulusOf({ outputs = {}, params }: CheckedBlock): number | undefined {
  const type = Object.values(outputs).at(0)?.type;
  const wraps = (params.overflow ?? 'wrap') === 'wrap' && !designRangeOf(params);
  return type && !isFloat(type) && wraps ? type.wordLength - type.fractionLength : undefined;
}

/** A running sum with the blocks that carry on its arithmetic, as the later stages of a CIC filter do. */
function regionOf(sum: RunningSum): Set<CheckedBlock> {
  const moduli = sum.map(modulusOf).filter((modulus) => modulus !== undefined);
  const modulus = Math.min(...moduli);
  if (moduli.length < sum.length) return new Set();
  const carriesOn = (block: CheckedBlock): boolean =>
    block.definition?.modular !== undefined && modulusOf(block) === modulus;
  // A full-precision adder belongs too, if its result is cut back to the modulus at once.
  const isCutBack = (block: CheckedBlock): boolean =>
    block.definition?.modular === 'adds' && block.consumers.size > 0 && [...block.consumers].every(carriesOn);
  return reach(sum, ({ consumers }) =>
    [...consumers].filter((block) => carriesOn(block) || isCutBack(block)),
  );
}

/** Whether nothing after a sum could undo its wraps, as a comb does, or take them for turns, as a sine does. */
function isOnlyPassedOn(sum: RunningSum, sums: readonly RunningSum[]): boolean {
  return [...reach(sum, ({ consumers }) => consumers)].every((block) => {
    const { definition, ports, params } = block;
    if (definition?.modular === 'adds') return sums.some((other) => other.includes(block));
    const scales = 'gainType' in params || 'coefficientType' in params;
    return scales || definition?.modular !== undefined || ports.outputs.length === 0;
  });
}

/**
 * The blocks that wrap on purpose: a running sum that is set to wrap and does so, as in a phase accumulator or a CIC filter,
 * with the adders after it. Inside a larger loop, or with no use made of its wraps, it could be a filter or a total that is
 * only too narrow. There it must also grow as a phase does, and not be a sum of products.
 */
export async function intendedWraps(
  subject: Subject,
  checked: CheckedModel,
  grows: GrowthTest,
): Promise<Set<CheckedBlock>> {
  const sums = runningSums(checked);
  const candidates = sums
    .map((sum) => ({ sum, region: regionOf(sum) }))
    .filter(({ region }) => region.size > 0);
  const wrapping = new Set<CheckedBlock>();
  if (candidates.length === 0) return wrapping;
  const warnings = drain(await start(forMeasuring(subject, checked, [])));
  const overflowed = new Set(warnings.filter(({ code }) => code === 'overflow').map(({ block }) => block));
  const loops = components(activeBlocks(checked), feeders);
  const wrapped = new Set<RunningSum>();
  for (const { sum } of candidates.filter(({ sum }) => sum.some(({ id }) => overflowed.has(id)))) {
    const enclosed = loops.some((loop) => loop.length > sum.length && loop.includes(sum[0]));
    const isPlain = isOnlyPassedOn(sum, sums);
    if (isPlain && sum.length === 1 && dataPorts(sum[0]).length > 1) continue;
    if (!(enclosed || isPlain) || (await grows(sum))) wrapped.add(sum);
  }
  for (const { region } of candidates) {
    // The first integrators of a CIC filter may not have wrapped yet, when the last has.
    if (![...wrapped].some((sum) => region.has(sum[0]))) continue;
    const needed = [...region].filter(
      ({ id, definition }) => overflowed.has(id) || definition?.modular === 'adds',
    );
    for (const block of reach(needed, (each) => feeders(each).filter((feeder) => region.has(feeder))))
      wrapping.add(block);
  }
  return wrapping;
}
