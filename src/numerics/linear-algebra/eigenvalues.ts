import { workspaceFor, type Stored } from '../lapack/workspace.ts';
import { asymmetry, copy, magnitude, magnitudeAt, oneNorm } from './arithmetic.ts';
import { schurForm } from './schur.ts';
import { Spectrum } from './spectrum.ts';
import { fail, Status, type Operand } from './status.ts';
import { finish, load, store, storeValues } from './transfer.ts';

/** Outputs to fill on request. Vectors are complex unit columns; the left ones W have Wᴴ A = diag(values) Wᴴ. */
export interface Eigenvectors {
  readonly vectors?: Operand;
  readonly leftVectors?: Operand;
}

export interface EigenOutputs extends Eigenvectors {
  /** For each value, how many times a change in A it can move by. */
  readonly conditions?: Operand;
}

/** Vectors that were not asked for have no columns. */
interface Eigensystem {
  readonly values: Stored;
  readonly right: Stored;
  readonly left: Stored;
}

/** The residual that vectors may have, in units of N · eps · ‖A‖. */
const RESIDUAL_LIMIT = 10;

/**
 * `values` is a complex column, or a matrix that takes them on its diagonal.
 * A Hermitian matrix gets real, ascending values and orthonormal vectors.
 */
export function eigenvalues(a: Operand, values: Operand, outputs: EigenOutputs = {}): Status {
  const work = workspaceFor(a);
  const { vectors, leftVectors, conditions } = outputs;
  const stored = load(work, a);
  if (work.readNonFinite) return fail(Status.notFinite, values, vectors, leftVectors, conditions);
  const right = Boolean(vectors ?? conditions);
  const left = Boolean(leftVectors ?? conditions);
  const system =
    asymmetry(stored) === 0 ? hermitianSystem(stored, right || left) : generalSystem(stored, right, left);
  if (!system) return fail(Status.notConverged, values, vectors, leftVectors, conditions);
  storeValues(system.values, values);
  store(system.right, vectors);
  store(system.left, leftVectors);
  if (conditions) for (let j = 0; j < a.rows; j++) conditions.re[j] = conditionOf(system, j);
  return finish(work);
}

function hermitianSystem(a: Stored, withVectors: boolean): Eigensystem | undefined {
  const { work, rows: order } = a;
  const values = work.reals(order);
  values.exponent = a.exponent;
  a.exponent = 0; // From here on it holds vectors, which do not scale.
  if (!work.complex) {
    const info = work.call('syev', withVectors ? 'V' : 'N', 'U', order, a, values, work.scratch(order));
    return info === 0 ? { values, right: a, left: a } : undefined;
  }
  // Our build lacks `heev`, but the Schur form of a Hermitian matrix is diagonal.
  const form = schurForm(a);
  if (!form) return undefined;
  const vectors = work.matrix(order, order);
  const ascending = Array.from({ length: order }, (_, i) => i).sort((i, j) => a.re(i, i) - a.re(j, j));
  ascending.forEach((source, target) => {
    values.set(target, 0, a.re(source, source));
    copy(form.z.part(0, source, order, 1), vectors.part(0, target, order, 1));
  });
  return { values, right: vectors, left: vectors };
}

/**
 * Balancing saves the values of a badly scaled matrix, such as a companion matrix, but can ruin the vectors of
 * a nearly triangular one. So it is tried first, and dropped if the vectors do not fit.
 */
function generalSystem(a: Stored, right: boolean, left: boolean): Eigensystem | undefined {
  const balanced = solveGeneral(copy(a), 'B', right, left);
  if (balanced) {
    const limit = RESIDUAL_LIMIT * a.rows * a.work.epsilon * oneNorm(a);
    if (residual(a, balanced, 'right') <= limit && residual(a, balanced, 'left') <= limit) return balanced;
  }
  return solveGeneral(a, 'P', right, left);
}

function solveGeneral(
  a: Stored,
  balance: 'B' | 'P',
  wantsRight: boolean,
  wantsLeft: boolean,
): Eigensystem | undefined {
  const { work, rows: order } = a;
  const spectrum = new Spectrum(work, order);
  const right = work.matrix(order, wantsRight ? order : 0);
  const left = work.matrix(order, wantsLeft ? order : 0);
  const jobs = [balance, wantsLeft ? 'V' : 'N', wantsRight ? 'V' : 'N', 'N'];
  const balancing = [0, 0, work.reals(order), work.reals(1)];
  const conditions = [work.reals(order), work.reals(order)];
  const scratch = [work.scratch(order), work.reals(2 * order)];
  const results = [...spectrum.parts, left, right, ...balancing, ...conditions];
  if (work.call('geevx', ...jobs, order, a, ...results, ...scratch) > 0) return undefined;
  return {
    values: spectrum.values(a.exponent),
    right: spectrum.vectors(right),
    left: spectrum.vectors(left),
  };
}

/** The largest element of A V − V Λ, or of Aᴴ W − W Λᴴ. */
function residual(a: Stored, system: Eigensystem, side: 'right' | 'left'): number {
  const vectors = system[side];
  let largest = 0;
  for (let j = 0; j < vectors.columns; j++) {
    const valueRe = system.values.re(j);
    const valueIm = side === 'right' ? system.values.im(j) : -system.values.im(j);
    for (let i = 0; i < a.rows; i++) {
      let re = valueIm * vectors.im(i, j) - valueRe * vectors.re(i, j);
      let im = -valueRe * vectors.im(i, j) - valueIm * vectors.re(i, j);
      for (let k = 0; k < a.rows; k++) {
        const elementRe = side === 'right' ? a.re(i, k) : a.re(k, i);
        const elementIm = side === 'right' ? a.im(i, k) : -a.im(k, i);
        re += elementRe * vectors.re(k, j) - elementIm * vectors.im(k, j);
        im += elementRe * vectors.im(k, j) + elementIm * vectors.re(k, j);
      }
      largest = Math.max(largest, magnitude(re, im));
    }
  }
  return largest;
}

/** 1 / |wᴴ v|, for the unit left and right vectors of one value. */
function conditionOf({ left, right }: Eigensystem, column: number): number {
  let re = 0;
  let im = 0;
  for (let i = 0; i < right.rows; i++) {
    re += left.re(i, column) * right.re(i, column) + left.im(i, column) * right.im(i, column);
    im += left.re(i, column) * right.im(i, column) - left.im(i, column) * right.re(i, column);
  }
  return Math.max(1, 1 / magnitude(re, im));
}

/**
 * beta A v = alpha B v, and beta wᴴ A = alpha wᴴ B. `alpha` is complex and `beta` real; a beta of 0 is an infinite
 * eigenvalue. Where both are lost in rounding, every number is an eigenvalue, which counts as ill-conditioned.
 */
export function generalizedEigenvalues(
  a: Operand,
  b: Operand,
  alpha: Operand,
  beta: Operand,
  { vectors, leftVectors }: Eigenvectors = {},
): Status {
  const work = workspaceFor(a, b);
  const first = load(work, a);
  const second = load(work, b);
  if (work.readNonFinite) return fail(Status.notFinite, alpha, beta, vectors, leftVectors);
  const order = a.rows;
  const alphaNoise = order * work.epsilon * oneNorm(first);
  const betaNoise = order * work.epsilon * oneNorm(second);
  const spectrum = new Spectrum(work, order);
  const betas = work.vector(order);
  betas.exponent = second.exponent;
  const right = work.matrix(order, vectors ? order : 0);
  const left = work.matrix(order, leftVectors ? order : 0);
  const jobs = [leftVectors ? 'V' : 'N', vectors ? 'V' : 'N'];
  const scratch = [work.scratch(order), work.complex && work.reals(8 * order)];
  if (
    work.call('ggev', ...jobs, order, first, second, ...spectrum.parts, betas, left, right, ...scratch) > 0
  ) {
    return fail(Status.notConverged, alpha, beta, vectors, leftVectors);
  }
  const alphas = spectrum.values(first.exponent);
  store(alphas, alpha);
  store(betas, beta);
  store(spectrum.vectors(right), vectors);
  store(spectrum.vectors(left), leftVectors);
  for (let i = 0; i < order; i++) {
    if (magnitudeAt(alphas, i) <= alphaNoise && magnitudeAt(betas, i) <= betaNoise) {
      return finish(work, Status.illConditioned);
    }
  }
  return finish(work);
}
