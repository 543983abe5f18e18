import { expect, test } from 'vitest';
import { diagram } from '../../../test/support/models.ts';
import { checkModel } from '../../engine/check/index.ts';
import { compile } from '../../engine/compile/index.ts';
import { walk } from '../../engine/ir/program.ts';
import { readModel } from '../../engine/model/index.ts';
import { runToEnd } from '../../engine/run/result.ts';
import { startRun } from '../../engine/run/start.ts';
import { standardBlocks } from '../index.ts';

function statementCount(type, params, shape) {
  const { inputs } = checkModel(diagram({ dut: [type, params] }), standardBlocks).blocks.get('dut').ports;
  const model = diagram({ x: ['Input', { shape, complex: true }], dut: [type, params], y: ['Output'] }, [
    ...inputs.map((port) => `x -> dut.${port}`),
    'dut -> y',
  ]);
  const checked = checkModel(readModel(model), standardBlocks);
  expect(checked.diagnostics).toEqual([]);
  let count = 0;
  for (const { body } of compile(checked).program.sections) walk(body, () => count++);
  return count;
}

const OF_MATRICES =
  'MatrixProduct MatrixMultiplication MatrixGain Transpose MatrixReshape MaxElements SumElements CumulativeSum MatrixExtractor Assignment MatrixConcatenation TriDiagExtraction Sort MatrixNorm FFT WindowFcn';

test.each([
  ...OF_MATRICES.split(' ').map((type) => [type, {}, 'n']),
  ['MatrixExpression', { expression: "sort(u1 * u1' + sin(rot90(u1))) - [u1(:, 2:end), mean(u1, 2)]" }, 'n'],
  ['DiagonalMatrix', {}, '1'],
  ['ZeroToCoef', {}, '1'],
])('the code of %s does not grow with the matrix', (type, params, columns) => {
  const [small, large] = [40, 200].map((n) =>
    statementCount(type, params, `[${n} ${columns.replace('n', n)}]`),
  );
  expect(large).toBeLessThanOrEqual(small);
  expect(large).toBeLessThan(1000);
});

test('Sort orders half a million elements, which a quadratic sort would take minutes over', async () => {
  // Multiplying by 7919 shuffles the remainders of a prime.
  const prime = 500009;
  const model = diagram(
    {
      x: ['Constant', { value: `mod((1:${prime})' * 7919, ${prime})` }],
      sort: ['Sort'],
      steps: ['MatrixExpression', { expression: '[u1(1), u1(end), nnz(diff(u1) ~= 1)]' }],
      y: ['Output'],
    },
    ['x -> sort', 'sort -> steps.in1', 'steps -> y'],
  );
  const { outputs } = runToEnd(await startRun(readModel(model), standardBlocks, { steps: 1 })).toJSON();
  expect(outputs.y.re).toEqual([[[0, prime - 1, 0]]]);
});
