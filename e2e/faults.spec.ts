import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

test('a bad expression shows on its block, and the list jumps to the field', async ({ editor, page }) => {
  await editor.open(
    placedModel({ x: ['Sine', 0, 0], far: ['Gain', 4000, 2000, { gain: '2 * (3 + nope)' }] }, ['x > far']),
  );
  await page.keyboard.press('1');
  await expect(editor.block('far')).not.toBeInViewport();
  await editor.problems.getByRole('button', { name: /far, gain:.*nope/ }).click();
  await expect(editor.block('far')).toBeInViewport();
  await expect(editor.block('far').getByTitle(/nope/)).toBeVisible();
  const field = editor.inspector.getByLabel('Gain', { exact: true });
  await expect(field).toBeFocused();
  await expect(field).toHaveAttribute('aria-invalid', 'true');
  await page.keyboard.type('3\n');
  await expect(editor.problems).toHaveText('No problems');
});

test('mismatched shapes and an algebraic loop are named, and marked on their blocks', async ({ editor }) => {
  const blocks = {
    a: ['Constant', 0, 0, { value: '[1 2]' }],
    b: ['Constant', 0, 120, { value: '[1 2 3]' }],
    add: ['Sum', 200, 0],
    g: ['Gain', 360, 120],
  };
  await editor.open(placedModel(blocks, ['a > add.in1', 'b > add.in2', 'add > g']));
  await expect(editor.problems).toContainText('add: in1 is 1×2 but in2 is 1×3');
  await editor.wire('g.out', 'add.in2');
  await expect(editor.problems).not.toContainText('1×3');
  await editor.problems.getByRole('button', { name: /loop/ }).click();
  await expect(editor.selectedBlocks).toHaveCount(2);
  for (const id of ['add', 'g']) await expect(editor.block(id)).toHaveClass(/error/);
});

test('an unknown block or parameter opens as a fault, and is saved back whole', async ({ editor }) => {
  const model = placedModel(
    {
      x: ['Sine', 0, 0, { wobble: { depth: [1, 2] } }],
      '<b>w</b>': ['Warp', 200, 0, { factor: 9 }],
      y: ['Output', 400, 10],
    },
    ['x > <b>w</b>.flux', '<b>w</b>.tachyons > y'],
    { futureKey: { kept: true } },
  );
  await editor.open(model);
  await expect(editor.problems).toContainText('<b>w</b>: There is no block type "Warp"');
  await expect(editor.problems).toContainText('x, wobble: Sine has no such parameter');
  await expect(editor.port('<b>w</b>.tachyons')).toBeVisible();
  expect(await editor.model()).toMatchObject(model);

  await editor.select('x');
  await editor.inspector.getByRole('button', { name: 'Remove wobble' }).click();
  await expect(editor.problems).not.toContainText('wobble');
});

test('a wire to a block that does not exist can be removed', async ({ editor }) => {
  await editor.open(placedModel({ x: ['Sine', 0, 0], y: ['Output', 200, 10] }, ['x > y', 'x > ghost']));
  await expect(editor.problems).toContainText('"ghost" that does not exist');
  await editor.problems.getByRole('button', { name: 'Remove wires to missing blocks' }).click();
  expect(await editor.wires()).toEqual(['x.out > y.in']);
});

test('an error stays in view without covering the workspace', async ({ editor, page }) => {
  await editor.openEmpty();
  await editor.importFile('broken.sigloom.json', '{ "format": ');
  const error = page.getByRole('alert').filter({ hasText: 'broken.sigloom.json' });
  await expect(error).toBeInViewport({ ratio: 1 });
  const [notice, workspace] = [await error.boundingBox(), await page.getByRole('main').boundingBox()];
  expect(notice.y).toBeGreaterThanOrEqual(workspace.y + workspace.height);
});
