import { computed, constant, scope, STEM } from './patterns.ts';
import type { Recipes } from './recipe.ts';

const SMALL = '[1 2; 3 4]';
const WIDE = '[1 2 3; 4 5 6]';
const MAGIC = '[8 1 6; 3 5 7; 4 9 2]';
const TALL = '[1 0; 1 1; 1 2]';
const LATEST = { ...STEM, vectors: 'latest' };

export const MATRICES: Recipes = {
  Assignment: computed('The middle row is replaced.', { in: MAGIC, value: '[0 0 0]' }, { rows: '2' }),
  CrossProduct: computed('The x axis crossed with the y axis is the z axis.', {
    in1: '[1 0 0]',
    in2: '[0 1 0]',
  }),
  CumulativeSum: computed('The running totals of the odd numbers are the squares.', '[1 3 5 7]'),
  DiagonalMatrix: computed('A vector becomes the diagonal of a matrix.', '[1 2 3]'),
  FFT: {
    about: 'Three cycles in 32 samples fall in two bins. With 3.5 cycles they leak into all.',
    steps: 1,
    build: (subject) =>
      scope([subject({}, constant('frame', "cos(2*pi*3*(0:31)'/32)"))], { ...LATEST, complex: 'magnitude' }),
  },
  MatrixConcatenation: computed('A column is joined to the right of a matrix.', {
    in1: SMALL,
    in2: '[5; 6]',
  }),
  MatrixExpression: computed(
    'One expression in place of several blocks.',
    { in1: SMALL, in2: '[1; 1]' },
    { inputs: 2, expression: "u1' * u2 + 10" },
  ),
  MatrixExtractor: computed('The last two columns of the first and third rows.', MAGIC, {
    rows: '[1 3]',
    columns: '2:end',
  }),
  MatrixGain: computed('The gain turns a vector by a quarter of a circle.', '[2; 1]', {
    gain: '[0 -1; 1 0]',
  }),
  MatrixMultiplication: computed('A times B. Operators of T* transpose A first.', {
    in1: SMALL,
    in2: '[0 1; 1 0]',
  }),
  MatrixNorm: computed('The length of a vector. Try the 1 and inf norms.', '[3; 4]'),
  MatrixProduct: computed('The product of the elements of each column.', WIDE),
  MatrixReshape: computed('Six numbers fill two rows, column by column.', '1:6', { shape: '[2 -1]' }),
  MaxElements: computed('The greatest element, and where it is.', '[3 9 4 1]', {}, ['out', 'index']),
  MinElements: computed('The least element, and where it is.', '[3 9 4 1]', {}, ['out', 'index']),
  Sort: computed('The elements in order, and where each came from.', '[3 9 4 1]', {}, ['out', 'index']),
  SumElements: computed('Each column of a magic square adds up to 15. So does each row.', MAGIC, {
    along: 'columns',
  }),
  Transpose: computed('Rows become columns.', WIDE),
  TriDiagExtraction: computed('The lower triangle is kept, with the diagonal.', MAGIC),
  WindowFcn: {
    about: 'A frame of ones takes the shape of the window. Try another.',
    steps: 1,
    build: (subject) => scope([subject({}, constant('frame', 'ones(33,1)'))], LATEST),
  },
  ZeroToCoef: computed('The roots 2 and 3 give x² − 5x + 6.', '[2 3]'),
};

export const LINEAR_ALGEBRA: Recipes = {
  BidiagonalSVD: computed(
    'The singular values of [3 1; 0 2], given by its two diagonals.',
    { d: '[3; 2]', e: '1' },
    {},
    ['S', 'U', 'V'],
  ),
  Cholesky: computed('An upper triangle R, such that RᵀR is A.', '[4 2; 2 10]'),
  ConstrainedLeastSquares: computed(
    'The point nearest to (1, 2) whose coordinates add up to 1.',
    { A: 'eye(2)', c: '[1; 2]', B: '[1 1]', d: '1' },
    {},
    ['x'],
  ),
  Determinant: computed('1·4 − 2·3 is −2.', SMALL),
  Eigenvalues: computed(
    'A stretches one diagonal by 3, and leaves the other as it is.',
    '[2 1; 1 2]',
    { vectors: true },
    ['values', 'vectors'],
  ),
  GeneralizedEigenvalues: computed(
    'Each eigenvalue is alpha over beta: here 2 and 3.',
    { A: '[2 1; 0 6]', B: '[1 0; 0 2]' },
    {},
    ['alpha', 'beta'],
  ),
  Hessenberg: computed('H has zeros below its first subdiagonal, and the eigenvalues of A.', MAGIC, {}, [
    'H',
    'Q',
  ]),
  LeastSquares: computed(
    'The intercept and slope of the line that best fits three points.',
    { A: TALL, B: '[1; 2; 4]' },
    {},
    ['X', 'rank'],
  ),
  LUFactorization: computed('L times U is A, with its rows in the order of E.', SMALL, {}, ['L', 'U', 'E']),
  MatrixDivision: computed('A \\ B solves x + 2y = 5 and 3x + 4y = 11.', { in1: SMALL, in2: '[5; 11]' }),
  MatrixExponential: computed(
    'The exponential of a skew matrix is a rotation, here by 30°.',
    '[0 -1; 1 0] * pi/6',
  ),
  MatrixInverse: computed('Change the 4 to a 6, and there is no inverse.', SMALL),
  PseudoInverse: computed('The inverse from the left of a matrix that is not square.', TALL),
  QRFactorization: computed('Orthonormal columns Q and a triangle R, such that QR is AE.', TALL, {}, [
    'Q',
    'R',
    'E',
  ]),
  ReciprocalCondition: computed(
    'The rows are nearly equal, so a solve would lose about four digits.',
    '[1 1; 1 1.001]',
  ),
  Schur: computed('T is triangular, with the eigenvalues of A on its diagonal.', SMALL, {}, ['T', 'Z']),
  Solve: computed(
    'It solves x + 2y = 5 and 3x + 4y = 11, and says how well conditioned that is.',
    { A: SMALL, B: '[5; 11]' },
    {},
    ['X', 'rcond'],
  ),
  SVD: computed('A is U·diag(S)·Vᵀ. The singular values are 5 and 3.', '[3 2 2; 2 3 -2]', {}, [
    'S',
    'U',
    'V',
  ]),
  Sylvester: computed(
    'AX + XB = C has a solution of all ones.',
    { A: '[1 0; 0 2]', B: '[3 0; 0 4]', C: '[4 5; 5 6]' },
    {},
    ['X'],
  ),
};
