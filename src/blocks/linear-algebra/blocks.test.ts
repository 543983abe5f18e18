import { describe, expect, test } from 'vitest';
import { blockModel, errorsOf, faultsOf, runBlock } from '../../../test/support/models.ts';
import { standardBlocks } from '../index.ts';

const near = (value) => (Array.isArray(value) ? value.map(near) : expect.closeTo(value, 12));
const magnitudes = (rows) => rows.map((row) => row.map(Math.abs));
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
/** One step's inputs, each given as its rows. */
const once = (inputs) => Object.fromEntries(Object.entries(inputs).map(([port, rows]) => [port, [rows]]));
const faults = (type, params, inputs) => faultsOf(blockModel(type, params, inputs).model);
const ones = (rows, columns) => Array.from({ length: rows }, () => Array(columns).fill(1));

const A = [
  [2, 1],
  [0, 4],
];
const SINGULAR = [
  [1, 2],
  [2, 4],
];
const IDENTITY = [
  [1, 0],
  [0, 1],
];
const COLUMN = [[4], [8]];

/** For each block: parameters, inputs, and outputs worked by hand. */
const EXAMPLES = [
  [
    'SVD',
    { vectors: 'none' },
    {
      in: [
        [3, 0],
        [4, 5],
      ],
    },
    { S: [[Math.sqrt(45)], [Math.sqrt(5)]] },
  ],
  [
    'SVD',
    { vectors: 'full', diagonal: true },
    {
      in: [
        [0, 2, 0],
        [3, 0, 0],
      ],
    },
    {
      S: [
        [3, 0, 0],
        [0, 2, 0],
      ],
    },
  ],
  [
    'SVD',
    { diagonal: true },
    {
      in: [
        [0, 2, 0],
        [3, 0, 0],
      ],
    },
    {
      S: [
        [3, 0],
        [0, 2],
      ],
    },
  ],
  ['PseudoInverse', {}, { in: [[3, 4]] }, { out: [[3 / 25], [4 / 25]] }],
  [
    'MatrixInverse',
    {},
    { in: A },
    {
      out: [
        [0.5, -0.125],
        [0, 0.25],
      ],
    },
  ],
  ['Determinant', {}, { in: A }, { out: 8 }],
  [
    'MatrixExponential',
    {},
    {
      in: [
        [0, 3],
        [0, 0],
      ],
    },
    {
      out: [
        [1, 3],
        [0, 1],
      ],
    },
  ],
  ['MatrixDivision', {}, { in1: A, in2: COLUMN }, { out: [[1], [2]] }],
  ['MatrixDivision', { side: 'right' }, { in1: [[2, 9]], in2: A }, { out: [[1, 2]] }],
  ['MatrixDivision', { side: 'right' }, { in1: [[1, 3]], in2: [[1, 1]] }, { out: 2 }],
  [
    'LUFactorization',
    {},
    {
      in: [
        [1, 3],
        [2, 4],
      ],
    },
    {
      L: [
        [1, 0],
        [0.5, 1],
      ],
      U: [
        [2, 4],
        [0, 1],
      ],
      E: [
        [0, 1],
        [1, 0],
      ],
    },
  ],
  [
    'QRFactorization',
    {},
    {
      in: [
        [0, 4],
        [1, 0],
      ],
    },
    {
      E: [
        [0, 1],
        [1, 0],
      ],
    },
  ],
  [
    'QRFactorization',
    { pivoting: false },
    {
      in: [
        [0, 4],
        [1, 0],
      ],
    },
    { E: IDENTITY },
  ],
  [
    'Cholesky',
    {},
    {
      in: [
        [4, 2],
        [2, 10],
      ],
    },
    {
      out: [
        [2, 1],
        [0, 3],
      ],
    },
  ],
  [
    'Eigenvalues',
    { diagonal: true },
    {
      in: [
        [2, 1],
        [1, 2],
      ],
    },
    {
      values: [
        [1, 0],
        [0, 3],
      ],
    },
  ],
  [
    'Eigenvalues',
    { conditions: true },
    {
      in: [
        [1, 0.75],
        [0, 2],
      ],
    },
    { conditions: [[1.25], [1.25]] },
  ],
  [
    'GeneralizedEigenvalues',
    { leftVectors: true },
    {
      A,
      B: [
        [1, 0],
        [0, 0],
      ],
    },
    { alpha: [[2], [4]], beta: [[1], [0]] },
  ],
  [
    'Schur',
    { order: 'left-half-plane', eigenvalues: true },
    {
      in: [
        [2, 1],
        [0, -3],
      ],
    },
    { eigenvalues: [[-3], [2]] },
  ],
  ['Hessenberg', {}, { in: SINGULAR }, { H: SINGULAR, Q: IDENTITY }],
  ['Solve', { structure: 'lower' }, { A, B: COLUMN }, { X: [[2], [2]], rcond: 0.5 }],
  ['Solve', { transpose: true }, { A, B: COLUMN }, { X: [[2], [1.5]] }],
  [
    'Solve',
    { side: 'right', refine: true },
    { A, B: [[2, 9]] },
    { X: [[1, 2]], forwardError: 0, backwardError: 0 },
  ],
  [
    'Solve',
    { structure: 'lu' },
    {
      L: [
        [1, 0],
        [0.5, 1],
      ],
      U: [
        [2, 4],
        [0, 1],
      ],
      E: [
        [0, 1],
        [1, 0],
      ],
      B: [[7], [10]],
    },
    { X: [[1], [2]] },
  ],
  [
    'ReciprocalCondition',
    {},
    {
      in: [
        [2, 0],
        [0, 8],
      ],
    },
    { out: 0.25 },
  ],
  [
    'LeastSquares',
    {},
    {
      A: [
        [1, 0],
        [1, 1],
        [1, 2],
      ],
      B: [[0], [3], [0]],
    },
    { X: [[1], [0]], rank: 2 },
  ],
  ['ConstrainedLeastSquares', {}, { A: IDENTITY, c: [[2, 3]], B: [[1, 1]], d: [[1]] }, { x: [[0], [1]] }],
  ['Sylvester', { formA: 'transposed', sign: -1 }, { A, B: [[1]], C: [[1], [7]] }, { X: [[1], [2]] }],
  ['BidiagonalSVD', { upper: false }, { d: [[3, 5]], e: [[4]] }, { S: [[Math.sqrt(45)], [Math.sqrt(5)]] }],
  ['BidiagonalSVD', {}, { d: [[-3]], e: [[9]] }, { S: 3 }],
];

test('every block has a worked example', () => {
  const types = standardBlocks
    .filter(({ category }) => category === 'Linear algebra')
    .map(({ type }) => type);
  expect(new Set(EXAMPLES.map(([type]) => type))).toEqual(new Set(types));
});

describe.each(EXAMPLES)('%s %j', (type, params, inputs, wanted) => {
  const [[firstPort, firstRows]] = Object.entries(inputs);
  const lastPort = Object.keys(inputs).at(-1);

  test('gives the worked answer', async () => {
    const result = await runBlock(type, { ...params, showStatus: true }, once(inputs));
    for (const [port, rows] of Object.entries(wanted)) expect(result[port].re, port).toEqual([near(rows)]);
    expect(result[type === 'SVD' ? 'E' : 'status'].re).toEqual([0]);
    expect(result.diagnostics).toEqual([]);
  });

  test('gives it in single when one input is single and another complex', async () => {
    const given = { ...once(inputs), [firstPort]: { type: 'single', re: [firstRows] } };
    const zeros = inputs[lastPort].map((row) => row.map(() => 0));
    given[lastPort] = { type: given[lastPort].type, re: [inputs[lastPort]], im: [zeros] };
    const result = await runBlock(type, params, given);
    for (const [port, rows] of Object.entries(wanted)) {
      expect(result[port].type).toBe(port === 'rank' ? 'double' : 'single');
      expect(result[port].re.flat(2), port).toEqual([rows].flat(2).map((value) => expect.closeTo(value, 4)));
    }
  });

  test('turns NaN into NaN, and recovers at the next step', async () => {
    const steps = Object.fromEntries(Object.entries(inputs).map(([port, rows]) => [port, [rows, rows]]));
    steps[firstPort][0] = firstRows.map((row) => row.map(() => NaN));
    const result = await runBlock(type, params, steps);
    for (const [port, rows] of Object.entries(wanted)) {
      expect(new Set([result[port].re[0]].flat(2)), port).toEqual(new Set(['NaN']));
      expect(result[port].re[1], port).toEqual(near(rows));
    }
  });

  test('refuses fixed point while editing', () => {
    const given = { ...once(inputs), [lastPort]: { type: 'sfix16_En8', re: [inputs[lastPort]] } };
    expect(faults(type, params, given)).toMatchObject([
      {
        block: 'dut',
        port: lastPort,
        code: 'type-mismatch',
        message: expect.stringContaining('Put a Convert'),
      },
    ]);
  });
});

test.each([
  [
    'MatrixInverse',
    {},
    { in: [2, 3] },
    'Input in is 2×3, which is not square. Wire a square matrix to it, or use PseudoInverse.',
  ],
  ['MatrixDivision', {}, { in1: [3, 2], in2: [2, 1] }, 'Give in2 3 rows, as many as in1 has rows.'],
  [
    'MatrixDivision',
    { side: 'right' },
    { in1: [3, 2], in2: [3, 1] },
    'Give in1 1 column, as many as in2 has columns.',
  ],
  ['Solve', { side: 'right' }, { A: [2, 2], B: [2, 1] }, 'Give B 2 columns'],
  ['Solve', { structure: 'lu' }, { L: [2, 2], U: [3, 3], E: [2, 2], B: [2, 1] }, 'Give U 2 rows'],
  ['LeastSquares', {}, { A: [3, 2], B: [1, 3] }, 'Give B 3 rows'],
  ['GeneralizedEigenvalues', {}, { A: [2, 2], B: [2, 3] }, 'Give B 2 columns'],
  ['Sylvester', {}, { A: [2, 2], B: [3, 3], C: [2, 2] }, 'Give C 3 columns'],
  ['Sylvester', { sign: 2 }, { A: [1, 1], B: [1, 1], C: [1, 1] }, 'Write 1 or -1.'],
  [
    'ConstrainedLeastSquares',
    {},
    { A: [4, 2], c: [2, 2], B: [1, 2], d: [1, 1] },
    'Wire a vector of 4 elements',
  ],
  [
    'ConstrainedLeastSquares',
    {},
    { A: [1, 2], c: [1, 1], B: [3, 2], d: [3, 1] },
    'more constraints than unknowns',
  ],
  ['ConstrainedLeastSquares', {}, { A: [1, 3], c: [1, 1], B: [1, 3], d: [1, 1] }, 'too few for 3 unknowns'],
  ['BidiagonalSVD', {}, { d: [4, 1], e: [2, 1] }, 'Wire a vector of 3 elements to it, one fewer than d.'],
  ['BidiagonalSVD', { updateU: true }, { d: [3, 1], e: [2, 1], Uin: [3, 2] }, 'Give Uin 3 columns'],
])('%s %j refuses %j while editing', (type, params, shapes, message) => {
  const inputs = Object.fromEntries(Object.entries(shapes).map(([port, shape]) => [port, [ones(...shape)]]));
  expect(faults(type, params, inputs)).toMatchObject([
    { block: 'dut', message: expect.stringContaining(message) },
  ]);
});

test.each([
  ['MatrixInverse', 'singular', 2, { in: [A, SINGULAR, A] }],
  ['MatrixDivision', 'singular', 2, { in1: [A, SINGULAR, A], in2: [A, A, A] }],
  ['Solve', 'singular', 2, { A: [A, SINGULAR, A], B: [A, A, A] }],
  ['Sylvester', 'singular', 2, { A: [1, -1, 1], B: [1, 1, 1], C: [1, 1, 1] }],
  ['ConstrainedLeastSquares', 'singular', 2, { A: [1, 1, 1], c: [1, 1, 1], B: [1, 0, 1], d: [1, 1, 1] }],
  ['Cholesky', 'not-positive-definite', 3, { in: [1, -1, 1] }],
])('%s stops the run as %s, unless it has a status port', async (type, code, status, inputs) => {
  expect(await errorsOf(runBlock(type, {}, inputs))).toMatchObject([
    { block: 'dut', code, step: 1, message: expect.stringContaining('showStatus') },
  ]);
  const result = await runBlock(type, { showStatus: true }, inputs);
  expect(result.status.re).toEqual([0, status, 0]);
  expect(result.diagnostics).toEqual([]);
});

test('a warning is given once, with its count and first step', async () => {
  const { out, diagnostics } = await runBlock('PseudoInverse', { tolerance: 0.5 }, { in: [2, 0.5, 4, 0] });
  expect(out.re).toEqual([0.5, 0, 0.25, 0]);
  expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'ill-conditioned', count: 2, step: 1 }]);
});

test.each([
  [
    'MatrixInverse',
    'ill-conditioned',
    {
      type: 'single',
      re: [
        [
          [1, 0],
          [0, 1e-8],
        ],
      ],
    },
  ],
  [
    'MatrixInverse',
    'ill-conditioned',
    [
      [
        [1, 0],
        [0, 1e-320],
      ],
    ],
  ],
  [
    'Determinant',
    'overflow',
    [
      [
        [1e300, 0],
        [0, 1e300],
      ],
    ],
  ],
  ['Cholesky', 'not-hermitian', [A]],
])('%s warns %s', async (type, code, input) => {
  expect(codes((await runBlock(type, {}, { in: input })).diagnostics)).toEqual([code]);
});

test('SVD’s E is a boolean that is true for an input that is not finite', async () => {
  const { E } = await runBlock('SVD', { showStatus: true }, { in: [1, Infinity, 0] });
  expect(E).toMatchObject({ type: 'boolean', re: [0, 1, 0] });
});

test('SVD reads a row as a column on request', async () => {
  const inputs = once({ in: [[3, 4]] });
  expect((await runBlock('SVD', {}, inputs)).U.shape).toEqual([1, 1]);
  const { U, V } = await runBlock('SVD', { rowAsColumn: true }, inputs);
  expect([magnitudes(U.re[0]), V.shape]).toEqual([near([[0.6], [0.8]]), [1, 1]]);
});

test('BidiagonalSVD applies its vectors to the given matrices', async () => {
  // B = diag(1, 2), so its vectors only swap the two directions.
  const inputs = once({ d: [[1, 2]], e: [[0]], Uin: [[3, 4]], VTin: [[5], [6]], Cin: [[7], [8]] });
  const { U, V, C } = await runBlock(
    'BidiagonalSVD',
    { updateU: true, updateVT: true, updateC: true },
    inputs,
  );
  expect([U, V, C].map(({ re }) => magnitudes(re[0]))).toEqual([[[4, 3]], [[6, 5]], [[8], [7]]]);
});

test('a block that is not activated does not meet its singular input', async () => {
  const inputs = { in: [0, 4, 0], activation: { type: 'boolean', re: [0, 1, 0] } };
  expect((await runBlock('MatrixInverse', { externalActivation: true }, inputs)).out.re).toEqual([
    0, 0.25, 0.25,
  ]);
});

test('each routine of Modelica’s LAPACK package leads to a block, and says how', () => {
  // Its dlange is a norm, which is not in this category.
  const routines = `dgbsv dgbsv_vec dgecon dgees dgeev dgeev_eigenValues dgeevx dgehrd dgels_vec dgelsy dgelsy_vec
    dgeqp3 dgeqrf dgesdd dgesv dgesv_vec dgesvd dgesvd_sigma dgesvx dgetrf dgetri dgetrs dgetrs_vec dggev dggevx
    dgglse_vec dgtsv dgtsv_vec dhgeqz dhseqr dorghr dorgqr dormhr dormqr dpotrf dtrevc dtrsen dtrsm dtrsyl`;
  const covered = standardBlocks.flatMap(({ aliases = [] }) =>
    aliases.filter(({ how }) => how).map(({ name }) => name),
  );
  expect(covered).toEqual(expect.arrayContaining(routines.split(/\s+/)));
});
