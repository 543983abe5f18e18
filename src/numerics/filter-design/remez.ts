/** A point at which a polynomial in x should be near `wanted`. A grid has them in order of x. */
export interface GridPoint {
  readonly x: number;
  readonly wanted: number;
  readonly weight: number;
}

export interface Approximation {
  /** The grid indices at which the weighted error alternates in sign. */
  readonly reference: readonly number[];
  /** The size of the weighted error there. */
  readonly ripple: number;
  valueAt(x: number): number;
}

const MOST_EXCHANGES = 100;
/** Up to this many terms, an evenly spread reference is a good enough start. */
const MOST_TERMS_FROM_EVEN_START = 16;

function barycentricWeights(nodes: Float64Array): Float64Array {
  // The products leave the range of doubles, so their scales are kept apart.
  const scales = new Float64Array(nodes.length);
  const products = nodes.map((node, i) => {
    let product = 1;
    for (let j = 0; j < nodes.length; j++) {
      if (j !== i) product *= node - nodes[j];
      if (j % 16 !== 15) continue;
      const exponent = Math.round(Math.log2(Math.abs(product)));
      product /= 2 ** exponent;
      scales[i] += exponent;
    }
    return product;
  });
  const least = Math.min(...scales);
  return products.map((product, i) => 2 ** (least - scales[i]) / product);
}

/** The polynomial whose weighted error has one size and alternating signs on the reference. */
function level(
  grid: readonly GridPoint[],
  reference: readonly number[],
): Approximation & { signedRipple: number } {
  const points = reference.map((index) => grid[index]);
  const nodes = Float64Array.from(points, ({ x }) => x);
  const weights = barycentricWeights(nodes);
  const swings = points.map(({ weight }, k) => (k % 2 === 0 ? 1 : -1) / weight);
  const signedRipple =
    points.reduce((sum, { wanted }, k) => sum + weights[k] * wanted, 0) /
    swings.reduce((sum, swing, k) => sum + weights[k] * swing, 0);
  const values = Float64Array.from(points, ({ wanted }, k) => wanted - signedRipple * swings[k]);
  const valueAt = (x: number): number => {
    let [top, bottom] = [0, 0];
    for (let k = 0; k < nodes.length; k++) {
      if (x === nodes[k]) return values[k];
      const term = weights[k] / (x - nodes[k]);
      top += term * values[k];
      bottom += term;
    }
    return top / bottom;
  };
  return { reference, ripple: Math.abs(signedRipple), signedRipple, valueAt };
}

/** Up to `count` peaks of at least `least`, alternating in sign, with the largest among them. */
function alternatingPeaks(errors: Float64Array, least: number, count: number): number[] {
  const peaks: number[] = [];
  const size = (k: number): number => Math.abs(errors[peaks[k]]);
  errors.forEach((error, index) => {
    if (!(Math.abs(error) >= least)) return;
    const last = peaks.length - 1;
    if (last < 0 || error > 0 !== errors[peaks[last]] > 0) peaks.push(index);
    else if (Math.abs(error) > size(last)) peaks[last] = index;
  });
  while (peaks.length > count) {
    const last = peaks.length - 1;
    let smallest = size(0) < size(last) ? 0 : last;
    if (peaks.length > count + 1) for (let k = 1; k < last; k++) if (size(k) < size(smallest)) smallest = k;
    // An inner peak goes with a neighbour, so that the signs still alternate.
    if (smallest === 0 || smallest === last) peaks.splice(smallest, 1);
    else peaks.splice(size(smallest - 1) < size(smallest + 1) ? smallest - 1 : smallest, 2);
  }
  return peaks;
}

/** `count` distinct grid indices, spread as `model` is. */
function spreadLike(model: readonly number[], count: number, gridLength: number): number[] {
  let previous = -1;
  return Array.from({ length: count }, (_, k) => {
    const place = (k * (model.length - 1)) / (count - 1);
    const [from, to] = [model[Math.floor(place)], model[Math.ceil(place)]];
    previous = Math.min(
      Math.max(previous + 1, Math.round(from + (to - from) * (place % 1))),
      gridLength - count + k,
    );
    return previous;
  });
}

function exchange(grid: readonly GridPoint[], start: readonly number[]): Approximation {
  let best = level(grid, start);
  for (let round = 0; round < MOST_EXCHANGES; round++) {
    const { valueAt, reference, ripple, signedRipple } = best;
    const errors = Float64Array.from(grid, ({ x, wanted, weight }) => weight * (wanted - valueAt(x)));
    // Rounding must not hide the alternation that the reference has by construction.
    const floor = Math.max(ripple, Number.MIN_VALUE);
    reference.forEach((index, k) => (errors[index] = ((k % 2 === 0) === signedRipple >= 0 ? 1 : -1) * floor));
    const peaks = alternatingPeaks(errors, floor, reference.length);
    if (peaks.length < reference.length || peaks.every((index, k) => index === reference[k])) break;
    const next = level(grid, peaks);
    if (!(next.ripple > ripple)) break;
    best = next;
  }
  return best;
}

/**
 * The polynomial of `terms` coefficients with the least largest weighted error, by Remez's exchange. The
 * caller checks the result, as rounding can stop the exchange early. A large problem starts from the
 * answer to a smaller one: from an even spread, its first ripple would be lost in rounding.
 */
export function minimaxPolynomial(grid: readonly GridPoint[], terms: number): Approximation {
  const model =
    terms <= MOST_TERMS_FROM_EVEN_START
      ? [0, grid.length - 1]
      : minimaxPolynomial(grid, Math.ceil(terms / 2)).reference;
  return exchange(grid, spreadLike(model, terms + 1, grid.length));
}
