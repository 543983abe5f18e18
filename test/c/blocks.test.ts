import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test as anyTest } from 'vitest';
import { standardBlocks } from '../../src/blocks/index.ts';
import { defaultParams } from '../../src/engine/check/resolve-block.ts';
import { expectMatch } from '../support/c-build.ts';
import { sampled } from '../support/c-sample.ts';
import { blockModel, faultsOf } from '../support/models.ts';
import { HAS_LAPACK } from '../support/c-tools.ts';

const test = anyTest.runIf(HAS_LAPACK);

const zeros = (rows, columns) => [Array.from({ length: rows }, () => Array(columns).fill(0))];
/** Only an input's type and shape count, since the export makes its own noise. */
const input = (type, rows = 1, columns = 1, complex = false) => ({
  type,
  re: zeros(rows, columns),
  ...(complex && { im: zeros(rows, columns) }),
});

/** Several blocks side by side, which takes one run of gcc. */
function together(models) {
  const each = models.map(({ blocks, wires }, n) => ({
    blocks: blocks.map((block) => ({ ...block, id: `${block.id} ${n}` })),
    wires: wires.map(({ from, to }) => ({
      from: from.replace('.', ` ${n}.`),
      to: to.replace('.', ` ${n}.`),
    })),
  }));
  return {
    ...models[0],
    blocks: each.flatMap(({ blocks }) => blocks),
    wires: each.flatMap(({ wires }) => wires),
  };
}

describe('every block', () => {
  const SHAPES = [
    [1, 1],
    [3, 3],
    [4, 1],
    [3, 1],
  ];
  const DATA = { shape: [1, 1], encoding: 'int8', base64: btoa('varied bytes') };

  /** The block on the first shape of a type that it takes. */
  function fitted(block, type, complex) {
    // It stops the run on floating point that is not whole.
    if (block.type === 'BedrockMAC' && ['double', 'single'].includes(type)) return [];
    const { inputs, optional = [] } = block.ports(defaultParams(block));
    const params = {
      ...(block.params.data?.kind === 'data' && { data: DATA }),
      ...(block.params.showStatus && { showStatus: true }),
    };
    const needed = inputs.filter((port) => !optional.includes(port));
    const models = (block.category === 'Linear algebra' ? SHAPES.slice(1) : SHAPES).map((shape) => {
      const given = Object.fromEntries(needed.map((port) => [port, input(type, ...shape, complex)]));
      return blockModel(block.type, params, given).model;
    });
    return (
      [
        ...models,
        blockModel(
          block.type,
          params,
          Object.fromEntries(
            needed.map((port) => [port, input(/valid|enable|reset/i.test(port) ? 'boolean' : type)]),
          ),
        ).model,
      ].find((model) => faultsOf(model).length === 0) ?? []
    );
  }

  const computing = standardBlocks.filter(
    (block) => !block.role && !block.passage && block.ports(defaultParams(block)).outputs.length > 0,
  );
  const KINDS = [
    ['double'],
    ['single', true],
    ['fixdt(1,12,9)'],
    ['fixdt(1,90,70)', true],
    ['uint32'],
    ['boolean'],
  ];
  const categories = [...new Set(computing.map(({ category }) => category))];
  const groups = categories.flatMap((category) =>
    KINDS.flatMap(([type, complex]) => {
      const blocks = computing.filter((block) => block.category === category);
      const models = blocks.flatMap((block) => fitted(block, type, complex));
      return models.length > 0 ? { category, type, models } : [];
    }),
  );

  test('is in some group below', () => {
    const covered = new Set(groups.flatMap(({ models }) => models.map(({ blocks }) => blocks[0].type)));
    expect(computing.map(({ type }) => type).filter((type) => !covered.has(type))).toEqual([]);
  });

  test.concurrent.each(sampled(groups, 3))('of $category, in $type', async ({ models }) => {
    expect((await expectMatch(together(models), { steps: 70 })).steps).toBe(70);
  });
});

describe('every kernel', () => {
  const square = { in: [4, 4] };
  const system = { A: [5, 5], B: [5, 2] };
  const CALLS = [
    ...[1, 3, 15, 17, 100].flatMap((n) =>
      [false, true].map((inverse) => ['FFT', { inverse }, { in: [n, 2] }]),
    ),
    ...['1', '2', 'inf', 'frobenius', 'max'].flatMap((norm) =>
      [1, 3].map((rows) => ['MatrixNorm', { norm }, { in: [rows, 4] }]),
    ),
    ...[
      [1, 1],
      [2, 7],
      [40, 3],
      [30, 28],
    ].flatMap((shape) => [
      ...['none', 'economy', 'full'].map((vectors) => [
        'SVD',
        { vectors, diagonal: vectors === 'full' },
        { in: shape },
      ]),
      ['QRFactorization', {}, { in: shape }],
      ['QRFactorization', { pivoting: false, economy: true }, { in: shape }],
      ['LUFactorization', {}, { in: shape }],
      ['PseudoInverse', {}, { in: shape }],
      ['LeastSquares', {}, { A: shape, B: [shape[0], 30] }],
      ['MatrixDivision', { side: 'right' }, { in1: [2, shape[1]], in2: shape }],
    ]),
    ['SVD', { rowAsColumn: true }, { in: [1, 4] }],
    ['PseudoInverse', { tolerance: 0.8 }, square],
    ['LeastSquares', { rcond: 0.4 }, system],
    ...[1, 30].flatMap((n) => [
      ...['MatrixInverse', 'Determinant', 'MatrixExponential', 'Hessenberg', 'Cholesky'].map((type) => [
        type,
        {},
        { in: [n, n] },
      ]),
      ['Eigenvalues', { vectors: true, leftVectors: true, conditions: true }, { in: [n, n] }],
      ['GeneralizedEigenvalues', { vectors: true, leftVectors: true }, { A: [n, n], B: [n, n] }],
      ['Sylvester', {}, { A: [n, n], B: [n, n], C: [n, n] }],
      ['Schur', { order: 'left-half-plane', eigenvalues: true }, { in: [n, n] }],
      [
        'Solve',
        { structure: 'banded', lowerBands: 28, upperBands: 40, refine: true },
        { A: [n, n], B: [n, n] },
      ],
    ]),
    ['Eigenvalues', { leftVectors: true, diagonal: true }, square],
    ['GeneralizedEigenvalues', { leftVectors: true }, { A: [3, 3], B: [3, 3] }],
    ['Schur', { order: 'inside-unit-circle' }, square],
    ['Sylvester', { sign: -1, formA: 'adjoint', formB: 'transposed' }, { A: [3, 3], B: [2, 2], C: [3, 2] }],
    ['ReciprocalCondition', { norm: 'inf' }, square],
    ...['general', 'upper', 'lower', 'tridiagonal'].flatMap((structure) => [
      ['Solve', { structure, refine: true, transpose: true }, system],
      ['Solve', { structure, side: 'right' }, { A: [5, 5], B: [2, 5] }],
    ]),
    ['Solve', { structure: 'lu' }, { L: [2, 2], U: [2, 2], E: [2, 2], B: [2, 1] }],
    ['ConstrainedLeastSquares', {}, { A: [6, 4], c: [1, 6], B: [2, 4], d: [2, 1] }],
    ['BidiagonalSVD', { upper: false }, { d: [5, 1], e: [4, 1] }],
    ['BidiagonalSVD', { updateVT: true, updateC: true }, { d: [3, 1], e: [2, 1], VTin: [3, 5], Cin: [3, 2] }],
    [
      'BidiagonalSVD',
      { updateU: true, updateVT: true },
      { d: [30, 1], e: [29, 1], Uin: [1, 30], VTin: [30, 1] },
    ],
  ];
  const KINDS = [
    ['double', false],
    ['single', true],
    ['double', true],
    ['single', false],
  ];

  function modelOf([block, params, shapes], type, complex) {
    const given = Object.entries(shapes).map(([port, shape]) => [port, input(type, ...shape, complex)]);
    const status = block !== 'FFT' && { showStatus: true };
    return blockModel(block, { ...params, ...status }, Object.fromEntries(given)).model;
  }

  test.concurrent.each(sampled(KINDS, 1))('on noise in %s, complex: %s', async (type, complex) => {
    const models = sampled(CALLS, 16).map((call) => modelOf(call, type, complex));
    expect((await expectMatch(together(models), { steps: 3 })).steps).toBe(3);
  });

  const PLAIN = [
    [4, 1, 0],
    [1, 3, -1],
    [0, -1, 2],
  ];
  const AWKWARD = [
    PLAIN,
    ...[0, 1e30, 1e-30, 1e300, 1e-300, NaN, Infinity].map((factor) =>
      PLAIN.map((row) => row.map((x) => x * factor)),
    ),
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    [
      [1, 2, 3],
      [4, 5, 6],
      [7, 8, 9],
    ],
    [
      [1, 1, 1],
      [1, 1, 1],
      [1, 1, 1],
    ],
    [
      [2, 1, 0],
      [0, 2, 1],
      [0, 0, 2],
    ],
    [
      [0, 1, 0],
      [0, 0, 1],
      [1, 0, 0],
    ],
    [
      [1, 0, 0],
      [1e8, -1, 0],
      [1, 2, 1e-8],
    ],
  ];
  const ON_SQUARES = [
    ...['SVD', 'QRFactorization', 'LUFactorization', 'PseudoInverse', 'MatrixInverse', 'Determinant'].map(
      (type) => [type],
    ),
    ...['MatrixExponential', 'Hessenberg', 'Cholesky', 'ReciprocalCondition', 'MatrixNorm', 'FFT'].map(
      (type) => [type],
    ),
    ['Eigenvalues', { vectors: true, leftVectors: true, conditions: true }],
    ['Schur', { order: 'inside-unit-circle', eigenvalues: true }],
    ['GeneralizedEigenvalues', { vectors: true }, ['A', 'B']],
    ['Solve', { refine: true }, ['A', 'B']],
    ['LeastSquares', {}, ['A', 'B']],
    ['Sylvester', {}, ['A', 'B', 'C']],
  ].map(([type, params = {}, ports = ['in']]) => [
    type,
    params,
    Object.fromEntries(ports.map((port) => [port, [3, 3]])),
  ]);

  test.concurrent.each(sampled(KINDS, 1))('on awkward matrices in %s, complex: %s', async (type, complex) => {
    const model = together(ON_SQUARES.map((call) => modelOf(call, type, complex)));
    const lu = `dut ${ON_SQUARES.findIndex(([block]) => block === 'LUFactorization')}`;
    model.blocks.push(
      { id: 'solve', type: 'Solve', params: { structure: 'lu', showStatus: true } },
      { id: 'x', type: 'Output' },
    );
    model.wires.push({ from: `${lu}.U`, to: 'solve.B' }, { from: 'solve.X', to: 'x.in' });
    for (const port of ['L', 'U', 'E']) model.wires.push({ from: `${lu}.${port}`, to: `solve.${port}` });
    // With this imaginary part, a symmetric matrix is Hermitian.
    const im = AWKWARD.map((a) => a.map((row, i) => row.map((x, j) => (x * (i - j)) / 4)));
    const ids = model.blocks
      .filter((block) => block.type === 'Input' && !/^to [BC]/.test(block.id))
      .map(({ id }) => id);
    const inputs = Object.fromEntries(ids.map((id) => [id, { re: AWKWARD, ...(complex && { im }) }]));
    expect((await expectMatch(model, { inputs, steps: AWKWARD.length })).steps).toBe(AWKWARD.length);
  });
});

describe('every example', () => {
  const folder = new URL('../../public/examples/', import.meta.url);
  const names = readdirSync(folder).filter((name) => name.endsWith('.sigloom.json'));
  test.concurrent.each(sampled(names, 2))('%s', async (name) => {
    await expectMatch(JSON.parse(readFileSync(new URL(name, folder), 'utf8')));
  });
});
