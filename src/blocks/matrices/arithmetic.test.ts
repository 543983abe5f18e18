import { describe, expect, test } from 'vitest';
import { errorsOf, faultOf, runBlock } from '../../../test/support/models.ts';

const A = [
  [1, 2, 3],
  [4, 5, 6],
];
const B = [
  [1, 0],
  [-1, 2],
  [3, 1],
];
const LEAST = -(2n ** 63n);
const stored = (rows) => [rows.map((row) => row.map(String))];

describe('MatrixProduct', () => {
  test.each([
    ['columns', [[4, 10, 18]]],
    ['rows', [[6], [120]]],
    ['all', 720],
  ])('along %s', async (along, expected) => {
    expect((await runBlock('MatrixProduct', { along }, { in: [A] })).out.re).toEqual([expected]);
  });

  test('casts the running product, but not the last one, to the intermediate type', async () => {
    // 1.25 · 1.25 = 1.5625 floors to 1.5, and 1.5 · 1.25 = 1.875 is kept whole.
    const { out } = await runBlock(
      'MatrixProduct',
      {},
      { in: { type: 'fixdt(1,8,2)', re: [[[1.25], [1.25], [1.25]]] } },
    );
    expect(out).toMatchObject({ type: 'sfix16_En4', re: [1.875] });
  });

  test('a last product that only the intermediate type cannot hold is no overflow', async () => {
    const { out, diagnostics } = await runBlock(
      'MatrixProduct',
      { overflow: 'error' },
      { in: { type: 'int8', re: [[[100], [100]]] } },
    );
    expect([out.re, diagnostics]).toEqual([[10000], []]);
  });

  test('one element passes through the intermediate type, and floating point ignores every type', async () => {
    const params = { intermediateType: 'int8', outputType: 'fixdt(1,16,8)' };
    expect(
      (await runBlock('MatrixProduct', params, { in: { type: 'fixdt(1,8,2)', re: [1.75] } })).out.re,
    ).toEqual([1]);
    expect(
      (await runBlock('MatrixProduct', params, { in: { type: 'single', re: [1.75] } })).out,
    ).toMatchObject({ type: 'single', re: [1.75] });
  });
});

describe('MatrixMultiplication', () => {
  const transposed = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));

  test.each([
    ['**', A, B],
    ['T*', transposed(A), B],
    ['*T', A, transposed(B)],
    ['TT', transposed(A), transposed(B)],
  ])('%s', async (operators, a, b) => {
    const { out } = await runBlock('MatrixMultiplication', { operators }, { in1: [a], in2: [b] });
    expect(out.re).toEqual([
      [
        [8, 7],
        [17, 16],
      ],
    ]);
  });

  test.each(['double', 'int8', 'uint8'])('H conjugates %s without loss', async (type) => {
    const inputs = {
      in1: { type, re: [[[1], [0]]], im: [[[2], [100]]] },
      in2: { type, re: [[[3], [100]]], im: [[[4], [0]]] },
    };
    const { out, diagnostics } = await runBlock('MatrixMultiplication', { operators: 'H*' }, inputs);
    expect([out.re, out.im, diagnostics]).toEqual([[11], [-10002], []]);
  });

  test('is exact at 129 bits', async () => {
    const in1 = { type: 'int64', storedRe: stored([[LEAST], [LEAST]]) };
    const { out } = await runBlock('MatrixMultiplication', { operators: 'T*' }, { in1, in2: in1 });
    expect(out).toMatchObject({ type: 'sfix129', storedRe: [String(2n ** 127n)] });
  });

  test('a chain goes from left to right, and a 1×1 input scales', async () => {
    const [in1, in2, in3] = [A, B, -2].map((value) => ({ type: 'int8', re: [value] }));
    const { out } = await runBlock('MatrixMultiplication', { operators: '***' }, { in1, in2, in3 });
    expect(out).toMatchObject({
      type: 'sfix26',
      re: [
        [
          [-16, -14],
          [-34, -32],
        ],
      ],
    });
  });

  test('one input is only transposed or inverted', async () => {
    expect((await runBlock('MatrixMultiplication', { operators: 'T' }, { in1: [A] })).out.re).toEqual([
      transposed(A),
    ]);
    expect((await runBlock('MatrixMultiplication', { operators: '/' }, { in1: [4] })).out.re).toEqual([0.25]);
  });

  test('a singular divisor stops the run, or shows at the status port', async () => {
    const inputs = {
      in1: [
        [
          [2, 0],
          [0, 4],
        ],
        [
          [1, 2],
          [2, 4],
        ],
      ],
      in2: [
        [[1], [1]],
        [[1], [1]],
      ],
    };
    const errors = await errorsOf(runBlock('MatrixMultiplication', { operators: '/*' }, inputs));
    expect(errors).toMatchObject([{ code: 'singular', block: 'dut', step: 1 }]);
    const { out, status } = await runBlock(
      'MatrixMultiplication',
      { operators: '/*', showStatus: true },
      inputs,
    );
    expect([out.re, status.re]).toEqual([
      [
        [[0.5], [0.25]],
        [['NaN'], ['NaN']],
      ],
      [0, 2],
    ]);
  });

  test('refuses what does not fit, and names the fix', () => {
    expect(faultOf('MatrixMultiplication', {}, { in1: [A], in2: [A] })).toMatchObject({
      port: 'in2',
      message: expect.stringMatching(/2×3.*2×3.*transpose/),
    });
    expect(faultOf('MatrixMultiplication', { operators: '/*' }, { in1: [A], in2: [A] }).message).toMatch(
      /not square/,
    );
    const whole = { type: 'int8', re: [1] };
    expect(faultOf('MatrixMultiplication', { operators: '*/' }, { in1: whole, in2: whole }).message).toMatch(
      /in2 is int8.*Convert/,
    );
  });
});

describe('MatrixGain', () => {
  test.each([
    ['left', '[1 -1]', [[-3, -3, -3]]],
    ['right', '[1; 0; 2]', [[7], [16]]],
    [
      'elementwise',
      '[1 0 1; 0 1 0]',
      [
        [1, 0, 3],
        [0, 5, 0],
      ],
    ],
    [
      'left',
      '2',
      [
        [2, 4, 6],
        [8, 10, 12],
      ],
    ],
  ])('%s by %s', async (multiply, gain, expected) => {
    for (const type of ['double', 'int16']) {
      expect((await runBlock('MatrixGain', { multiply, gain }, { in: { type, re: [A] } })).out.re).toEqual([
        expected,
      ]);
    }
  });

  test('quantizes the gain at best precision', async () => {
    // 0.3 is 77/256 in eight bits, and -0.1 is -26/256.
    const { out } = await runBlock(
      'MatrixGain',
      { gain: '[0.3 -0.1]' },
      { in: { type: 'int8', re: [[[1], [2]]] } },
    );
    expect(out).toMatchObject({ type: 'sfix17_En8', storedRe: ['25'] });
  });

  test('refuses a gain that does not fit', () => {
    expect(faultOf('MatrixGain', { gain: '[1 2 3]' }, { in: [A] }).message).toMatch(
      /gain is 1×3 and in is 2×3/,
    );
  });
});

describe('sums', () => {
  test.each([
    ['all', 21],
    ['columns', [[5, 7, 9]]],
    ['rows', [[6], [15]]],
  ])('SumElements along %s', async (along, expected) => {
    expect((await runBlock('SumElements', { along }, { in: [A] })).out.re).toEqual([expected]);
  });

  test('SumElements counts booleans, and is exact above 64 bits', async () => {
    expect(
      (await runBlock('SumElements', {}, { in: { type: 'boolean', re: [[[1, 1, 0, 1]]] } })).out.re,
    ).toEqual([3]);
    const { out } = await runBlock(
      'SumElements',
      {},
      { in: { type: 'int64', storedRe: stored([[LEAST, LEAST, LEAST]]) } },
    );
    expect(out).toMatchObject({ type: 'sfix66', storedRe: [String(3n * LEAST)] });
  });

  test('CumulativeSum saturates at each element, and starts afresh at each step', async () => {
    const row = [[100, 100, -100]];
    const { out, diagnostics } = await runBlock(
      'CumulativeSum',
      { accumulatorType: 'input', overflow: 'saturate' },
      { in: { type: 'int8', re: [row, row] } },
    );
    expect(out.re).toEqual([[[100, 127, 27]], [[100, 127, 27]]]);
    expect(diagnostics).toMatchObject([{ code: 'overflow', count: 2 }]);
  });

  test.each([
    [
      'first',
      [
        [1, 2, 3],
        [5, 7, 9],
      ],
    ],
    [
      'rows',
      [
        [1, 3, 6],
        [4, 9, 15],
      ],
    ],
    [
      'all',
      [
        [1, 7, 15],
        [5, 12, 21],
      ],
    ],
  ])('CumulativeSum along %s', async (along, expected) => {
    expect((await runBlock('CumulativeSum', { along }, { in: [A] })).out.re).toEqual([expected]);
  });
});

describe('CrossProduct', () => {
  test.each(['double', 'uint8'])('of %s, in the shape of in1', async (type) => {
    const { out } = await runBlock(
      'CrossProduct',
      {},
      { in1: { type, re: [[[1, 2, 3]]] }, in2: { type, re: [[[4], [5], [6]]] } },
    );
    expect(out.re).toEqual([[[-3, 6, -3]]]);
  });

  test('refuses other lengths', () => {
    expect(faultOf('CrossProduct', {}, { in1: [[[1, 2, 3]]], in2: [[[1, 2]]] })).toMatchObject({
      port: 'in2',
    });
  });
});

describe('ZeroToCoef', () => {
  test.each(['double', 'fixdt(1,8,4)'])('of %s roots', async (type) => {
    expect((await runBlock('ZeroToCoef', {}, { in: { type, re: [[[1, 2, -0.5]]] } })).out.re).toEqual([
      [[1, -2.5, 0.5, 1]],
    ]);
    const { out } = await runBlock('ZeroToCoef', {}, { in: { type, re: [[[1], [1]]], im: [[[2], [-2]]] } });
    expect([out.re.flat(2), out.im.flat(2).map(Math.abs)]).toEqual([
      [1, -2, 5],
      [0, 0, 0],
    ]);
  });

  test('full precision holds the largest roots: (x + 128)²⁰', async () => {
    const { out, diagnostics } = await runBlock(
      'ZeroToCoef',
      {},
      { in: { type: 'int8', re: [[Array(20).fill(-128)]] } },
    );
    const [[coefficients]] = out.storedRe;
    expect([coefficients[10], coefficients[20], diagnostics]).toEqual([
      String(184756n * 128n ** 10n),
      String(128n ** 20n),
      [],
    ]);
  });

  test('one root gives a column', async () => {
    expect((await runBlock('ZeroToCoef', {}, { in: [3] })).out.re).toEqual([[[1], [-3]]]);
  });
});

describe('MatrixNorm', () => {
  const M = [
    [1, -2, 3],
    [-4, 5, -6],
  ];

  // The 2-norm is the root of the larger eigenvalue of M Mᵀ = [14 -32; -32 77].
  test.each([
    ['1', 9],
    ['inf', 15],
    ['max', 6],
    ['frobenius', Math.sqrt(91)],
    ['2', Math.sqrt((91 + Math.sqrt(8065)) / 2)],
  ])('%s', async (norm, expected) => {
    expect((await runBlock('MatrixNorm', { norm }, { in: [M] })).out.re[0]).toBeCloseTo(expected, 12);
  });

  test.each([
    ['1', M, 9],
    ['inf', M, 15],
    ['max', M, 6],
    ['1', [[-128, -128]], 256],
    ['inf', [[-128, 3]], 128],
    ['inf', [[-128], [3]], 128],
  ])('%s of fixed point %j', async (norm, value, expected) => {
    expect((await runBlock('MatrixNorm', { norm }, { in: { type: 'int8', re: [value] } })).out.re).toEqual([
      expected,
    ]);
  });

  test('passes NaN on, survives 1e300, and tells of overflow', async () => {
    const rows = [[[3e300, 4e300]], [[NaN, 1]], [[1.5e308, 1.5e308]]];
    const { out, status, diagnostics } = await runBlock('MatrixNorm', { showStatus: true }, { in: rows });
    expect(out.re[0] / 5e300).toBeCloseTo(1, 14);
    expect([out.re.slice(1), status.re]).toEqual([
      ['NaN', 'Inf'],
      [0, 1, 8],
    ]);
    expect(diagnostics).toMatchObject([{ code: 'overflow', step: 2 }]);
  });

  test('refuses a root in fixed point', () => {
    expect(faultOf('MatrixNorm', {}, { in: { type: 'int8', re: [M] } }).message).toMatch(/int8.*Convert/);
  });
});
