// Scaling and squaring with a [13/13] Padé approximant, after Al-Mohy and Higham, "A new scaling and squaring
// algorithm for the matrix exponential" (2009).
import { workspaceOf, type Stored } from '../lapack/workspace.ts';
import { copy, isTriangular, magnitudeAt, multiply, oneNorm, scale } from './arithmetic.ts';
import { generalFactors } from './factors.ts';
import { fail, Status, type Operand } from './status.ts';
import { finish, loadUnscaled, store, timesPowerOfTwo } from './transfer.ts';

const DEGREE = 13;
/** Up to this size the approximant is exact in double precision. */
const RADIUS = 4.25;
/** The first term of the approximant's error is this times A^27: 13!² / (26! 27!). */
const LEADING_ERROR = 8.829961602018678e-36;
/** Each squaring can double the error, so after this many half the digits may be gone. */
const MOST_RELIABLE_SQUARINGS = 26;

const COEFFICIENTS = [1];
for (let k = 1; k <= DEGREE; k++) {
  COEFFICIENTS.push((COEFFICIENTS[k - 1] * (DEGREE - k + 1)) / (k * (2 * DEGREE - k + 1)));
}

/** The matrix exponential. Squaring magnifies errors, so single input too is worked in double, and rounded once. */
export function expm(input: Operand, output: Operand): Status {
  const work = workspaceOf(false, input.im !== undefined);
  if (!input.re.every(Number.isFinite) || input.im?.every(Number.isFinite) === false) {
    return fail(Status.notFinite, output);
  }
  // Pivoting keeps an upper triangle, and not a lower one.
  const orientation = isTriangular(loadUnscaled(work, input), 'lower') ? 'transposed' : 'plain';
  const a = loadUnscaled(work, input, orientation);
  const triangular = isTriangular(a, 'upper');

  let powers = evenPowers(a);
  const squarings = countSquarings(a, powers);
  const scaled = timesHalves(a, squarings);
  if (squarings > 0) powers = evenPowers(scaled);
  let result = approximant(scaled, powers);
  if (!result) return fail(Status.overflow, output);

  let spare = work.matrix(a.rows, a.rows);
  for (let left = squarings; ; left--) {
    if (triangular) setExactDiagonal(result, a, left);
    if (left === 0) break;
    [result, spare] = [multiply(result, result, 'NN', spare), result];
  }
  store(result, output, orientation);
  return finish(work, triangular || squarings <= MOST_RELIABLE_SQUARINGS ? Status.ok : Status.illConditioned);
}

/** A², A⁴ and A⁶. */
function evenPowers(a: Stored): Stored[] {
  const square = multiply(a, a);
  const fourth = multiply(square, square);
  return [square, fourth, multiply(fourth, square)];
}

function timesHalves(a: Stored, count: number): Stored {
  const result = copy(a);
  scale(result, 2 ** -count);
  return result;
}

function countSquarings(a: Stored, [, fourth, sixth]: Stored[]): number {
  // Powers tell better than ‖A‖ how fast the series converges: they stay small for [1 1e8; 0 −1].
  const size = Math.max(oneNorm(fourth) ** (1 / 4), oneNorm(sixth) ** (1 / 6));
  const headroom = 32;
  const byNorm = Math.ceil(headroom + Math.log2(oneNorm(timesHalves(a, headroom)) / RADIUS));
  const byPowers = Math.max(0, Math.ceil(Math.log2(size / RADIUS)));
  const count = byPowers + roundingSquarings(timesHalves(a, byPowers));
  return Math.max(0, count < byNorm ? count : byNorm);
}

/** The squarings to add where powers are small only because large terms cancel. */
function roundingSquarings(a: Stored): number {
  let sums = a.work.reals(a.rows);
  let next = a.work.reals(a.rows);
  for (let i = 0; i < a.rows; i++) sums.set(i, 0, 1);
  for (let power = 0; power <= 2 * DEGREE; power++) {
    for (let j = 0; j < a.rows; j++) {
      let sum = 0;
      for (let i = 0; i < a.rows; i++) sum += sums.re(i) * magnitudeAt(a, i, j);
      next.set(j, 0, sum);
    }
    [sums, next] = [next, sums];
  }
  let largest = 0;
  for (let i = 0; i < a.rows; i++) largest = Math.max(largest, sums.re(i));
  if (largest === 0) return 0;
  const error = LEADING_ERROR * (largest / oneNorm(a));
  return Math.max(0, Math.ceil(Math.log2(error / (Number.EPSILON / 2)) / (2 * DEGREE)));
}

function addMultiple(sum: Stored, term: Stored, factor: number): void {
  for (let j = 0; j < sum.columns; j++) {
    for (let i = 0; i < sum.rows; i++) {
      sum.set(i, j, sum.re(i, j) + factor * term.re(i, j), sum.im(i, j) + factor * term.im(i, j));
    }
  }
}

/** The sum of COEFFICIENTS[first + k] · A^k over the even k from 0 to 12. */
function evenPolynomial(powers: Stored[], first: number): Stored {
  const { work, rows } = powers[0];
  const high = work.matrix(rows, rows);
  powers.forEach((power, k) => addMultiple(high, power, COEFFICIENTS[first + 8 + 2 * k]));
  const sum = multiply(powers[2], high);
  powers.forEach((power, k) => addMultiple(sum, power, COEFFICIENTS[first + 2 + 2 * k]));
  for (let i = 0; i < rows; i++) sum.set(i, i, sum.re(i, i) + COEFFICIENTS[first], sum.im(i, i));
  return sum;
}

function approximant(a: Stored, powers: Stored[]): Stored | undefined {
  const odd = multiply(a, evenPolynomial(powers, 1));
  const numerator = evenPolynomial(powers, 0);
  const denominator = copy(numerator);
  addMultiple(numerator, odd, 1);
  addMultiple(denominator, odd, -1);
  const factors = generalFactors(denominator);
  factors?.solve('N', numerator);
  return factors && numerator;
}

/** The diagonal of the exponential of a triangular A / 2^halvings is known, so its error need not build up. */
function setExactDiagonal(result: Stored, a: Stored, halvings: number): void {
  for (let i = 0; i < a.rows; i++) {
    const size = Math.exp(timesPowerOfTwo(a.re(i, i), -halvings));
    const angle = timesPowerOfTwo(a.im(i, i), -halvings);
    result.set(i, i, size * Math.cos(angle), angle === 0 ? 0 : size * Math.sin(angle));
  }
}
