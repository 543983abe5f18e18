import type { Work } from './work.ts';

/** A column that adds less than this share of a full one is left out, as when a harmonic aliases onto another. */
const LEAST_PIVOT = 1e-9;
const SAMPLES_BETWEEN_YIELDS = 4096;

export interface Basis {
  /** In radians per sample. */
  readonly frequency: number;
  /** The highest multiple of the frequency. */
  readonly harmonics: number;
  /** Adds the fundamental's cosine and sine times a ramp, whose weights tell the error in the frequency. */
  readonly hasRamps?: boolean;
}

/** Fills `row` with the basis at a time from the record's middle: 1, the cosine and sine of each multiple, the ramps. */
export function basisAt(
  { frequency, harmonics, hasRamps }: Basis,
  time: number,
  length: number,
  row: Float64Array,
): void {
  const [cos, sin] = [Math.cos(frequency * time), Math.sin(frequency * time)];
  row[0] = 1;
  row[1] = cos;
  row[2] = sin;
  for (let k = 3; k < 2 * harmonics; k += 2) {
    row[k] = row[k - 2] * cos - row[k - 1] * sin;
    row[k + 1] = row[k - 2] * sin + row[k - 1] * cos;
  }
  if (!hasRamps) return;
  row[2 * harmonics + 1] = (cos * time) / length;
  row[2 * harmonics + 2] = (sin * time) / length;
}

/** Solves normal equations, given as their upper triangle, by elimination. A column that earlier ones span gets 0. */
function solve(gram: Float64Array[], sides: Float64Array[]): Float64Array[] {
  const least = LEAST_PIVOT * gram[0][0];
  gram.forEach((pivotRow, i) => {
    if (pivotRow[i] <= least) return;
    for (let j = i + 1; j < gram.length; j++) {
      const factor = pivotRow[j] / pivotRow[i];
      for (let k = j; k < gram.length; k++) gram[j][k] -= factor * pivotRow[k];
      for (const side of sides) side[j] -= factor * side[i];
    }
  });
  for (const side of sides) {
    for (let i = gram.length - 1; i >= 0; i--) {
      for (let k = i + 1; k < gram.length; k++) side[i] -= gram[i][k] * side[k];
      side[i] = gram[i][i] > least ? side[i] / gram[i][i] : 0;
    }
  }
  return sides;
}

/**
 * The weighted least-squares coefficients of the basis, for each of the real sequences. The weights must be a periodic
 * window that starts at 0. Then the record folds about its middle, and no even column bears on an odd one.
 */
export function* fitBasis(
  parts: readonly Float64Array[],
  weights: Float64Array,
  basis: Basis,
): Work<Float64Array[]> {
  const { length } = weights;
  const ramps = 1 + 2 * basis.harmonics;
  const size = ramps + (basis.hasRamps ? 2 : 0);
  const row = new Float64Array(size);
  const gram = Array.from({ length: size }, () => new Float64Array(size));
  const sides = parts.map(() => new Float64Array(size));
  const columns = [...row.keys()];
  const isEven = (i: number): boolean => i === 0 || (i < ramps ? i % 2 === 1 : i > ramps);
  const accumulate = (group: readonly number[], sign: number, n: number): void => {
    const weight = 2 * n === length ? weights[n] / 2 : weights[n];
    for (let at = 0; at < group.length; at++) {
      const i = group[at];
      const weighted = weight * row[i];
      const line = gram[i];
      for (let next = at; next < group.length; next++) line[group[next]] += 2 * weighted * row[group[next]];
      for (let part = 0; part < parts.length; part++)
        sides[part][i] += weighted * (parts[part][n] + sign * parts[part][length - n]);
    }
  };
  const [even, odd] = [columns.filter(isEven), columns.filter((i) => !isEven(i))];
  const fold = (from: number): void => {
    for (let n = from; n < from + SAMPLES_BETWEEN_YIELDS && 2 * n <= length; n++) {
      basisAt(basis, n - length / 2, length, row);
      accumulate(even, 1, n);
      accumulate(odd, -1, n);
    }
  };
  for (let from = 1; 2 * from <= length; from += SAMPLES_BETWEEN_YIELDS) {
    fold(from);
    yield;
  }
  return solve(gram, sides);
}

/** Moves a frequency that is within a fraction of a bin to the one that fits best, by Gauss–Newton steps. */
export function* refineFrequency(
  parts: readonly Float64Array[],
  weights: Float64Array,
  start: Basis,
  mostSteps: number,
): Work<number> {
  const { length } = weights;
  const ramps = 2 * start.harmonics + 1;
  let { frequency } = start;
  for (let step = 0; step < mostSteps; step++) {
    const fits = yield* fitBasis(parts, weights, { ...start, frequency, hasRamps: true });
    const turn = fits.reduce((sum, fit) => sum + fit[ramps] * fit[2] - fit[ramps + 1] * fit[1], 0);
    const drift = turn / fits.reduce((sum, fit) => sum + fit[1] ** 2 + fit[2] ** 2, 0);
    // More than half a bin means that there is no steady tone to converge on.
    if (!(Math.abs(drift) < Math.PI)) break;
    frequency += drift / length;
    if (Math.abs(drift) < 1e-7) break;
  }
  return frequency;
}
