import { CHAIN } from './support/models.ts';
import { expect, test } from './support/test.ts';

test('a block is added by name, after a double click or just by typing', async ({ editor, page }) => {
  await editor.openEmpty();
  await editor.canvas.dblclick({ position: { x: 150, y: 120 } });
  await page.getByPlaceholder('Add a block').fill('impul');
  await page.keyboard.press('Enter');
  await expect(editor.block('Impulse')).toBeVisible();

  await page.keyboard.press('Escape');
  await page.keyboard.type('const');
  await expect(page.getByPlaceholder('Add a block')).toHaveValue('const');
  await page.keyboard.press('Enter');
  expect((await editor.model()).blocks.map(({ type }) => type)).toEqual(['Impulse', 'Constant']);
});

test('a wire let go on empty canvas adds a block that is already connected', async ({ editor, page }) => {
  await editor.open(CHAIN);
  await editor.drag(editor.port('z.out'), await editor.canvasPoint({ x: 600, y: 300 }));
  await page.getByPlaceholder('Add a block after z.out').fill('gain');
  await page.keyboard.press('Enter');
  await editor.drag(editor.port('z.in'), await editor.canvasPoint({ x: 200, y: 300 }));
  await page.getByRole('option', { name: /^Impulse/ }).click();
  expect(await editor.wires()).toEqual([
    'Impulse.out > z.in',
    'g.out > y.in',
    'x.out > g.in',
    'z.out > Gain.in',
  ]);
});

test('a block dropped on a wire goes into it, from the palette or from the canvas', async ({
  editor,
  page,
}) => {
  await editor.open(CHAIN);
  const before = await editor.exportedText();
  await editor.drag(await editor.paletteEntry('Convert'), await editor.pointOnWire('g.out'));
  await editor.drag(editor.block('z'), await editor.pointOnWire('x.out'));
  expect(await editor.wires()).toEqual([
    'Convert.out > y.in',
    'g.out > Convert.in',
    'x.out > z.in',
    'z.out > g.in',
  ]);

  const boxes = await Promise.all(
    ['x', 'z', 'g', 'Convert', 'y'].map((id) => editor.block(id).boundingBox()),
  );
  boxes
    .slice(1)
    .forEach((box, index) => expect(box.x).toBeGreaterThan(boxes[index].x + boxes[index].width + 60));
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  expect(await editor.exportedText()).toBe(before);
});

test('a block added on a branch drawn backwards faces left', async ({ editor, page }) => {
  await editor.open(CHAIN);
  const fork = await editor.pointOnWire('g.out', 0.8);
  await editor.drag(fork, { x: fork.x - 60, y: fork.y + 80 });
  await page.getByPlaceholder('Add a block after g.out').fill('delay');
  await page.keyboard.press('Enter');
  expect((await editor.model()).blocks[4]).toMatchObject({ id: 'Delay', flipped: true });
});
