import { FftPlan } from '../../fft.ts';
import { sizeOf, type Matrix } from '../../matrix.ts';
import { reserve, spend } from '../limits.ts';
import { times } from '../operators.ts';
import { generate, isScalar, realPart, vectorShape } from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';
import { laneLength, lanesOf, mapLanes, type Lane, type Lanes } from './lanes.ts';

function isConjugateSymmetric({ re, im }: Lane): boolean {
  const mirror = (k: number): number => (re.length - k) % re.length;
  return re.every((part, k) => part === re[mirror(k)] && (!im || im[k] === -im[mirror(k)]));
}

/** Makes the upper half the mirror of the lower. */
function mirrorConjugates({ re, im }: Lane): void {
  for (let k = 0; 2 * k <= re.length && k < re.length; k++) {
    const mirror = (re.length - k) % re.length;
    re[mirror] = re[k];
    if (im) im[mirror] = mirror === k ? 0 : 0 - im[k];
  }
}

/** Symmetry is kept exact, so that the inverse of a real signal's transform is real again. */
function transform(lanes: Lanes, length: number, inverse: boolean, forcesSymmetry = false): Matrix {
  reserve(length, 1);
  const count = sizeOf(lanes.matrix) / Math.max(1, laneLength(lanes));
  spend((count + 1) * length * Math.log2(length + 1) * (Number.isInteger(Math.log2(length)) ? 4 : 40));
  const plan = length > 0 ? new FftPlan(length) : undefined;
  const run = (lane: Lane, result: Lane): void => {
    result.re.set(lane.re.subarray(0, length));
    if (lane.im) result.im?.set(lane.im.subarray(0, length));
    if (forcesSymmetry) mirrorConjugates(result);
    const [wasReal, wasSymmetric] = [result.im?.every((part) => part === 0), isConjugateSymmetric(result)];
    plan?.transform(result, result, inverse);
    if (wasReal) mirrorConjugates(result);
    if (wasSymmetric) result.im?.fill(0);
  };
  return mapLanes(lanes, length, run, true);
}

function fourier(given: Arguments, inverse: boolean): Matrix {
  const forcesSymmetry = inverse && given.option('symmetric', 'nonsymmetric') === 'symmetric';
  const lanes =
    isScalar(given.matrix(0)) && given.count < 3
      ? { matrix: given.matrix(0), dimension: 1 }
      : lanesOf(given, 2);
  return transform(lanes, given.integer(1, 0, laneLength(lanes)), inverse, forcesSymmetry);
}

function twoDimensional(matrix: Matrix, inverse: boolean): Matrix {
  const down = transform({ matrix, dimension: 1 }, matrix.rows, inverse);
  return transform({ matrix: down, dimension: 2 }, matrix.columns, inverse);
}

function analyticSignal(given: Arguments): Matrix {
  const lanes = { ...lanesOf(given, 2), matrix: realPart(given.matrix(0)) };
  const length = given.integer(1, 0, laneLength(lanes));
  const gains = generate(vectorShape(length, lanes.dimension === 2), (k) =>
    k === 0 ? 1 : 1 + Math.sign(length - 2 * k),
  );
  return transform({ ...lanes, matrix: times(transform(lanes, length, false), gains) }, length, true);
}

export const transforms: readonly Builtin[] = [
  builtin(
    'fft(x, n?, dim?)',
    'The discrete Fourier transform of a vector, or of each column, cut or padded to n.',
    (given) => fourier(given, false),
  ),
  builtin(
    "ifft(x, n?, dim?, 'symmetry'?)",
    "The inverse of fft. 'symmetric' forces a real result.",
    (given) => fourier(given, true),
  ),
  builtin('fft2(A)', 'The transform along both dimensions.', (given) =>
    twoDimensional(given.matrix(0), false),
  ),
  builtin('ifft2(A)', 'The inverse of fft2.', (given) => twoDimensional(given.matrix(0), true)),
  builtin(
    'hilbert(x, n?)',
    'The analytic signal, whose imaginary part is the Hilbert transform of x.',
    analyticSignal,
  ),
];
