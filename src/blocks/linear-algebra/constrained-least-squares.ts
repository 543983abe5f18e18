import * as algebra from '../../numerics/linear-algebra/index.ts';
import { shapeText } from '../../numerics/matrix.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { requireMatch, requireVector, shapeFault } from './shapes.ts';

const RANK_ADVICE =
  'The rows of B must be independent, and so must the columns of A and B stacked. Drop a repeated constraint, or add rows to A.';

export const constrainedLeastSquares = lapackBlock({
  type: 'ConstrainedLeastSquares',
  summary: 'Finds the x that brings A x closest to c while B x = d holds exactly.',
  help:
    '`A` is M×N and `B` is P×N, with P ≤ N ≤ M + P. The vectors `c` and `d` have M and P elements, and ' +
    '`x` is a column of N.\n\n' +
    'The solution is unique when the rows of B are independent, and so are the columns of A and B ' +
    'stacked. Where that fails exactly the run stops, and where it nearly fails there is an ' +
    '`ill-conditioned` warning.',
  aliases: knownAs({
    MATLAB: [['lsqlin', 'equality constraints only']],
    LAPACK: [['dgglse_vec', 'the same inputs']],
  }),
  keywords: ['equality constraints', 'LCMV', 'fit'],
  params: {},
  symbol: () => ({ text: 'Ax ≈ c, Bx = d' }),
  ports: () => ({ inputs: ['A', 'c', 'B', 'd'], outputs: ['x'] }),
  infer(inputs, output) {
    const { A, B } = inputs;
    requireMatch(inputs, 'B', 'columns', 'A');
    requireVector(inputs, 'c', [A.rows], 'one for each row of A');
    requireVector(inputs, 'd', [B.rows], 'one for each row of B');
    if (B.rows > B.columns) {
      throw shapeFault(
        'B',
        `Input B is ${shapeText(B)}: more constraints than unknowns. Give it no more rows than columns.`,
      );
    }
    if (A.rows + B.rows < A.columns) {
      throw shapeFault(
        'A',
        `A and B have ${A.rows + B.rows} rows together, too few for ${A.columns} unknowns. Add rows to either.`,
      );
    }
    return { x: output(A.columns, 1) };
  },
  compute: ({ A, c, B, d }, { x }) => algebra.constrainedLeastSquares(A, c, B, d, x),
  rewording: {
    singular: { event: 'There is no unique solution', advice: RANK_ADVICE },
    illConditioned: { event: 'The solution is not unique to working precision', advice: RANK_ADVICE },
  },
});
