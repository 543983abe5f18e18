import { describe, expect, test } from 'vitest';
import { diagram, errorsOf, faultOf, runBlock, simulateBoth } from '../../../test/support/models.ts';

const A = [
  [1, 2, 3],
  [4, 5, 6],
];

describe('moving elements keeps every bit of every type', () => {
  // Each layout numbers the elements of `in`, and 0 stands for zero.
  const LAYOUTS = [
    [
      'Transpose',
      { conjugate: false },
      A,
      [
        [1, 4],
        [2, 5],
        [3, 6],
      ],
    ],
    [
      'MatrixReshape',
      { shape: '[-1 2]' },
      A,
      [
        [1, 5],
        [4, 3],
        [2, 6],
      ],
    ],
    [
      'MatrixExtractor',
      { rows: 'end:-1:1', columns: '[3 1 1]' },
      A,
      [
        [6, 4, 4],
        [3, 1, 1],
      ],
    ],
    ['MatrixExtractor', { rows: 2, columns: '[true false true]' }, A, [[4, 6]]],
    [
      'DiagonalMatrix',
      {},
      [[1, 2]],
      [
        [1, 0],
        [0, 2],
      ],
    ],
    [
      'TriDiagExtraction',
      {},
      A,
      [
        [1, 0, 0],
        [4, 5, 0],
      ],
    ],
    [
      'TriDiagExtraction',
      { part: 'upper' },
      A,
      [
        [1, 2, 3],
        [0, 5, 6],
      ],
    ],
    [
      'TriDiagExtraction',
      { part: 'diagonal' },
      A,
      [
        [1, 0, 0],
        [0, 5, 0],
      ],
    ],
  ];
  const TYPES = [
    ['double', ['re', 'im'], (n) => (n === 2 ? 'NaN' : n / 3)],
    ['boolean', ['re'], (n) => n % 2],
    ['sfix100_En7', ['storedRe', 'storedIm'], (n) => String(BigInt(-n) * (2n ** 96n + 1n))],
  ];

  describe.each(TYPES)('%s', (type, parts, element) => {
    const signal = (layout) => ({
      type,
      ...Object.fromEntries(parts.map((part) => [part, [layout.map((row) => row.map(element))]])),
    });

    test.each(LAYOUTS)('%s %j', async (block, params, from, to) => {
      expect((await runBlock(block, params, { in: signal(from) })).out).toMatchObject(signal(to));
    });

    test('Assignment and MatrixConcatenation', async () => {
      const assigned = await runBlock(
        'Assignment',
        { columns: 2 },
        { in: signal(A), value: signal([[7, 0]]) },
      );
      expect(assigned.out).toMatchObject(
        signal([
          [1, 7, 3],
          [4, 0, 6],
        ]),
      );
      const joined = await runBlock(
        'MatrixConcatenation',
        { direction: 'vertical' },
        { in1: signal(A), in2: signal([[7, 0, 1]]) },
      );
      expect(joined.out).toMatchObject(signal([...A, [7, 0, 1]]));
    });
  });

  test.each([
    'Transpose',
    'MatrixReshape',
    'MatrixExtractor',
    'DiagonalMatrix',
    'TriDiagExtraction',
    'Sort',
    'MaxElements',
    'MinElements',
    'CumulativeSum',
    'SumElements',
    'MatrixNorm',
    'MatrixProduct',
  ])('%s passes a 1×1 input', async (block) => {
    expect((await runBlock(block, {}, { in: [7, 2] })).out.re).toEqual([7, 2]);
  });
});

test('a conjugate is a bit wider, or else casts', async () => {
  const inputs = { in: { type: 'int8', re: [1], im: [-128] } };
  expect((await runBlock('Transpose', {}, inputs)).out).toMatchObject({ type: 'sfix9', im: [128] });
  expect(
    (await runBlock('Transpose', { outputType: 'input', overflow: 'saturate' }, inputs)).out,
  ).toMatchObject({ type: 'int8', im: [127] });
});

test('inputs of different types meet in one that holds them all', async () => {
  const inputs = {
    in1: { type: 'uint8', re: [255] },
    in2: { type: 'fixdt(1,4,3)', re: [-0.125], im: [0.5] },
  };
  expect((await runBlock('MatrixConcatenation', {}, inputs)).out).toMatchObject({
    type: 'sfix12_En3',
    re: [[[255, -0.125]]],
    im: [[[0, 0.5]]],
  });
});

test('wrong shapes are refused while editing', () => {
  expect(faultOf('MatrixReshape', { shape: '[4 -1]' }, { in: [A] }).message).toMatch(
    /6 elements, and 4 does not divide/,
  );
  expect(faultOf('MatrixReshape', { shape: '[2 2]' }, { in: [A] }).message).toMatch(/this shape has 4/);
  expect(faultOf('MatrixReshape', { shape: '[-1 -1]' }, { in: [A] })).toMatchObject({ parameter: 'shape' });
  expect(faultOf('DiagonalMatrix', {}, { in: [A] }).message).toMatch(/Wire a vector/);
  expect(faultOf('MatrixConcatenation', {}, { in1: [A], in2: [1] }).message).toMatch(/Give in2 2 rows/);
  expect(faultOf('Assignment', { rows: 1 }, { in: [A], value: [[[1, 2]]] }).message).toMatch(
    /value is 1×2, and the selection is 1×3/,
  );
});

describe('indices', () => {
  test.each([
    ['0:1', /0 is not one of the rows/],
    ['end + 1', /3 is not one of the rows/],
    ['1.5', /1.5 is not/],
    ['2:1', /selects nothing/],
    ['1i', /real number/],
    ['1:n', /Unknown name/],
  ])('rows %s is refused', (rows, message) => {
    expect(faultOf('MatrixExtractor', { rows }, { in: [A] })).toMatchObject({
      parameter: 'rows',
      message: expect.stringMatching(message),
    });
  });

  test.each(['double', 'uint8', 'fixdt(1,80,70)'])('come from a %s port', async (type) => {
    const params = { rowsFrom: 'port', columnsFrom: 'start-port', columnCount: 2 };
    const inputs = {
      in: [A, A],
      rows: { type, re: [[[2, 1]], [[2, 2]]] },
      firstColumn: { type, re: [1, 2] },
    };
    expect((await runBlock('MatrixExtractor', params, inputs)).out.re).toEqual([
      [
        [4, 5],
        [1, 2],
      ],
      [
        [5, 6],
        [5, 6],
      ],
    ]);
  });

  test.each([0, 3, 1.5, -1, NaN, Infinity, 2 ** 32 + 1])(
    '%d from a port stops the run, and names the step',
    async (bad) => {
      const extracting = runBlock(
        'MatrixExtractor',
        { rowsFrom: 'port' },
        { in: [A, A, A], rows: [1, 2, bad] },
      );
      const [error] = await errorsOf(extracting);
      expect(error).toMatchObject({ code: 'index-out-of-range', block: 'dut', step: 2 });
      expect(error.message).toMatch(/step 2.*from 1 to 2/);
      const assigning = runBlock(
        'Assignment',
        { columnsFrom: 'start-port', rows: 1 },
        { in: [A, A], value: [[[0, 0]], [[0, 0]]], firstColumn: [2, bad] },
      );
      expect(await errorsOf(assigning)).toMatchObject([{ code: 'index-out-of-range', step: 1 }]);
    },
  );

  test('a port that cannot hold indices is refused', () => {
    const refusal = (params, inputs) => faultOf('MatrixExtractor', params, { in: [A], ...inputs }).message;
    expect(refusal({ rowsFrom: 'port' }, { rows: { type: 'boolean', re: [1] } })).toMatch(/boolean/);
    expect(refusal({ rowsFrom: 'start-port' }, { firstRow: [[[1, 2]]] })).toMatch(/1×1/);
    expect(refusal({ rowsFrom: 'start-port', rowCount: 3 }, { firstRow: [1] })).toMatch(/cannot fit/);
  });

  test('in Assignment the last of a repeated index wins, and a 1×1 value fills', async () => {
    expect(
      (await runBlock('Assignment', { rows: 1, columns: '[2 2]' }, { in: [A], value: [[[8, 9]]] })).out.re,
    ).toEqual([
      [
        [1, 9, 3],
        [4, 5, 6],
      ],
    ]);
    expect((await runBlock('Assignment', { columns: '2:end' }, { in: [A], value: [0] })).out.re).toEqual([
      [
        [1, 0, 0],
        [4, 0, 0],
      ],
    ]);
  });

  test('Assignment and a Delay make a memory', async () => {
    const model = diagram(
      {
        address: ['Sequence', { values: '[3 1 3]' }],
        data: ['Sequence', { values: '[7 8 9]', outputType: 'int8' }],
        write: ['Assignment', { columnsFrom: 'port' }],
        memory: ['Delay', { initial: 'zeros(1, 3)' }],
        y: ['Output'],
      },
      ['address -> write.columns', 'data -> write.value', 'memory -> write', 'write -> memory', 'write -> y'],
    );
    expect((await simulateBoth(model, { steps: 3 })).outputs.y).toMatchObject({
      type: 'int8',
      re: [[[0, 0, 7]], [[8, 0, 7]], [[8, 0, 9]]],
    });
  });
});
