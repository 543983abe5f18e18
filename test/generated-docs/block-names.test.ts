import { expect, test } from 'vitest';
import { standardBlocks } from '../../src/blocks/index.ts';
import { link, prose, table } from './markdown.ts';

/** The functions of Modelica.Math.Matrices.LAPACK. */
const MODELICA_LAPACK = `
  dgbsv dgbsv_vec dgecon dgees dgeev dgeev_eigenValues dgeevx dgehrd dgels_vec dgelsy dgelsy_vec
  dgeqp3 dgeqrf dgesdd dgesv dgesv_vec dgesvd dgesvd_sigma dgesvx dgetrf dgetri dgetrs dgetrs_vec
  dggev dggevx dgglse_vec dgtsv dgtsv_vec dhgeqz dhseqr dlange dorghr dorgqr dormhr dormqr dpotrf
  dtrevc dtrsen dtrsm dtrsyl`;

/** The MatrixOperations palette of Activate. */
const ACTIVATE_MATRIX_OPERATIONS = `
  MatrixGain MatrixMultiplication Transpose MatrixInverse MatrixDivision MatrixReshape MaxElements
  MinElements SumElements CumulativeSum Assignment MatrixExtractor DiagonalMatrix MatrixConcatenation
  Determinant MatrixExponential MatrixNorm MatrixExpression ZeroToCoef MatrixPseudoInverse
  TriDiagExtraction Sort Eigenvalues LUFactorization SVDdecomposition FFT WindowFcn QRFactorization
  CrossProduct`;

const INTRODUCTION = `# Block names in other tools

The palette's search finds a block by any of these names. \`npm run docs\` writes this page from the blocks' declarations.

A row says which block does the same job, and with what settings. Ports, defaults and edge cases may differ, so read its
entry in the [block reference](blocks.md). The LAPACK table has every routine of Modelica's LAPACK package. Each block
there also takes single precision and complex numbers, so it stands for the \`s\`, \`c\` and \`z\` routines too.`;

const aliases = standardBlocks
  .flatMap(({ type, aliases = [] }) => aliases.map((alias) => ({ ...alias, type })))
  .sort((a, b) => a.tool.localeCompare(b.tool, 'en') || a.name.localeCompare(b.name, 'en'));

test('the page of names is up to date', async () => {
  const tools = [...new Set(aliases.map(({ tool }) => tool))];
  const sections = tools.flatMap((tool) => {
    const rows = aliases
      .filter((alias) => alias.tool === tool)
      .map(({ name, type, how = '' }) => [prose(name), link(type, 'blocks.md'), prose(how)]);
    return [`## ${tool}`, table([tool, 'Sigloom', 'How'], rows)];
  });
  await expect(`${[INTRODUCTION, ...sections].join('\n\n')}\n`).toMatchFileSnapshot(
    '../../docs/block-names.md',
  );
});

test.each([
  ['LAPACK', 40, MODELICA_LAPACK],
  ['Activate', 29, ACTIVATE_MATRIX_OPERATIONS],
])('%s has a row for each of its %i names', (tool, count, list) => {
  const names = list.trim().split(/\s+/);
  expect(new Set(names).size).toBe(count);
  expect(
    names.filter((name) => !aliases.some((alias) => alias.tool === tool && alias.name === name)),
  ).toEqual([]);
});
