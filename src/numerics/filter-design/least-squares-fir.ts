import { InputError } from '../input-error.ts';
import { bandsOf, leadingSign, tapCount, type BandSpecification } from './bands.ts';

const GAUSS_POINTS = 16;
/** Radians of the fastest cosine in one panel, over which that many points are exact to rounding. */
const PANEL_PHASE = 12;

/** Gauss-Legendre points on [0, 1], found as the roots of the Legendre polynomial. */
function gaussRule(): { place: number; weight: number }[] {
  return Array.from({ length: GAUSS_POINTS }, (_, k) => {
    let x = Math.cos((Math.PI * (k + 0.75)) / (GAUSS_POINTS + 0.5));
    let slope = 0;
    for (let step = 0; step < 8; step++) {
      let [previous, value] = [1, x];
      for (let n = 2; n <= GAUSS_POINTS; n++)
        [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
      slope = (GAUSS_POINTS * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return { place: (1 + x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

/**
 * Solves by Cholesky's method. Wide gaps between bands make the system singular to rounding; a ridge of that
 * size then picks a solution with small taps.
 */
function solvePositive(entry: (i: number, j: number) => number, right: Float64Array): Float64Array {
  const ridge = 1 + 4 * Number.EPSILON * right.length;
  const factor: Float64Array[] = [];
  const solution = right.slice();
  for (let i = 0; i < right.length; i++) {
    const row = (factor[i] = new Float64Array(i + 1));
    for (let j = 0; j <= i; j++) {
      const other = factor[j];
      let rest = entry(i, j) * (i === j ? ridge : 1);
      for (let k = 0; k < j; k++) rest -= row[k] * other[k];
      row[j] = i === j ? Math.sqrt(rest) : rest / other[j];
    }
    for (let k = 0; k < i; k++) solution[i] -= row[k] * solution[k];
    solution[i] /= row[i];
  }
  for (let i = right.length - 1; i >= 0; i--) {
    solution[i] /= factor[i][i];
    for (let k = 0; k < i; k++) solution[k] -= factor[i][k] * solution[i];
  }
  return solution;
}

/** The linear-phase filter with the least weighted integral of squared error. */
export function leastSquaresFir(order: number, specification: BandSpecification): Float64Array {
  const length = tapCount(order, specification);
  const isAntisymmetric = specification.kind !== undefined;
  // The response is a sum of cosines, or sines, of these distances from the middle.
  const middle = (length - 1) / 2;
  const distances = new Float64Array(isAntisymmetric ? Math.floor(length / 2) : Math.ceil(length / 2)).map(
    (_, n) => middle - n,
  );
  const wave = isAntisymmetric ? Math.sin : Math.cos;
  // For sines, the integrals are of cos − 1: the 1 cancels, and they stay finite under a weight of 1/f².
  const moment = isAntisymmetric ? (angle: number): number => -2 * Math.sin(angle / 2) ** 2 : Math.cos;
  const moments = new Float64Array(length);
  const projections = new Float64Array(distances.length);
  const rule = gaussRule();
  for (const band of bandsOf(specification)) {
    const panels =
      Math.ceil((Math.PI * (band.high - band.low) * length) / PANEL_PHASE) * (band.isRelative ? 2 : 1);
    const width = (band.high - band.low) / panels;
    for (let panel = 0; panel < panels; panel++) {
      for (const point of rule) {
        const frequency = band.low + (panel + point.place) * width;
        const weight = (point.weight * width * band.weight) / (band.isRelative ? (frequency / 2) ** 2 : 1);
        const wanted = weight * band.amplitudeAt(frequency);
        for (let m = 0; m < length; m++) moments[m] += weight * moment(Math.PI * frequency * m);
        distances.forEach((distance, n) => (projections[n] += wanted * wave(Math.PI * frequency * distance)));
      }
    }
  }
  const mirror = isAntisymmetric ? -1 : 1;
  const heights = solvePositive(
    (i, j) => (moments[i - j] + mirror * moments[distances[i] + distances[j]]) / 2,
    projections,
  );
  if (!heights.every(Number.isFinite))
    throw new InputError('The bands are too narrow for this order. Widen them, or lower it.');
  const taps = new Float64Array(length);
  heights.forEach((height, n) => {
    taps[n] += (leadingSign(specification) * height) / 2;
    taps[length - 1 - n] += (mirror * leadingSign(specification) * height) / 2;
  });
  return taps;
}
