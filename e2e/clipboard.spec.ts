import { centreOf, Editor } from './support/editor.ts';
import { CHAIN } from './support/models.ts';
import { expect, test } from './support/test.ts';

test('a box selects blocks, which duplicate, cut and paste with the wires between them', async ({
  editor,
  page,
}) => {
  await editor.open(CHAIN);
  const [x, g] = [await editor.block('x').boundingBox(), await editor.block('g').boundingBox()];
  await editor.drag({ x: x.x - 20, y: x.y - 30 }, { x: g.x + g.width + 20, y: g.y + g.height + 10 });
  await expect(editor.selectedBlocks).toHaveCount(2);

  await page.keyboard.press('ControlOrMeta+d');
  expect(await editor.wires()).toEqual(['g.out > y.in', 'x.out > g.in', 'x2.out > g2.in']);
  await page.keyboard.press('ControlOrMeta+x');
  await expect(editor.blocks).toHaveCount(4);
  await page.keyboard.press('ControlOrMeta+v');
  await expect(editor.blocks).toHaveCount(6);
  expect((await editor.model()).blocks[5]).toMatchObject({ id: 'g2', params: { gain: 2 } });

  for (const count of [4, 6, 4]) {
    await page.keyboard.press('ControlOrMeta+z');
    await expect(editor.blocks).toHaveCount(count);
  }
});

test('blocks copied in one tab paste into another', async ({ editor, page, context }) => {
  await editor.open(CHAIN);
  await editor.select('g', 'y');
  await page.keyboard.press('ControlOrMeta+c');
  const other = new Editor(await context.newPage());
  await other.openEmpty();
  await other.page.keyboard.press('ControlOrMeta+v');
  await expect(other.blocks).toHaveCount(2);
  expect(await other.wires()).toEqual(['g.out > y.in']);
});

test('the context menu copies, and pastes where it was opened', async ({ editor, page }) => {
  await editor.open(CHAIN);
  await editor.block('z').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Copy' }).click();
  await editor.canvas.click({ button: 'right', position: { x: 620, y: 300 } });
  await page.getByRole('menuitem', { name: 'Paste' }).click();
  const [box, point] = [await editor.block('z2').boundingBox(), await editor.canvasPoint({ x: 620, y: 300 })];
  expect(Math.hypot(box.x + box.width / 2 - point.x, box.y + box.height / 2 - point.y)).toBeLessThan(12);
});

test('Alt and a drag leave a copy, on the grid, as one undo step', async ({ editor, page }) => {
  await editor.open(CHAIN);
  const before = await editor.model();
  await editor.select('x', 'g');
  await page.keyboard.press('1');
  const start = await centreOf(editor.block('g'));
  await page.keyboard.down('Alt');
  await editor.drag(start, { x: start.x + 13, y: start.y + 68 });
  await page.keyboard.up('Alt');
  const { blocks, wires } = await editor.model();
  expect(blocks).toEqual([
    ...before.blocks,
    { id: 'x2', type: 'Sine', position: { x: 10, y: 70 } },
    { id: 'g2', type: 'Gain', params: { gain: 2 }, position: { x: 230, y: 70 } },
  ]);
  expect(wires.at(-1)).toEqual({ from: 'x2.out', to: 'g2.in' });
  await page.keyboard.press('ControlOrMeta+z');
  expect(await editor.model()).toEqual(before);
});
