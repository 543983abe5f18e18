import type { Work } from '../../numerics/spectrum/work.ts';
import type { Series } from './series.ts';

export type Range = readonly [from: number, to: number];

export interface Points {
  readonly x: number[];
  /** NaN where a line should break. */
  readonly y: number[];
  /** Some samples were left out, as they fall on the same pixels as these. */
  readonly isThinned: boolean;
  /** How many samples of the whole series are NaN or infinite. */
  readonly notFinite: number;
}

const BLOCK = 128;
const BLOCKS_BETWEEN_YIELDS = 512;

/** The least and greatest finite value of some samples, and where each is. */
class Extremes {
  low = Infinity;
  high = -Infinity;
  lowAt = -1;
  highAt = -1;
  notFinite = 0;

  take(value: number, index: number): void {
    if (!Number.isFinite(value)) return void this.notFinite++;
    if (value < this.low) {
      this.low = value;
      this.lowAt = index;
    }
    if (value > this.high) {
      this.high = value;
      this.highAt = index;
    }
  }

  scan(series: Series, from: number, to: number): this {
    for (let index = from; index < to; index++) this.take(series.at(index), index);
    return this;
  }
}

/** The extremes of each whole block of a series, four numbers apiece. It grows as the run goes on. */
interface Summary {
  readonly entries: number[];
  /** The samples that are not finite, up to the end of each block. */
  readonly notFinite: number[];
}

const summaries = new WeakMap<object, Map<string, Summary>>();

function* summarize(series: Series): Work<Summary> {
  const { owner = series, key = '' } = series.identity ?? {};
  const byKey = summaries.get(owner) ?? new Map<string, Summary>();
  const summary = byKey.get(key) ?? { entries: [], notFinite: [] };
  summaries.set(owner, byKey.set(key, summary));
  while ((summary.notFinite.length + 1) * BLOCK <= series.length) {
    const block = summary.notFinite.length;
    const { low, lowAt, high, highAt, notFinite } = new Extremes().scan(
      series,
      block * BLOCK,
      (block + 1) * BLOCK,
    );
    summary.entries.push(low, lowAt, high, highAt);
    summary.notFinite.push((summary.notFinite[block - 1] ?? 0) + notFinite);
    if ((block + 1) % BLOCKS_BETWEEN_YIELDS === 0) yield;
  }
  return summary;
}

function extremesOf(series: Series, { entries }: Summary, from: number, to: number): Extremes {
  const [firstBlock, endBlock] = [Math.ceil(from / BLOCK), Math.floor(to / BLOCK)];
  if (firstBlock >= endBlock) return new Extremes().scan(series, from, to);
  const extremes = new Extremes().scan(series, from, firstBlock * BLOCK);
  for (let entry = 4 * firstBlock; entry < 4 * endBlock; entry += 2)
    extremes.take(entries[entry], entries[entry + 1]);
  return extremes.scan(series, endBlock * BLOCK, to);
}

function countNotFinite(series: Series, summary: Summary): number {
  const blocks = Math.floor(series.length / BLOCK);
  return (
    (summary.notFinite[blocks - 1] ?? 0) +
    new Extremes().scan(series, blocks * BLOCK, series.length).notFinite
  );
}

/** The least and greatest finite values, and how many others there are. */
export function* boundsOf(series: Series): Work<{ low: number; high: number; notFinite: number }> {
  const summary = yield* summarize(series);
  const { low, high } = extremesOf(series, summary, 0, series.length);
  return { low, high, notFinite: countNotFinite(series, summary) };
}

/**
 * The points that draw a series over a range of x, and one beyond each end. Where there are too many, each of
 * `columns` stretches gives its least and greatest sample: every point is a true sample, and no spike is lost.
 */
export function* thin(series: Series, [left, right]: Range, columns: number): Work<Points> {
  const summary = yield* summarize(series);
  const { first, rate, length } = series;
  const from = Math.max(0, Math.floor(left * rate - first));
  const to = Math.min(length, Math.ceil(right * rate - first) + 1);
  const [x, y]: number[][] = [[], []];
  const add = (index: number, value: number): void => {
    x.push((first + index) / rate);
    y.push(Number.isFinite(value) ? value : NaN);
  };

  const wanted = Math.ceil(((right - left) * rate) / columns);
  const isThinned = wanted > 2 && to - from > 2;
  if (!isThinned) for (let index = from; index < to; index++) add(index, series.at(index));
  else {
    const stretch = wanted > 4 * BLOCK ? Math.ceil(wanted / BLOCK) * BLOCK : wanted;
    add(from, series.at(from));
    // Stretches start at multiples of their length, so that the picture holds still as it scrolls.
    for (let start = from + 1, end; start < to - 1; start = end) {
      end = Math.min(to - 1, (Math.floor((first + start) / stretch) + 1) * stretch - first);
      const { lowAt, highAt } = extremesOf(series, summary, start, end);
      if (lowAt < 0) add(start, NaN);
      else
        for (const index of new Set([Math.min(lowAt, highAt), Math.max(lowAt, highAt)]))
          add(index, series.at(index));
    }
    add(to - 1, series.at(to - 1));
  }
  return { x, y, isThinned, notFinite: countNotFinite(series, summary) };
}

/** As `thin`, for a logarithmic axis: an octave at a time, since each takes up the same width. */
export function* thinByOctaves(series: Series, [left, right]: Range, columns: number): Work<Points> {
  const octaves = Math.max(1, Math.ceil(Math.log2(right / left)));
  const edge = (octave: number): number => left * (right / left) ** (octave / octaves);
  const all = { x: [] as number[], y: [] as number[], isThinned: false, notFinite: 0 };
  for (let octave = 0; octave < octaves; octave++) {
    const { x, y, isThinned, notFinite } = yield* thin(
      series,
      [edge(octave), edge(octave + 1)],
      columns / octaves,
    );
    const fresh = x.findIndex((at) => at > (all.x.at(-1) ?? 0));
    if (fresh < 0) continue;
    all.x.push(...x.slice(fresh));
    all.y.push(...y.slice(fresh));
    Object.assign(all, { isThinned: all.isThinned || isThinned, notFinite });
  }
  return all;
}
