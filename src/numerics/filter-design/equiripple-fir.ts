import { InputError } from '../input-error.ts';
import { cosPi, sinPi } from '../special-functions.ts';
import { bandsOf, leadingSign, tapCount, type Band, type BandSpecification } from './bands.ts';
import { minimaxPolynomial, type GridPoint } from './remez.ts';

/** Grid points for each term of the response, as in Parks and McClellan's program and in MATLAB. */
const GRID_DENSITY = 16;
const LEAST_STEPS_IN_BAND = 10;

function gridFrequencies(low: number, high: number, spacing: number): number[] {
  if (high <= low) return [high];
  const fitting = Math.floor((high - low) / spacing + 1e-9);
  const [steps, step] =
    fitting < LEAST_STEPS_IN_BAND
      ? [LEAST_STEPS_IN_BAND, (high - low) / LEAST_STEPS_IN_BAND]
      : [fitting, spacing];
  return Array.from({ length: steps + 1 }, (_, k) => (k === steps ? high : low + k * step));
}

/** The response is `factorAt` times a polynomial in cos ω, so that factor moves into the goal and the weight. */
function makeGrid(
  bands: readonly Band[],
  spacing: number,
  factorAt: (frequency: number) => number,
): (GridPoint & { frequency: number })[] {
  const grid = bands.flatMap((band) => {
    const low = band.low === 0 && factorAt(0) === 0 ? Math.min(spacing, band.high / 2) : band.low;
    return gridFrequencies(low, band.high, spacing)
      .filter((frequency) => factorAt(frequency) !== 0)
      .map((frequency) => ({
        frequency,
        x: cosPi(frequency),
        wanted: band.amplitudeAt(frequency) / factorAt(frequency),
        weight: (band.weight * factorAt(frequency)) / (band.isRelative ? frequency / 2 : 1),
      }));
  });
  return grid.filter((point, k) => {
    if (point.x !== grid[k - 1]?.x) return true;
    if (Math.abs(point.wanted - grid[k - 1].wanted) < 1e-9) return false;
    throw new InputError(
      `Two bands meet at ${point.frequency} with different amplitudes. Leave a gap between them.`,
    );
  });
}

interface Design {
  readonly taps: Float64Array;
  /** The largest weighted error on the grid. */
  readonly ripple: number;
}

/** A ripple below this fraction of the largest weighted amplitude is as good as none. */
const NEGLIGIBLE_RIPPLE = 1e-6;

/**
 * The linear-phase filter with the least largest weighted error (Parks-McClellan). Where that error would be
 * lost in rounding, a shorter filter whose error is negligible stands in, padded with zeros.
 */
export function equirippleFir(order: number, specification: BandSpecification): Design {
  const length = tapCount(order, specification);
  if (order < 3) throw new InputError(`The order must be at least 3, not ${order}.`);
  for (let used = length; used > 3; used -= 2 * Math.ceil(used / 16)) {
    const design = verifiedDesign(used, specification);
    if (!design) continue;
    if (used < length && !design.isNegligible) break;
    const taps = new Float64Array(length);
    taps.set(design.taps, (length - used) / 2);
    return { taps, ripple: design.ripple };
  }
  throw new InputError(
    'The design did not converge. Lower the order, or let the bands cover more of 0 to 1.',
  );
}

/** Gives nothing if the taps miss the ripple that the exchange found. */
function verifiedDesign(
  length: number,
  specification: BandSpecification,
): (Design & { isNegligible: boolean }) | undefined {
  const isAntisymmetric = specification.kind !== undefined;
  const wave = isAntisymmetric ? sinPi : cosPi;
  const nearest = length % 2 === 0 ? 0.5 : Number(isAntisymmetric);
  const factorAt = (frequency: number): number => wave(frequency * nearest);
  const terms = isAntisymmetric ? Math.floor(length / 2) : Math.ceil(length / 2);
  const bands = bandsOf(specification);
  const covered = bands.reduce((total, { low, high }) => total + high - low, 0);
  // Narrow bands get a finer grid, so that there are several points to each ripple.
  const grid =
    covered > 1e-6 ? makeGrid(bands, Math.min(1 / GRID_DENSITY, covered / 4) / terms, factorAt) : [];
  if (grid.length <= terms) throw new InputError('The bands are too narrow. Widen them.');
  const { valueAt, ripple } = minimaxPolynomial(grid, terms);

  const middle = (length - 1) / 2;
  const samples = Array.from({ length: Math.floor(length / 2) + 1 }, (_, k) => {
    const frequency = (2 * k) / length;
    return (frequency % 1 === 0 ? 1 : 2) * factorAt(frequency) * valueAt(cosPi(frequency));
  });
  const taps = new Float64Array(length).map(
    (_, n) =>
      samples.reduce((sum, sample, k) => sum + sample * wave(((2 * k) / length) * (middle - n)), 0) / length,
  );

  const responseAt = (frequency: number): number => {
    let sum = 0;
    for (let n = 0; n < terms; n++) sum += (n === middle ? 1 : 2) * taps[n] * wave(frequency * (middle - n));
    return sum;
  };
  const scale = grid.reduce((most, { wanted, weight }) => Math.max(most, Math.abs(wanted * weight)), 0);
  const isMet = ({ frequency, wanted, weight }: (typeof grid)[number]): boolean =>
    weight * Math.abs(wanted - responseAt(frequency) / factorAt(frequency)) <= 1.05 * ripple + 1e-9 * scale;
  if (!grid.every(isMet)) return undefined;
  return {
    taps: taps.map((tap) => leadingSign(specification) * tap + 0),
    ripple,
    isNegligible: ripple <= NEGLIGIBLE_RIPPLE * scale,
  };
}
