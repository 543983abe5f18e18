// Every routine reads `Operand`s, fills outputs that the caller has made in the right shapes, and returns a
// `Status`. It works in single precision if any input is single, and in complex numbers if any is complex.
// Before LAPACK has loaded, it throws `LapackNotLoaded`.
export { bidiagonalSvd } from './bidiagonal.ts';
export { cholesky } from './cholesky.ts';
export { eigenvalues, generalizedEigenvalues } from './eigenvalues.ts';
export { expm } from './exponential.ts';
export { hessenberg, qr } from './householder.ts';
export { constrainedLeastSquares, divide, leastSquares, pseudoInverse } from './least-squares.ts';
export { determinant, lu } from './lu.ts';
export { norm, type NormKind } from './norm.ts';
export { schur, sylvester, type SchurOrder } from './schur.ts';
export { inverse, reciprocalCondition, solve, solveFactored } from './solve.ts';
export { Status, type Operand } from './status.ts';
export { svd } from './svd.ts';
export type { Bands, Orientation } from './transfer.ts';
