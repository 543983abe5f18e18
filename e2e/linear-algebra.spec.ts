import { expect, test } from './support/test.ts';

const model = {
  blocks: [
    { id: 'matrix', type: 'Constant', params: { value: '[1 2; 2 4]' } },
    { id: 'inverse', type: 'PseudoInverse' },
    { id: 'shown', type: 'Display' },
  ],
  wires: [
    { from: 'matrix.out', to: 'inverse.in' },
    { from: 'inverse.out', to: 'shown.in' },
  ],
};

test('LAPACK runs in the worker, and its warning reaches the problem list', async ({ editor }) => {
  await editor.open(model);
  await editor.run();
  // The pseudo-inverse of a matrix of rank one is its transpose over the sum of its squares, here 25.
  await expect(editor.block('shown')).toContainText(/0\.04\s*0\.08\s*0\.08\s*0\.16/);
  await expect(editor.problems).toContainText('A singular value was at or below the tolerance');
});
