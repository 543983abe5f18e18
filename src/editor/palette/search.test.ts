import { expect, test } from 'vitest';
import { standardBlocks } from '../../blocks/index.ts';
import { COMMON_TYPES, searchBlocks } from './search.ts';

const first = (query) => searchBlocks(standardBlocks, query)[0];

test('every block is found first by its own name', () => {
  const types = standardBlocks.map(({ type }) => type);
  expect(types.map((type) => first(type).definition.type)).toEqual(types);
  expect(types).toEqual(expect.arrayContaining(COMMON_TYPES));
});

test.each([
  ['mult', 'Product'],
  ['c', 'Convert'],
  ['least squares', 'LeastSquares'],
  ['matrix gain', 'MatrixGain'],
  ['sine wave', 'Sine'],
  ['CUMSUM', 'CumulativeSum'],
  ['zgeev', 'Eigenvalues'],
  ['sgesvd', 'SVD'],
  ['Demux', 'MatrixExtractor'],
  ['gian', 'Gain'],
  ['dely', 'Delay'],
  ['scoope', 'Scope'],
  ['noize', 'Noise'],
  ['sqrt', 'MathFunction', { function: 'sqrt' }],
  ['cos', 'Trigonometry', { function: 'cos' }],
  ['rms', 'Statistics', { statistic: 'rms' }],
  ['subtract', 'Sum', { signs: '+-' }],
  ['divide', 'Product', { operators: '*/' }],
  ['gain 0.5', 'Gain', { gain: 0.5 }],
  ['gain k', 'Gain', { gain: 'k' }],
  ['gain alpha', 'Gain', { gain: 'alpha' }],
  ['const [1 2; 3 4]', 'Constant', { value: '[1 2; 3 4]' }],
  ['convert Q15', 'Convert', { outputType: 'Q15' }],
  ['fir fir1(8, 0.2)', 'FIR', { coefficients: 'fir1(8, 0.2)' }],
  ['noise uniform', 'Noise', { distribution: 'uniform' }],
  ['from m', 'From', { tag: 'm' }],
  ['Sine Wave', 'Sine'],
  ['sum e', 'SumElements'],
  ['goto 1', 'Goto', { tag: '1' }],
])('%s finds %s', (query, type, params) => {
  const found = first(query);
  expect([found.definition.type, found.params]).toEqual([type, params]);
});
