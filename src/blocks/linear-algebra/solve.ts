import { choice, integer, toggle } from '../../engine/params.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { requireMatch, squareOrder } from './shapes.ts';

const BANDS = {
  general: { lower: Infinity, upper: Infinity },
  upper: { lower: 0, upper: Infinity },
  lower: { lower: Infinity, upper: 0 },
  tridiagonal: { lower: 1, upper: 1 },
  lu: undefined,
};

const whenBanded = {
  least: 0,
  visible: ({ structure }: Readonly<Record<string, unknown>>) => structure === 'banded',
};

export const solve = lapackBlock({
  type: 'Solve',
  summary: 'Solves the square linear system A X = B.',
  help:
    'Each column of `B` is a right-hand side. `A` is always a full matrix, and its elements outside the ' +
    '`structure` are ignored. With the structure `lu`, the inputs `L`, `U` and `E` of an ' +
    'LUFactorization take its place.\n\n' +
    '`rcond` is LAPACK’s estimate of the reciprocal condition number of A in the 1-norm. Below the ' +
    'type’s epsilon there is an `ill-conditioned` warning, and an exactly singular A stops the run.\n\n' +
    '`refine` improves X by iteration, and adds two outputs with an element for each right-hand side. ' +
    '`forwardError` bounds the error of that solution, relative to its largest element. `backwardError` ' +
    'is the least relative change in the elements of A and B that would make it exact.',
  aliases: knownAs({
    Simulink: [
      'LU Solver',
      'Cholesky Solver',
      ['Backward Substitution', 'structure upper'],
      ['Forward Substitution', 'structure lower'],
    ],
    MATLAB: ['linsolve'],
    LAPACK: [
      ['dgesv', 'structure general'],
      ['dgesv_vec', 'structure general, with one column in B'],
      ['dgesvx', 'refine on, and transpose as needed'],
      ['dgetrs', 'structure lu'],
      ['dgetrs_vec', 'structure lu, with one column in B'],
      ['dgbsv', 'structure banded; A is a full matrix'],
      ['dgbsv_vec', 'structure banded, with one column in B'],
      ['dgtsv', 'structure tridiagonal; A is a full matrix'],
      ['dgtsv_vec', 'structure tridiagonal, with one column in B'],
      ['dtrsm', 'structure upper or lower, with side and transpose; a Gain applies alpha'],
    ],
  }),
  keywords: ['linear equations', 'triangular', 'banded'],
  params: {
    structure: choice(['general', 'upper', 'lower', 'tridiagonal', 'banded', 'lu'], {
      label: 'Structure',
      help: 'Which elements of A count, or `lu` to give A by its factors.',
    }),
    lowerBands: integer(1, {
      label: 'Lower bands',
      help: 'How many diagonals below the main one count.',
      ...whenBanded,
    }),
    upperBands: integer(1, {
      label: 'Upper bands',
      help: 'How many diagonals above the main one count.',
      ...whenBanded,
    }),
    transpose: toggle(false, { label: 'Transpose A', help: 'Solves with Aᵀ, which is not conjugated.' }),
    side: choice(['left', 'right'], { label: 'Side of A', help: 'Left solves A X = B, and right X A = B.' }),
    refine: toggle(false, {
      label: 'Refine and bound errors',
      help: 'Improves X, and adds the outputs `forwardError` and `backwardError`.',
    }),
  },
  symbol({ side, transpose }) {
    const a = transpose ? 'Aᵀ' : 'A';
    return { text: side === 'left' ? `${a}X = B` : `X${a} = B` };
  },
  ports: ({ structure, refine }) => ({
    inputs: structure === 'lu' ? ['L', 'U', 'E', 'B'] : ['A', 'B'],
    outputs: ['X', 'rcond', refine && 'forwardError', refine && 'backwardError'],
  }),
  infer(inputs, output, { structure, side }) {
    const matrices = structure === 'lu' ? ['L', 'U', 'E'] : ['A'];
    for (const port of matrices) {
      squareOrder(inputs, port, 'LeastSquares');
      requireMatch(inputs, port, 'rows', matrices[0]);
    }
    requireMatch(inputs, 'B', side === 'left' ? 'rows' : 'columns', matrices[0]);
    const { rows, columns } = inputs.B;
    const errors = side === 'left' ? output(1, columns, 'real') : output(rows, 1, 'real');
    return {
      X: output(rows, columns),
      rcond: output(1, 1, 'real'),
      forwardError: errors,
      backwardError: errors,
    };
  },
  compute({ A, L, U, E, B }, { X, rcond, forwardError, backwardError }, params) {
    const { structure, transpose, side, lowerBands: lower, upperBands: upper } = params;
    const bands = structure === 'banded' ? { lower, upper } : BANDS[structure];
    const options = { bands, transpose, side, rcond, forwardError, backwardError };
    return structure === 'lu'
      ? algebra.solveFactored({ l: L, u: U, e: E }, B, X, options)
      : algebra.solve(A, B, X, options);
  },
});
