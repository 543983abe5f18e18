import type { FloatType } from '../../numerics/data-type.ts';

import { rounded } from './evaluate.ts';

/** SIMD registers hold this many bytes. */
export const VECTOR_BYTES = 16;
/** A dot product keeps this many vectors of partial sums, so that additions overlap. */
export const DOT_ACCUMULATORS = 4;

/**
 * The order in which a floating-point `dot` adds its products, which is the order that suits SIMD.
 * Whole vectors go to the accumulators in turn. The accumulators, and then their lanes, are added in pairs. The rest follow one by one.
 */
export function sumInDotOrder(products: readonly number[], type: FloatType): number {
  const lanes = VECTOR_BYTES / (type.kind === 'single' ? 4 : 8);
  const add = (a: number, b: number): number => rounded(a + b, type);
  const whole = products.length - (products.length % lanes);
  const partial = Array<number>(DOT_ACCUMULATORS * lanes).fill(0);
  for (let i = 0; i < whole; i++) partial[i % partial.length] = add(partial[i % partial.length], products[i]);
  const ofLane = (lane: number): number =>
    inPairs(
      partial.filter((_, i) => i % lanes === lane),
      add,
    );
  return products.slice(whole).reduce(
    add,
    inPairs(
      Array.from({ length: lanes }, (_, lane) => ofLane(lane)),
      add,
    ),
  );
}

/** Combines each half, and then the two. */
export function inPairs<Item>(items: readonly Item[], combine: (a: Item, b: Item) => Item): Item {
  const half = items.length >> 1;
  return half === 0
    ? items[0]
    : combine(inPairs(items.slice(0, half), combine), inPairs(items.slice(half), combine));
}
