/** `npm run test:c` exports everything. Otherwise only a sample is, since each export is a run of gcc. */
export const WHOLE = import.meta.env.MODE === 'whole';

/** All the items, or else about `count` that are evenly spread. */
export function sampled(items, count) {
  return WHOLE ? items : items.filter((_, i) => i % Math.ceil(items.length / count) === 0);
}
