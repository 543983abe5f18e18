import { logarithm, squareRoot } from '../../complex.ts';
import { InputError } from '../../input-error.ts';
import {
  cholesky,
  determinant,
  eigenvalues,
  lu,
  norm,
  pseudoInverse,
  qr,
  reciprocalCondition,
  Status,
  svd,
} from '../../linear-algebra/index.ts';
import { scalarMatrix, sizeOf, type Matrix } from '../../matrix.ts';
import { conjugated, identity, transpose } from '../arrays.ts';
import {
  matrixExponential,
  matrixFunction,
  matrixInverse,
  matrixProduct,
  outputFor,
  runRoutine,
} from '../matrix-algebra.ts';
import { allocate, gather, isVector, narrow } from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';
import { spacing } from './constructors.ts';
import { asColumn } from './lanes.ts';
import { sum, vectorNorms } from './reductions.ts';
import { diagonal } from './shapes.ts';

function smallerSide({ rows, columns }: Matrix): number {
  return Math.min(rows, columns);
}

function singularValues(a: Matrix): Matrix {
  const values = allocate(smallerSide(a), 1);
  runRoutine(a, 6, () => svd(a, values));
  return values;
}

function singularFactors(a: Matrix, isEconomy: boolean): Matrix[] {
  const [rows, columns] = isEconomy ? [smallerSide(a), smallerSide(a)] : [a.rows, a.columns];
  const [u, s, v] = [outputFor(a, a.rows, rows), allocate(rows, columns), outputFor(a, a.columns, columns)];
  if (sizeOf(a) === 0) return [identity(a.rows, rows), s, identity(a.columns, columns)];
  const values = allocate(smallerSide(a), 1);
  runRoutine(a, (20 * (sizeOf(u) + sizeOf(v))) / sizeOf(a), () => svd(a, values, u, v));
  values.re.forEach((value, k) => (s.re[k + k * rows] = value));
  return [u, s, v];
}

/** 'econ', or the older 0, which shortens only a tall matrix. */
function asksEconomy(given: Arguments): boolean {
  if (given.option('econ')) return true;
  if (given.count > 1 && (typeof given.values[1] === 'string' || given.number(1) !== 0)) {
    throw given.fault(1, "'econ' or 0");
  }
  return given.count > 1 && given.matrix(0).rows > given.matrix(0).columns;
}

function rank(a: Matrix, tolerance?: number): number {
  const { re: values } = singularValues(a);
  const least = tolerance ?? Math.max(a.rows, a.columns) * spacing(values[0]);
  return values.filter((value) => value > least).length;
}

function columnsOf(a: Matrix, from: number, to: number): Matrix {
  return gather(a, { rows: a.rows, columns: to - from }, (row, column) => row + (from + column) * a.rows);
}

export function eigenvaluesOf(a: Matrix): Matrix {
  const values = allocate(a.rows, 1, true);
  runRoutine(a, 15, () => eigenvalues(a, values));
  return narrow(values);
}

function eig(given: Arguments): Matrix[] {
  const a = given.square(0);
  if (given.results === 1) return [eigenvaluesOf(a)];
  const [values, vectors, leftVectors] = [1, a.rows, a.rows].map((columns) =>
    allocate(a.rows, columns, true),
  );
  runRoutine(a, 40, () => eigenvalues(a, values, given.results > 2 ? { vectors, leftVectors } : { vectors }));
  return [vectors, diagonal(values), leftVectors];
}

function normOf(given: Arguments, a: Matrix): number {
  const named = given.option('fro', 'inf');
  const p = named === 'inf' ? Infinity : given.number(1, 2);
  if (sizeOf(a) === 0) return 0;
  if (named === 'fro' || isVector(a)) return vectorNorms({ matrix: asColumn(a), dimension: 1 }, p).re[0];
  if (p !== 1 && p !== 2 && p !== Infinity) throw given.fault(1, "1, 2, Inf or 'fro' for a matrix");
  const largestSum = norm(a, p === 1 ? '1' : 'inf');
  return p === 2 && Number.isFinite(largestSum) ? singularValues(a).re[0] : largestSum;
}

function condition(given: Arguments): number {
  const { re: values } = singularValues(given.matrix(0));
  if (values.length === 0) return 0;
  return values[0] === 0 ? Infinity : values[0] / values[values.length - 1];
}

function det(a: Matrix): Matrix {
  const result = outputFor(a, 1, 1);
  result.re[0] = 1;
  runRoutine(a, 1, () => determinant(a, result), [Status.notFinite, Status.singular, Status.illConditioned]);
  return result;
}

function pinv(given: Arguments): Matrix {
  const a = given.matrix(0);
  const result = outputFor(a, a.columns, a.rows);
  runRoutine(a, 40, () => pseudoInverse(a, result, given.has(1) ? given.number(1) : undefined), [
    Status.illConditioned,
  ]);
  return result;
}

function chol(given: Arguments): Matrix {
  const isLower = given.option('upper', 'lower') === 'lower';
  given.expectAtMost(1);
  const oriented = (matrix: Matrix): Matrix => (isLower ? conjugated(transpose(matrix)) : matrix);
  const a = oriented(given.square(0));
  const r = outputFor(a);
  runRoutine(a, 1, () => cholesky(a, r), [Status.illConditioned]);
  return oriented(r);
}

function luFactors(given: Arguments): Matrix[] {
  if (given.results < 2) throw new InputError('take the factors as [L, U] = lu(A) in the context.');
  const a = given.matrix(0);
  const [l, u, p] = [
    outputFor(a, a.rows, smallerSide(a)),
    outputFor(a, smallerSide(a), a.columns),
    allocate(a.rows, a.rows),
  ];
  runRoutine(a, 1, () => lu(a, l, u, p), [Status.singular, Status.illConditioned]);
  return given.results > 2 ? [l, u, p] : [matrixProduct(transpose(p), l), u];
}

function qrFactors(given: Arguments): Matrix[] {
  const a = given.matrix(0);
  const inner = asksEconomy(given) ? smallerSide(a) : a.rows;
  const [q, r, p] = [
    outputFor(a, a.rows, inner),
    outputFor(a, inner, a.columns),
    allocate(a.columns, a.columns),
  ];
  if (sizeOf(a) === 0) return given.results === 1 ? [r] : [identity(a.rows, inner), r, identity(a.columns)];
  runRoutine(a, 4 + (4 * sizeOf(q)) / sizeOf(a), () => qr(a, q, r, p, given.results > 2), [
    Status.illConditioned,
  ]);
  return given.results === 1 ? [r] : [q, r, p];
}

export const linearAlgebra: readonly Builtin[] = [
  builtin('inv(A)', 'The inverse.', (given) => matrixInverse(given.square(0))),
  builtin('det(A)', 'The determinant.', (given) => det(given.square(0))),
  builtin('trace(A)', 'The sum of the diagonal.', (given) =>
    sum({ matrix: asColumn(diagonal(given.square(0))), dimension: 1 }),
  ),
  builtin('pinv(A, tolerance?)', 'The pseudoinverse.', pinv),
  builtin('rank(A, tolerance?)', 'The number of singular values above the tolerance.', (given) =>
    scalarMatrix(rank(given.matrix(0), given.has(1) ? given.number(1) : undefined)),
  ),
  builtin('norm(A, p?)', "The p-norm [2] of a vector. For a matrix, p is 1, 2, Inf or 'fro'.", (given) =>
    scalarMatrix(normOf(given, given.matrix(0))),
  ),
  builtin('cond(A)', 'The largest singular value over the smallest.', (given) =>
    scalarMatrix(condition(given)),
  ),
  builtin('rcond(A)', 'An estimate of the reciprocal condition number, in the 1-norm.', (given) => {
    const [a, result] = [given.square(0), scalarMatrix(Infinity)];
    runRoutine(a, 1, () => reciprocalCondition(a, result), [
      Status.notFinite,
      Status.singular,
      Status.illConditioned,
    ]);
    return result;
  }),
  builtin(
    "[U, S, V] = svd(A, 'size'?)",
    "A = U*S*V', shortened by 'econ'. One result is the column of singular values.",
    (given) => {
      const isEconomy = asksEconomy(given);
      return given.results === 1
        ? singularValues(given.matrix(0))
        : singularFactors(given.matrix(0), isEconomy);
    },
  ),
  builtin('[V, D, W] = eig(A)', "A*V = V*D and W'*A = D*W'. One result is the column of eigenvalues.", eig),
  builtin('null(A)', 'An orthonormal basis of the null space.', (given) => {
    const a = given.matrix(0);
    return columnsOf(singularFactors(a, false)[2], rank(a), a.columns);
  }),
  builtin('orth(A)', 'An orthonormal basis of the range.', (given) =>
    columnsOf(singularFactors(given.matrix(0), true)[0], 0, rank(given.matrix(0))),
  ),
  builtin("chol(A, 'part'?)", "The upper R with R'*R = A, or the 'lower' factor.", chol),
  builtin('[L, U, P] = lu(A)', 'P*A = L*U. With two results, A = L*U.', luFactors),
  builtin(
    "[Q, R, P] = qr(A, 'size'?)",
    "A = Q*R, shortened by 'econ'. With three results, A*P = Q*R; one result is R.",
    qrFactors,
  ),
  builtin('expm(A)', 'The matrix exponential.', (given) => matrixExponential(given.square(0))),
  builtin('sqrtm(A)', 'The principal square root of a matrix with independent eigenvectors.', (given) =>
    matrixFunction(given.square(0), squareRoot),
  ),
  builtin('logm(A)', 'The principal logarithm of a matrix with independent eigenvectors.', (given) =>
    matrixFunction(given.square(0), logarithm),
  ),
];
